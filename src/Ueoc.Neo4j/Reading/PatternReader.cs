using Ueoc.Core;
using Ueoc.Neo4j.Bolt;

namespace Ueoc.Neo4j.Reading;

/// <summary>Reads the subgraph that labels and types select.</summary>
internal sealed class PatternReader(ITransaction transaction, JobOptions job) : ISelectionReader
{
    public async Task<List<object?>> PartitionsAsync(CancellationToken cancellation) =>
        (
            await transaction.RowsAsync(
                Statements.Get("read-partitions", job),
                new Values { ["partitionBy"] = job.PartitionBy },
                cancellation)
        ).ConvertAll(row => row["value"]);

    public async Task<string[]> ReadAsync(SubgraphBuilder builder, object? partition, CancellationToken cancellation)
    {
        var parameters = new Values { ["key"] = job.Key, ["weight"] = job.Weight, ["partition"] = partition };
        await CheckSizeAsync(parameters, partition is not null, cancellation);
        await transaction.RunAsync(
            Statements.Get(job.Weight is null ? "read-graph" : "read-weighted-graph", job, partition is not null),
            parameters,
            record =>
            {
                int node = builder.SlotOf(record.ReadInteger(), out _);
                for (int left = record.ReadListLength(); left > 0; left--)
                {
                    if (job.Weight is not null) record.ReadListLength();
                    int neighbour = builder.SlotOf(record.ReadInteger(), out _);
                    if (job.Weight is null) builder.AddEdge(node, neighbour);
                    else builder.AddEdge(node, neighbour, Weight.Read(record));
                }

                builder.Admit(node, job.Key is null ? null : record.ReadValue());
            }, cancellation);
        return [.. job.Labels];
    }

    /// <summary>The labels and types asked for that the database has never held, each with a suggestion.</summary>
    public async Task<(string[] Unknown, string Known)> CatalogueAsync(CancellationToken cancellation)
    {
        string[] labels = await NamesAsync("labels"), types = await NamesAsync("types");
        string[] unknown =
        [
            .. job.Labels.Except(labels).Select(label => $"There is no label {Wording.Quote(label)}.{Wording.Suggestion(label, labels)}"),
            .. job.Types.Except(types).Select(type => $"There is no type {Wording.Quote(type)}.{Wording.Suggestion(type, types)}"),
        ];
        return (unknown, $"Labels in the database: {Wording.List(labels.Except(Format.OwnLabels))}. Types: {Wording.List(types)}.");

        async Task<string[]> NamesAsync(string statement) =>
            [.. (await transaction.RowsAsync(Statements.Get(statement), null, cancellation)).Select(row => row.Text("name") ?? "")];
    }

    private async Task CheckSizeAsync(Values parameters, bool onePartition, CancellationToken cancellation)
    {
        // The whole database's counts are free. Only if it would not fit is the selection worth counting.
        var budget = new MemoryBudget(job);
        long nodes = await transaction.CountAsync(Statements.Get("count-nodes"), null, cancellation);
        if (budget.Fits(nodes, await transaction.CountAsync(Statements.Get("count-relationships"), null, cancellation))) return;
        var size = (await transaction.RowsAsync(Statements.Get("count-selection", job, onePartition), parameters, cancellation))[0];
        budget.Check(size.Integer("nodes"), size.Integer("edges"));
    }
}
