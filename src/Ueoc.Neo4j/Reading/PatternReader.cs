using Ueoc.Core;
using Ueoc.Neo4j.Bolt;
using Ueoc.Neo4j.Store;

namespace Ueoc.Neo4j.Reading;

/// <summary>Reads the subgraph that labels and types select.</summary>
internal sealed class PatternReader(IDatabase database, Access access, JobOptions job) : IGraphSource
{
    private readonly MemoryBudget _budget = new(job);
    private readonly bool _hasKey = job.KeyProperty is not null;
    private readonly Neighbours _neighbours = new(haveWeights: job.Weight is not null, haveTypes: job.ReadsTypes, job.Rules);

    public int Shares => 8;

    public async Task<List<PartitionSize>> SurveyAsync(CancellationToken cancellation)
    {
        await using var transaction = await database.BeginAsync(access, null, cancellation);
        string statement = await DatabaseFitsAsync(transaction, cancellation) ? "read-partitions" : "count-partitions";
        var rows = await transaction.RowsAsync(Statements.Get(statement, job), Parameters(null), cancellation);
        return rows.ConvertAll(row =>
            new PartitionSize(row["value"], row.Integer("nodes"), row.Integer("edges"), [row.Integer("firstId"), row.Integer("lastId")]));
    }

    public async Task<long[]> IdsAsync(CancellationToken cancellation)
    {
        List<long> ids = [];
        await using var transaction = await database.BeginAsync(access, null, cancellation);
        await transaction.RunAsync(Statements.Get("read-ids", job), null, record => ids.Add(record.ReadInteger()), cancellation);
        return [.. ids];
    }

    public async Task<T> ReadAsync<T>(object[]? partitions, Func<T> newSinks, CancellationToken cancellation)
        where T : IGraphSinks
    {
        var (sinks, parameters, partitioned) = (newSinks(), Parameters(partitions), partitions is not null);
        await using var transaction = await database.BeginAsync(access, null, cancellation);

        // Several partitions were grouped because they fit.
        if (partitions is not { Length: > 1 } && !await DatabaseFitsAsync(transaction, cancellation))
        {
            var size = (await transaction.RowsAsync(Statements.Get("count-selection", job, partitioned), parameters, cancellation))[0];
            _budget.Check(size.Integer("nodes"), size.Integer("edges"));
        }

        await transaction.RunAsync(Statements.Get("read-graph", job, partitioned), parameters, record =>
        {
            if (sinks.For(partitioned ? record.ReadValue() : null) is not { } sink) return;
            long id = record.ReadInteger();
            _neighbours.Read(record, record.ReadListLength(), sink, sink.SlotOf(id));
            sink.Admit(id, _hasKey ? record.ReadValue() : null, job.ReadsLabels ? NodeRow.ReadLabels(record) : []);
        }, cancellation);
        return sinks;
    }

    private Values Parameters(object[]? partitions) =>
        new() { ["weight"] = job.Weight, ["partitionBy"] = job.PartitionBy, ["partitions"] = partitions };

    // The whole database's counts are free. Only if it would not fit is the selection worth counting.
    private async Task<bool> DatabaseFitsAsync(ITransaction transaction, CancellationToken cancellation) => _budget.Fits(
        await transaction.CountAsync(Statements.Get("count-nodes"), null, cancellation),
        await transaction.CountAsync(Statements.Get("count-relationships"), null, cancellation));
}
