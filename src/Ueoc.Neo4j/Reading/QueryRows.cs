using Ueoc.Core;
using Ueoc.Neo4j.Bolt;

namespace Ueoc.Neo4j.Reading;

/// <summary>Turns the rows of one execution of a query into nodes and edges. Ueoc's own nodes are dropped on arrival.</summary>
internal sealed class QueryRows(JobOptions job, IGraphSinks sinks, RowTally tally)
{
    private readonly PropertyRules? _key = job.KeyProperty;

    // A node that is not wanted has no sink.
    private readonly Dictionary<long, (IGraphSink? Sink, int Slot)> _seen = [];
    private readonly List<(long Source, long Target, string? Type)> _inRow = [];
    private readonly List<(long Source, long Target, Weight? Weight, string? Type)> _waiting = [];

    /// <summary>A column that holds numbers where relationships were looked for.</summary>
    public string? ColumnOfNumbers { get; private set; }

    /// <summary>Reads a row for each node, with the ids of its neighbours.</summary>
    public async Task<QueryColumns> ReadWrappedAsync(
        ITransaction transaction,
        string statement,
        Values parameters,
        QueryColumns columns,
        CancellationToken cancellation)
    {
        var neighbours = new Neighbours(columns.HaveWeight, columns.HaveTypes, job.Rules);
        await transaction.RunAsync(statement, parameters, record =>
        {
            if (!columns.ArePairs && record.ReadValue() is long place)
            {
                ColumnOfNumbers = place > 0 ? columns.OfGraph![place - 1] : throw new DatabaseException(QueryWrapper.Nested);
                return;
            }

            var node = NodeRow.Read(record);
            if (SinkOf(node) is not { } sink) return;
            int count = record.ReadListLength();
            (tally.Nodes, tally.Edges) = (tally.Nodes + 1, tally.Edges + count);
            if (!tally.IsOver) neighbours.Read(record, count, sink, Admit(sink, node));
        }, cancellation);
        return columns;
    }

    /// <summary>Reads the query's own rows.</summary>
    public async Task<QueryColumns> ReadPlainAsync(ITransaction transaction, string query, Values parameters, CancellationToken cancellation)
    {
        QueryColumns? columns = null;
        var summary = await transaction.RunAsync(query, parameters, record =>
        {
            if (tally.IsOver) tally.Skip();
            else ReadRow(record, columns ??= new QueryColumns(record.Columns));
        }, cancellation);
        if (!tally.IsOver) await AddWaitingEdgesAsync(transaction, cancellation);
        return new QueryColumns(summary.Columns);
    }

    private static int Admit(IGraphSink sink, in NodeRow node)
    {
        sink.Admit(node.Id, node.Key, node.Labels);
        return sink.SlotOf(node.Id);
    }

    private static string? ReadTypeInPath(IRecord record)
    {
        int fields = record.ReadStructureLength();
        record.Skip();
        string? type = record.ReadValue() as string;
        record.Skip(fields - 2);
        return type;
    }

    private IGraphSink? SinkOf(in NodeRow node) => node.IsOurs ? null : sinks.For(node.Partition);

    private void ReadRow(IRecord record, QueryColumns columns)
    {
        var (source, target, weight) = ((long?)null, (long?)null, (Weight?)null);
        string? type = null;
        _inRow.Clear();
        foreach (string column in record.Columns)
        {
            if (column == QueryColumns.Weight) weight = Weight.Read(record, job.Rules);
            else if (!columns.ArePairs) ReadGraph(record, column);
            else if (column == QueryColumns.Source) source = ReadEnd(record, column);
            else if (column == QueryColumns.Target) target = ReadEnd(record, column);
            else if (column == QueryColumns.Type) type = record.ReadValue() as string;
            else record.Skip();
        }

        if ((source, target) is ({ } from, { } to)) _inRow.Add((from, to, type));
        foreach (var edge in _inRow)
        {
            if (TryAddEdge(edge.Source, edge.Target, weight, edge.Type)) continue;
            _waiting.Add((edge.Source, edge.Target, weight, edge.Type));
            tally.Edges++;
        }
    }

    /// <summary>The id of the node under the cursor, or null where an OPTIONAL MATCH found none.</summary>
    private long? ReadEnd(IRecord record, string column)
    {
        if (record.PeekTag() == ValueTypes.Node) return ReadNode(record);
        return record.ReadValue() is null ? null : throw new InputException(
            $"The query's column '{column}' must hold nodes, not their properties or ids. Write RETURN a AS source, b AS target.");
    }

    /// <summary>Reads a column's value with all that its lists and maps hold, to any depth. A map's keys count as values.</summary>
    private void ReadGraph(IRecord record, string column)
    {
        if (record.TryReadNumber(out _))
        {
            ColumnOfNumbers ??= column;
            return;
        }

        for (long left = 1; left > 0; left--)
        {
            if (record.IsList) left += record.ReadListLength();
            else if (record.IsMap) left += 2L * record.ReadMapLength();
            else ReadElement(record);
        }
    }

    private void ReadElement(IRecord record)
    {
        switch (record.PeekTag())
        {
            case ValueTypes.Node:
                ReadNode(record);
                break;
            case ValueTypes.Relationship:
                int fields = record.ReadStructureLength();
                record.Skip();
                _inRow.Add((record.ReadInteger(), record.ReadInteger(), record.ReadValue() as string));
                record.Skip(fields - 4);
                break;
            case ValueTypes.Path:
                ReadPath(record);
                break;
            default:
                record.Skip();
                break;
        }
    }

    // Its nodes, its relationships, and then for each hop a relationship's number and the next node's place.
    private void ReadPath(IRecord record)
    {
        record.ReadStructureLength();
        long[] nodes = new long[record.ReadListLength()];
        foreach (ref long node in nodes.AsSpan()) node = ReadNode(record);
        string?[] types = new string?[record.ReadListLength()];
        foreach (ref string? type in types.AsSpan()) type = ReadTypeInPath(record);
        long from = 0;
        for (int hops = record.ReadListLength() / 2; hops > 0; hops--)
        {
            long relationship = Math.Abs(record.ReadInteger()) - 1;
            long to = record.ReadInteger();
            if (to < 0 || to >= nodes.Length || relationship < 0 || relationship >= types.Length)
                throw Failures.Protocol("a path is malformed");
            _inRow.Add((nodes[from], nodes[to], types[relationship]));
            from = to;
        }
    }

    private long ReadNode(IRecord record)
    {
        int fields = record.ReadStructureLength();
        long id = record.ReadInteger();
        if (_seen.ContainsKey(id))
        {
            record.Skip(fields - 1);
            return id;
        }

        Note(NodeRow.ReadWhole(id, record, _key, job.PartitionBy));
        record.Skip(fields - 3);
        return id;
    }

    private void Note(in NodeRow node)
    {
        var sink = SinkOf(node);
        _seen[node.Id] = (sink, sink is null ? -1 : Admit(sink, node));
        if (sink is not null) tally.Nodes++;
    }

    /// <summary>False if an end has not been seen yet. An edge that leaves its partition is dropped.</summary>
    private bool TryAddEdge(long source, long target, Weight? weight, string? type)
    {
        if (!_seen.TryGetValue(source, out var from) || !_seen.TryGetValue(target, out var to)) return false;
        if (from.Sink is not { } sink || sink != to.Sink) return true;
        sink.AddEdge(from.Slot, to.Slot, weight, type);
        tally.Edges++;
        return true;
    }

    /// <summary>Fetches the ends of relationships that were returned without them.</summary>
    private async Task AddWaitingEdgesAsync(ITransaction transaction, CancellationToken cancellation)
    {
        long[] unseen = [.. _waiting.SelectMany(edge => (long[])[edge.Source, edge.Target]).Where(id => !_seen.ContainsKey(id)).Distinct()];
        await NodeFinder.ReadAsync(transaction, job, unseen, node => Note(node), cancellation);
        tally.Edges -= _waiting.Count;
        foreach (var (source, target, weight, type) in _waiting) TryAddEdge(source, target, weight, type);
    }
}
