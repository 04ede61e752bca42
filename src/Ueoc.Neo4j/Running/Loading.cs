using System.Globalization;
using System.Runtime.InteropServices;
using Ueoc.Core;
using Ueoc.Core.Graphs;
using Ueoc.Neo4j.Bolt;
using Ueoc.Neo4j.Writing;

namespace Ueoc.Neo4j.Running;

/// <summary>
/// Puts a file's graph into the database. The whole file is read first, so a bad one changes nothing, and only
/// what is missing is created, so loading twice or after a failure makes no duplicates.
/// </summary>
internal sealed class Loading : IEdgeSink
{
    private const int BatchSize = 20_000;

    private readonly JobOptions _target;
    private readonly OrderedDictionary<string, long> _idByName = [];
    private readonly Dictionary<(int Source, int Target), double?> _edges = [];

    public Loading(string label, string type)
    {
        _target = new JobOptions { Labels = [label], Types = [type] };
        _target.Validate();
        if (Format.OwnLabels.Contains(label)) throw new InputException($"The label {label} is Ueoc's own. Choose another.");
    }

    public void AddNode(ReadOnlySpan<char> name) => IndexOf(name);

    public void AddEdge(ReadOnlySpan<char> source, ReadOnlySpan<char> target, double? weight)
    {
        ref double? sum = ref CollectionsMarshal.GetValueRefOrAddDefault(_edges, (IndexOf(source), IndexOf(target)), out bool repeated);
        sum = !repeated ? weight : (sum ?? weight) is null ? null : (sum ?? 1) + (weight ?? 1);
    }

    /// <summary>Writes, and returns how many nodes and relationships the file has and how many of them are new.</summary>
    public async Task<Values> WriteAsync(Session session, CancellationToken cancellation)
    {
        var (database, nodesCreated, edgesCreated) = (session.Database, 0L, 0L);
        return await session.RetriesFor("load").WorkAsync(async () =>
        {
            await using var guard = await IdGuard.OpenAsync(database, session.Time, cancellation);
            var present = await ReadPresentAsync(database, cancellation);
            foreach (string[] names in _idByName.Where(node => node.Value < 0).Select(node => node.Key).ToList().Chunk(BatchSize))
            {
                var created = await database.RowsAsync(
                    Access.Write,
                    Statements.Get("load-nodes", _target),
                    new Values { ["names"] = names },
                    cancellation);
                foreach (var node in created) _idByName[node.Text("name")!] = node.Integer("id");
                nodesCreated += names.Length;
            }

            var edges = _edges.Select(edge =>
                (Ends: (_idByName.GetAt(edge.Key.Source).Value, _idByName.GetAt(edge.Key.Target).Value), Weight: edge.Value));
            await WriteEdgesAsync("load-weights", edges.Where(edge => edge.Weight is not null && present.Contains(edge.Ends)), guard);
            await WriteEdgesAsync("load-edges", edges.Where(edge => !present.Contains(edge.Ends)), guard);
            return new Values
            {
                ["nodes"] = _idByName.Count,
                ["relationships"] = _edges.Count,
                ["nodesCreated"] = nodesCreated,
                ["relationshipsCreated"] = edgesCreated,
            };
        }, cancellation);

        async Task WriteEdgesAsync(string statement, IEnumerable<((long, long) Ends, double? Weight)> edges, IdGuard guard)
        {
            foreach (object?[][] batch in edges.Select(edge => new object?[] { edge.Ends.Item1, edge.Ends.Item2, edge.Weight }).Chunk(BatchSize))
            {
                await using var transaction = await database.BeginAsync(Access.Write, null, cancellation);
                long written = await transaction.CountAsync(Statements.Get(statement, _target), new Values { ["edges"] = batch }, cancellation);
                if (written != batch.Length) throw new DatabaseException("Nodes were deleted during the load.", Remedy.StartOver);
                await guard.CheckAsync(cancellation);
                await transaction.CommitAsync(cancellation);
                edgesCreated += statement == "load-edges" ? written : 0;
            }
        }
    }

    private int IndexOf(ReadOnlySpan<char> name)
    {
        _idByName.TryAdd(name.ToString(), -1, out int index);
        return index;
    }

    private async Task<HashSet<(long, long)>> ReadPresentAsync(IDatabase database, CancellationToken cancellation)
    {
        for (int index = 0; index < _idByName.Count; index++) _idByName.SetAt(index, -1);
        await using var transaction = await database.BeginAsync(Access.ReadLatest, null, cancellation);
        await transaction.RunAsync(Statements.Get("load-read-names", _target), null, record =>
        {
            var (id, name) = (record.ReadInteger(), Convert.ToString(record.ReadValue(), CultureInfo.InvariantCulture)!);
            if (!_idByName.TryGetValue(name, out long earlier)) return;
            _idByName[name] =
                earlier < 0
                    ? id
                    : throw new InputException(
                        $"Two {_target.Labels[0]} nodes are already named {Wording.Quote(name)}, "
                            + "so it is unclear which the file means. Use another --label.");
        }, cancellation);

        var present = new HashSet<(long, long)>();
        await transaction.RunAsync(Statements.Get("load-read-edges", _target), null, record =>
        {
            long source = record.ReadInteger();
            for (int left = record.ReadListLength(); left > 0; left--) present.Add((source, record.ReadInteger()));
        }, cancellation);
        return present;
    }
}
