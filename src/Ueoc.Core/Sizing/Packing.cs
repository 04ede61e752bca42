using System.Runtime.InteropServices;
using Ueoc.Core.Graphs;

namespace Ueoc.Core.Sizing;

/// <summary>Joins linked sets of nodes while they fit a size, first those whose link is strongest for their volumes.</summary>
internal sealed class Packing
{
    private readonly Bundle[] _bundles;
    private readonly PriorityQueue<(int One, int Other), (bool, double, int, int)> _pairs = new();
    private readonly int _least, _most;
    private readonly bool _allFit;

    private Packing(Adjacency graph, IReadOnlyList<int[]> sets, int least, int most)
    {
        (_least, _most, _allFit) = (least, most, sets.Sum(set => (long)set.Length) <= most);
        _bundles = [.. sets.Select((set, place) => new Bundle([place]) { Size = set.Length, Volume = set.Sum(node => graph.Degrees[node]) })];

        // A node that sets share counts with the first, and links it to the others.
        var owners = new Dictionary<int, int>();
        foreach (var (place, set) in sets.Index())
        {
            foreach (int node in set.Where(node => !owners.TryAdd(node, place))) Link(owners[node], place, graph.Degrees[node]);
        }

        foreach (var (node, owner) in owners)
        {
            var neighbours = graph.Neighbours(node);
            for (int edge = 0; edge < neighbours.Length && neighbours[edge] < node; edge++)
            {
                if (owners.TryGetValue(neighbours[edge], out int other) && other != owner)
                    Link(owner, other, Adjacency.At(graph.Weights(node), edge));
            }
        }
    }

    /// <summary>The places of the sets that end up together.</summary>
    /// <param name="graph">The graph.</param>
    /// <param name="sets">The sets, which may overlap.</param>
    /// <param name="least">A smaller set joins another whether it fits or not.</param>
    /// <param name="most">The size to fit.</param>
    public static List<List<int>> Join(Adjacency graph, IReadOnlyList<int[]> sets, int least, int most) =>
        sets.Count == 1 ? [[0]] : new Packing(graph, sets, least, most).Run();

    public static int[] Union(IEnumerable<int[]> sets) => [.. sets.SelectMany(set => set).Distinct().Order()];

    private List<List<int>> Run()
    {
        foreach (var (one, bundle) in _bundles.Index())
        {
            foreach (int other in bundle.Links.Keys.Where(other => other > one)) Offer(one, other);
        }

        // A pair only loses its claim as its sides grow, so it is enough to check that when its turn comes.
        while (_pairs.TryDequeue(out var pair, out var claimed))
        {
            if (!_bundles[pair.One].Links.ContainsKey(pair.Other)) continue;
            if (TurnOf(pair.One, pair.Other) == claimed) Merge(pair.One, pair.Other);
            else Offer(pair.One, pair.Other);
        }

        return [.. _bundles.Select(bundle => bundle.Sets).Where(sets => sets.Count > 0)];
    }

    private (bool, double, int, int)? TurnOf(int one, int other)
    {
        var (first, second) = (_bundles[one], _bundles[other]);
        if (_allFit) return (false, 0, one, other);
        bool isOptional = Math.Min(first.Size, second.Size) >= _least;
        return isOptional && first.Size + second.Size > _most ? null : (isOptional, -first.Links[other] / first.Volume / second.Volume, one, other);
    }

    private void Offer(int one, int other)
    {
        if (TurnOf(one, other) is { } turn) _pairs.Enqueue((one, other), turn);
    }

    private void Merge(int kept, int gone)
    {
        if (_bundles[kept].Links.Count < _bundles[gone].Links.Count) (kept, gone) = (gone, kept);
        var (into, from) = (_bundles[kept], _bundles[gone]);
        (into.Size, into.Volume, _bundles[gone]) = (into.Size + from.Size, into.Volume + from.Volume, new Bundle([]));
        into.Sets.AddRange(from.Sets);
        foreach (var (other, link) in from.Links)
        {
            _bundles[other].Links.Remove(gone);
            if (other == kept) continue;
            Link(kept, other, link);
            Offer(kept, other);
        }
    }

    private void Link(int one, int other, double weight)
    {
        CollectionsMarshal.GetValueRefOrAddDefault(_bundles[one].Links, other, out _) += weight;
        CollectionsMarshal.GetValueRefOrAddDefault(_bundles[other].Links, one, out _) += weight;
    }

    private sealed record Bundle(List<int> Sets)
    {
        public Dictionary<int, double> Links { get; } = [];

        public long Size { get; set; }

        public double Volume { get; set; }
    }
}
