using Ueoc.Core;
using Ueoc.Neo4j.Bolt;

namespace Ueoc.Neo4j.Reading;

/// <summary>Reads the subgraph that a user's query returns, after the server has confirmed that the query cannot write.</summary>
internal sealed class QueryReader(ITransaction transaction, JobOptions job) : ISelectionReader
{
    private readonly string _query = job.Query!.Trim().TrimEnd(';');

    public async Task<List<object?>> PartitionsAsync(CancellationToken cancellation)
    {
        var (seen, values) = (new HashSet<long>(), new HashSet<object?>());
        await RunAsync(null, (record, columns) =>
        {
            foreach (string column in columns)
            {
                if (column is not ("source" or "target") || IdOf(record, column) is not { } id || !seen.Add(id)) record.Skip();
                else if (ReadNode(record) is var (_, properties)) values.Add(properties.GetValueOrDefault(job.PartitionBy!));
            }
        }, cancellation);
        return [.. values];
    }

    public async Task<string[]> ReadAsync(SubgraphBuilder builder, object? partition, CancellationToken cancellation)
    {
        var (budget, labels) = (new MemoryBudget(job), new HashSet<string?>());
        long unread = 0;
        await RunAsync(partition, (record, columns) =>
        {
            // Once the graph is too large, the rest is only counted, for the message.
            if (!budget.Fits(builder.NodeCount, builder.EdgeCount))
            {
                unread++;
                return;
            }

            var (source, target, weight) = (-1, -1, (Weight?)null);
            foreach (string column in columns)
            {
                if (column == "source") source = End(record, column);
                else if (column == "target") target = End(record, column);
                else if (column == "weight") weight = Weight.Read(record);
                else record.Skip();
            }

            if (source < 0 || target < 0) return;
            if (weight is { } given) builder.AddEdge(source, target, given);
            else builder.AddEdge(source, target);
        }, cancellation);
        budget.Check(
            Math.Max(
                builder.NodeCount,
                unread == 0 ? 0 : Math.Min(2 * unread, await transaction.CountAsync(Statements.Get("count-nodes"), null, cancellation))),
            builder.EdgeCount + unread);
        return labels.Contains(null) ? [] : [.. labels.OfType<string>()];

        int End(IRecord record, string column)
        {
            bool known = true;
            int slot = IdOf(record, column) is { } id ? builder.SlotOf(id, out known) : -1;
            if (known)
            {
                record.Skip();
            }
            else if (
                ReadNode(record) is var (label, properties)
                && (partition is null || partition.Equals(properties.GetValueOrDefault(job.PartitionBy!))))
            {
                builder.Admit(slot, job.Key is null ? null : properties.GetValueOrDefault(job.Key));
                labels.Add(label);
            }

            return slot >= 0 && builder.IsAdmitted(slot) ? slot : -1;
        }
    }

    /// <summary>The id of the node under the cursor, or null where an OPTIONAL MATCH found none.</summary>
    private static long? IdOf(IRecord record, string column) =>
        record.PeekNodeId()
        ?? (
            record.IsNull
                ? null
                : throw new InputException(
                    $"The query's column '{column}' must hold nodes, not their properties or ids. Write RETURN a AS source, b AS target."));

    /// <summary>A node's first label and its properties, or null if it is one of Ueoc's own.</summary>
    private static (string? Label, Values Properties)? ReadNode(IRecord record)
    {
        if (record.ReadValue() is not Structure { Fields: [_, List<object?> labels, Values properties, ..] })
            throw Failures.Protocol("a node is malformed");
        return labels.Intersect(Format.OwnLabels).Any() ? null : (labels.FirstOrDefault() as string, properties);
    }

    private static string[] Checked(string[] columns) =>
        columns.Contains("source") && columns.Contains("target")
            ? columns
            : throw new InputException(
                $"The query must return the columns source and target, and may return weight, but it returns {Wording.List(columns)}.");

    private async Task RunAsync(object? partition, Action<IRecord, string[]> onRecord, CancellationToken cancellation)
    {
        var parameters = new Values();
        if (job.PartitionBy is not null) parameters["partition"] = partition;
        foreach (var (name, value) in job.Parameters) parameters[name] = value;
        try
        {
            var plan = await transaction.RunAsync($"EXPLAIN {_query}", parameters, null, cancellation);
            if (plan.Type != "r")
            {
                throw new InputException(
                    "The query could write to the database. It must be read-only: no CREATE, MERGE, SET, DELETE or writing procedure.");
            }

            Feedback.Refuse(_query);

            // Not every server names the columns in a plan, and a query may return no row.
            string[]? columns = null;
            Checked(
                (
                    await transaction.RunAsync(
                        _query,
                        parameters,
                        record => onRecord(record, columns ??= Checked(record.Columns)),
                        cancellation)
                ).Columns);
        }
        catch (DatabaseException failure)
            when (failure is { Remedy: Remedy.GiveUp, Code: { } code }
                && (
                    code.StartsWith("Neo.ClientError.Statement.", StringComparison.Ordinal)
                    || code.Contains(".Procedure.", StringComparison.Ordinal)))
        {
            throw new InputException($"The query is not valid. {failure.Message}", failure);
        }
    }
}
