using Microsoft.Extensions.Logging;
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
/// <param name="time">The worker's clock.</param>
/// <param name="logger">The log.</param>
internal sealed class Loading(LoadedFile file, bool overwrites, TimeProvider time, ILogger logger)
{
    private readonly (string Name, string[] Labels)[] _nodes = file.CheckedNodes();
    private readonly Dictionary<string, long> _idByName = [];
    private readonly Pace _pace = new(new JobOptions { Name = "load" }, time, logger);
    private long _nodesCreated, _edgesCreated;

    /// <summary>Writes what is missing. After a failure it can be called again.</summary>
    public async Task<LoadResult> WriteAsync(IDatabase database, CancellationToken cancellation)
    {
        await using var guard = await IdGuard.OpenAsync(database, time, cancellation);
        var present = await ReadPresentAsync(database, cancellation);

        // A statement names one label or type, so each has batches of its own. A node is known by its first label and its name.
        foreach (var names in _nodes.Where(node => !_idByName.ContainsKey(node.Name)).ToLookup(node => node.Labels[0], node => node.Name))
        {
            await InBatchesAsync(
                names,
                (transaction, batch) => LoadStore.CreateNodesAsync(transaction, names.Key, batch, _idByName, cancellation),
                created => _nodesCreated += created);
        }

        var further = _nodes.SelectMany(node => node.Labels.Skip(1), (node, label) => (Label: label, Id: _idByName[node.Name]));
        foreach (var ids in further.GroupBy(node => node.Label, node => node.Id))
            await InBatchesAsync(ids, (transaction, batch) => LoadStore.AddLabelAsync(transaction, ids.Key, batch, cancellation), _ => { });

        long captionsLeft = 0, weightsLeft = 0;
        await InBatchesAsync(
            file.Captions.Select(node => (_idByName[node.Key], node.Value)),
            (transaction, batch) => LoadStore.WriteCaptionsAsync(transaction, batch, overwrites, cancellation),
            left => captionsLeft += left);

        var edges = file.Edges.Select(edge => new LoadedEdge(edge.Key.Type, IdAt(edge.Key.Source), IdAt(edge.Key.Target), edge.Value));
        foreach (var ofType in edges.Where(edge => edge.Weight is not null && IsPresent(edge)).GroupBy(edge => edge.Type))
        {
            await InBatchesAsync(
                ofType,
                (transaction, batch) => LoadStore.WriteWeightsAsync(transaction, ofType.Key, batch, overwrites, cancellation),
                left => weightsLeft += left);
        }

        foreach (var ofType in edges.Where(edge => !IsPresent(edge)).GroupBy(edge => edge.Type))
        {
            await InBatchesAsync(
                ofType,
                (transaction, batch) => LoadStore.CreateEdgesAsync(transaction, ofType.Key, batch, cancellation),
                created => _edgesCreated += created);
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

        async Task InBatchesAsync<T>(IEnumerable<T> items, Func<ITransaction, T[], Task<long>> write, Action<long> onCommitted)
        {
            for (Memory<T> rest = items.ToArray(); !rest.IsEmpty;)
            {
                int size = Math.Min(rest.Length, _pace.BatchSize);
                try
                {
                    await using var transaction = await database.BeginAsync(Access.Write, null, cancellation);
                    long began = time.GetTimestamp();
                    long count = await write(transaction, rest[..size].ToArray());
                    await guard.CheckAsync(transaction, cancellation);
                    await transaction.CommitAsync(cancellation);
                    _pace.NoteSuccess(size, time.GetElapsedTime(began));
                    onCommitted(count);
                    rest = rest[size..];
                }
                catch (DatabaseException failure)
                {
                    _pace.NoteFailure(size, failure);
                    if (failure.Remedy != Remedy.Shrink || _pace.BatchSize >= size) throw;
                }
            }
        }
    }

    private long IdAt(int index) => _idByName[_nodes[index].Name];

    /// <summary>Notes the ids of the nodes that exist, and returns their relationships, without weights.</summary>
    private async Task<HashSet<LoadedEdge>> ReadPresentAsync(IDatabase database, CancellationToken cancellation)
    {
        _idByName.Clear();
        HashSet<LoadedEdge> edges = [];
        string[] types = [.. file.Edges.Keys.Select(edge => edge.Type).Distinct()];
        await using var transaction = await database.BeginAsync(Access.ReadLatest, null, cancellation);
        foreach (var ofLabel in _nodes.GroupBy(node => node.Labels[0], node => node.Name))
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
