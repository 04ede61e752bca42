using System.Runtime.InteropServices;
using Ueoc.Core.Covers;
using Ueoc.Core.Graphs;

namespace Ueoc.Core.Hierarchy;

/// <summary>
/// Joins linked sets of nodes while they fit a size, first those whose link is strongest for their volumes.
/// </summary>
internal sealed class Packing
{
    private readonly Bundle[] _bundles;
    private readonly PriorityQueue<(int One, int Other), (double Weakness, int One, int Other)> _pairs = new();
    private readonly int _most;

    private Packing(Adjacency graph, IReadOnlyList<int[]> sets, int most)
    {
        _most = most;
        _bundles = [.. sets.Select((set, place) => new Bundle([place])
        {
            Size = graph.SizeOf(set),
            Volume = set.Sum(node => graph.Degrees[node]),
        })];

        // A node that sets share counts with the first, and links it to the others.
        var owners = new Dictionary<int, int>();
        foreach (var (place, set) in sets.Index())
        {
            foreach (int node in set)
            {
                if (!owners.TryAdd(node, place)) Link(owners[node], place, graph.Degrees[node]);
            }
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

    /// <summary>The sets that end up together, by their places, and their union. The sets may overlap.</summary>
    public static List<(List<int> Places, int[] Members)> Join(Adjacency graph, IReadOnlyList<int[]> sets, int most)
    {
        if (sets is [var only]) return [([0], only)];
        var bundles = new Packing(graph, sets, most).Run();
        return bundles.ConvertAll(places => (places, NodeSets.Union(places.Select(place => sets[place]))));
    }

    private List<List<int>> Run()
    {
        foreach (var (one, bundle) in _bundles.Index())
        {
            foreach (int other in bundle.Links.Keys.Where(other => other > one)) Enqueue(one, other);
        }

        // A pair only falls in priority as its sides grow, so it is enough to check that when its turn comes.
        while (_pairs.TryDequeue(out var pair, out var priority))
        {
            if (!_bundles[pair.One].Links.ContainsKey(pair.Other)) continue;
            if (PriorityOf(pair.One, pair.Other) == priority) Merge(pair.One, pair.Other);
            else Enqueue(pair.One, pair.Other);
        }

        return [.. _bundles.Select(bundle => bundle.Sets).Where(sets => sets.Count > 0)];
    }

    /// <summary>Null if the two do not fit together.</summary>
    private (double, int, int)? PriorityOf(int one, int other)
    {
        var first = _bundles[one];
        var second = _bundles[other];
        return first.Size + second.Size > _most ? null : (-first.Links[other] / first.Volume / second.Volume, one, other);
    }

    private void Enqueue(int one, int other)
    {
        if (PriorityOf(one, other) is { } priority) _pairs.Enqueue((one, other), priority);
    }

    private void Merge(int kept, int gone)
    {
        if (_bundles[kept].Links.Count < _bundles[gone].Links.Count) (kept, gone) = (gone, kept);
        var into = _bundles[kept];
        var from = _bundles[gone];
        _bundles[gone] = new Bundle([]);
        into.Size += from.Size;
        into.Volume += from.Volume;
        into.Sets.AddRange(from.Sets);
        foreach (var (other, link) in from.Links)
        {
            _bundles[other].Links.Remove(gone);
            if (other == kept) continue;
            Link(kept, other, link);
            Enqueue(kept, other);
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
