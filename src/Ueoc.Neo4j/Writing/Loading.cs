using Ueoc.Core;
using Ueoc.Neo4j.Bolt;
using Ueoc.Neo4j.Store;

namespace Ueoc.Neo4j.Writing;

/// <summary>
/// Puts a file's graph into the database. The whole file is read first, so a bad one changes nothing, and only
/// what is missing is created, so loading twice or after a failure makes no duplicates.
/// </summary>
/// <param name="file">The file.</param>
/// <param name="overwrites">Whether its weights and captions replace those that are there.</param>
internal sealed class Loading(LoadedFile file, bool overwrites)
{
    private const int BatchSize = 20_000;

    private readonly (string Name, string Label)[] _nodes = file.CheckedNodes();
    private readonly Dictionary<string, long> _idByName = [];
    private long _nodesCreated, _edgesCreated;

    /// <summary>Writes what is missing. After a failure it can be called again.</summary>
    public async Task<LoadResult> WriteAsync(IDatabase database, TimeProvider time, CancellationToken cancellation)
    {
        await using var guard = await IdGuard.OpenAsync(database, time, cancellation);
        var present = await ReadPresentAsync(database, cancellation);
        var missing = _nodes.Where(node => !_idByName.ContainsKey(node.Name)).ToLookup(node => node.Label, node => node.Name);
        foreach (var (label, names) in Batches(missing))
        {
            await InTransactionAsync(transaction => LoadStore.CreateNodesAsync(transaction, label, names, _idByName, cancellation));
            _nodesCreated += names.Length;
        }

        long captionsLeft = 0, weightsLeft = 0;
        foreach (var batch in file.Captions.Select(node => (_idByName[node.Key], node.Value)).Chunk(BatchSize))
        {
            await InTransactionAsync(async transaction =>
                captionsLeft += await LoadStore.WriteCaptionsAsync(transaction, batch, overwrites, cancellation));
        }

        var edges = file.Edges.Select(edge => new LoadedEdge(edge.Key.Type, IdAt(edge.Key.Source), IdAt(edge.Key.Target), edge.Value));
        foreach (var (type, batch) in Batches(edges.Where(edge => edge.Weight is not null && IsPresent(edge)).ToLookup(edge => edge.Type)))
        {
            await InTransactionAsync(async transaction =>
                weightsLeft += await LoadStore.WriteWeightsAsync(transaction, type, batch, overwrites, cancellation));
        }

        foreach (var (type, batch) in Batches(edges.Where(edge => !IsPresent(edge)).ToLookup(edge => edge.Type)))
        {
            await InTransactionAsync(transaction => LoadStore.CreateEdgesAsync(transaction, type, batch, cancellation));
            _edgesCreated += batch.Length;
        }

        return new LoadResult
        {
            Nodes = _nodes.Length,
            NodesCreated = _nodesCreated,
            Relationships = file.Edges.Count,
            RelationshipsCreated = _edgesCreated,
            WeightsLeft = weightsLeft,
            CaptionsLeft = captionsLeft,
        };

        bool IsPresent(LoadedEdge edge) => present.Contains(edge with { Weight = null });

        async Task InTransactionAsync(Func<ITransaction, Task> write)
        {
            await using var transaction = await database.BeginAsync(Access.Write, null, cancellation);
            await write(transaction);
            await guard.CheckAsync(transaction, cancellation);
            await transaction.CommitAsync(cancellation);
        }
    }

    /// <summary>A statement names one label or type, so each has batches of its own.</summary>
    private static IEnumerable<(string Name, T[] Batch)> Batches<T>(ILookup<string, T> byName) =>
        byName.SelectMany(items => items.Chunk(BatchSize).Select(batch => (items.Key, batch)));

    private long IdAt(int index) => _idByName[_nodes[index].Name];

    /// <summary>Notes the ids of the nodes that exist, and returns their relationships, without weights.</summary>
    private async Task<HashSet<LoadedEdge>> ReadPresentAsync(IDatabase database, CancellationToken cancellation)
    {
        _idByName.Clear();
        HashSet<LoadedEdge> edges = [];
        string[] types = [.. file.Edges.Keys.Select(edge => edge.Type).Distinct()];
        await using var transaction = await database.BeginAsync(Access.ReadLatest, null, cancellation);
        foreach (var ofLabel in _nodes.GroupBy(node => node.Label, node => node.Name))
        {
            HashSet<string> wanted = [.. ofLabel];
            await LoadStore.ReadNamesAsync(transaction, ofLabel.Key, (name, id) =>
            {
                if (!wanted.Contains(name) || _idByName.TryAdd(name, id)) return;
                throw new InputException(
                    $"Two {ofLabel.Key} nodes are already named {Wording.Quote(name)}, so it is unclear which the file means. Use another --label.");
            }, cancellation);
            await LoadStore.ReadEdgesAsync(transaction, ofLabel.Key, types, edges, cancellation);
        }

        return edges;
    }
}
