using System.Runtime.InteropServices;
using Ueoc.Core;
using Ueoc.Core.Graphs;
using Ueoc.Neo4j.Bolt;
using Ueoc.Neo4j.Store;

namespace Ueoc.Neo4j.Writing;

/// <summary>
/// Puts a file's graph into the database. The whole file is read first, so a bad one changes nothing, and only
/// what is missing is created, so loading twice or after a failure makes no duplicates.
/// </summary>
internal sealed class Loading : IEdgeSink
{
    private const int BatchSize = 20_000;

    private readonly string _label;
    private readonly LoadStore _store;
    private readonly OrderedDictionary<string, long> _idByName = [];
    private readonly Dictionary<(int Source, int Target), double?> _edges = [];
    private readonly Dictionary<string, string> _captions = [];
    private long _nodesCreated, _edgesCreated;

    public Loading(string label, string type)
    {
        var target = new JobOptions { Labels = [label], Types = [type] };
        target.Validate();
        (_label, _store) = (label, new LoadStore(target));
        if (Format.OwnLabels.Contains(label)) throw new InputException($"The label {label} is Ueoc's own. Choose another.");
    }

    public bool WritesCaptions { get; init; }

    public void AddNode(ReadOnlySpan<char> name) => IndexOf(name);

    public void AddEdge(ReadOnlySpan<char> source, ReadOnlySpan<char> target, double? weight) => Add((IndexOf(source), IndexOf(target)), weight);

    public string[] Names() => [.. _idByName.Keys];

    public void Rename(string[] names)
    {
        var edges = _edges.ToArray();
        _idByName.Clear();
        _edges.Clear();
        int[] indexOf = Array.ConvertAll(names, name => IndexOf(name));
        foreach (var ((source, target), weight) in edges) Add((indexOf[source], indexOf[target]), weight);
    }

    public void SetCaption(string name, string caption)
    {
        if (WritesCaptions) _captions[name] = caption;
    }

    /// <summary>Writes what is missing. After a failure it can be called again.</summary>
    public async Task<LoadResult> WriteAsync(IDatabase database, TimeProvider time, CancellationToken cancellation)
    {
        await using var guard = await IdGuard.OpenAsync(database, time, cancellation);
        var present = await ReadPresentAsync(database, cancellation);
        foreach (string[] names in _idByName.Where(node => node.Value < 0).Select(node => node.Key).ToList().Chunk(BatchSize))
        {
            await InTransactionAsync(transaction => _store.CreateNodesAsync(transaction, names, (name, id) => _idByName[name] = id, cancellation));
            _nodesCreated += names.Length;
        }

        foreach (var batch in _captions.Select(node => (_idByName[node.Key], node.Value)).Chunk(BatchSize))
            await InTransactionAsync(transaction => _store.WriteCaptionsAsync(transaction, batch, cancellation));

        var edges = _edges.Select(edge => new LoadedEdge(IdAt(edge.Key.Source), IdAt(edge.Key.Target), edge.Value));
        foreach (var batch in edges.Where(edge => edge.Weight is not null && present.Contains((edge.Source, edge.Target))).Chunk(BatchSize))
            await InTransactionAsync(transaction => _store.WriteEdgesAsync(transaction, batch, areNew: false, cancellation));
        foreach (var batch in edges.Where(edge => !present.Contains((edge.Source, edge.Target))).Chunk(BatchSize))
        {
            await InTransactionAsync(transaction => _store.WriteEdgesAsync(transaction, batch, areNew: true, cancellation));
            _edgesCreated += batch.Length;
        }

        return new LoadResult
        {
            Nodes = _idByName.Count,
            NodesCreated = _nodesCreated,
            Relationships = _edges.Count,
            RelationshipsCreated = _edgesCreated,
        };

        async Task InTransactionAsync(Func<ITransaction, Task> write)
        {
            await using var transaction = await database.BeginAsync(Access.Write, null, cancellation);
            await write(transaction);
            await guard.CheckAsync(transaction, cancellation);
            await transaction.CommitAsync(cancellation);
        }
    }

    private void Add((int Source, int Target) ends, double? weight)
    {
        ref double? sum = ref CollectionsMarshal.GetValueRefOrAddDefault(_edges, ends, out bool repeated);
        sum = !repeated ? weight : (sum ?? weight) is null ? null : (sum ?? 1) + (weight ?? 1);
    }

    private long IdAt(int index) => _idByName.GetAt(index).Value;

    private int IndexOf(ReadOnlySpan<char> name)
    {
        _idByName.TryAdd(name.ToString(), -1, out int index);
        return index;
    }

    private async Task<HashSet<(long Source, long Target)>> ReadPresentAsync(IDatabase database, CancellationToken cancellation)
    {
        for (int index = 0; index < _idByName.Count; index++) _idByName.SetAt(index, -1);
        await using var transaction = await database.BeginAsync(Access.ReadLatest, null, cancellation);
        await _store.ReadNamesAsync(transaction, (name, id) =>
        {
            if (!_idByName.TryGetValue(name, out long earlier)) return;
            _idByName[name] = earlier < 0 ? id : throw new InputException(
                $"Two {_label} nodes are already named {Wording.Quote(name)}, so it is unclear which the file means. Use another --label.");
        }, cancellation);
        return await _store.ReadEdgesAsync(transaction, cancellation);
    }
}
