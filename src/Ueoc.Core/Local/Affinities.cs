using System.Runtime.InteropServices;
using Ueoc.Core.Graphs;

namespace Ueoc.Core.Local;

/// <summary>
/// How much more than the background two communities of a partition are linked. Where all of one's members have edges into the
/// other, as within a coarser community, a few such edges do not make a node a member of both. Where few nodes will ask, the links
/// are counted <paramref name="onDemand"/>.
/// </summary>
internal sealed class Affinities(Partition partition, Work work, bool onDemand = false)
{
    // A node that asks has two edges of its own, so no more than that says nothing. Most links are such.
    private const int LeastTelling = 2;

    private readonly Groups? _groups = onDemand ? new(partition) : null;
    private readonly Adjacency? _between = onDemand ? null : new Groups(partition).Between(partition.Graph, work, filter: KeepTelling);
    private readonly Dictionary<int, double>?[] _rows = new Dictionary<int, double>[onDemand ? partition.Count : 0];

    /// <summary>At least 1. The node's own link to <paramref name="other"/> is left out.</summary>
    public double Between(int home, int other, double ownLink)
    {
        double link = _between is null ? RowOf(home).GetValueOrDefault(other) : Link(_between, home, other);
        if (link <= LeastTelling) return 1;
        double expected = partition[home].Boundary * partition[other].Volume / (partition.Graph.Volume - partition[home].Volume);
        return Math.Max(1, (link - ownLink + 1) / (expected + 1));
    }

    private static double Link(Adjacency between, int home, int other)
    {
        var (shorter, longer) = between.EdgesAt(home) < between.EdgesAt(other) ? (home, other) : (other, home);
        return between.Neighbours(shorter).IndexOf(longer) is >= 0 and var edge ? between.Weights(shorter)[edge] : 0;
    }

    // Two threads that make the same row make it alike.
    private Dictionary<int, double> RowOf(int home)
    {
        if (Volatile.Read(ref _rows[home]) is { } known) return known;
        var (row, graph) = (new Dictionary<int, double>(), partition.Graph);
        foreach (int node in _groups![home])
        {
            var neighbours = graph.Neighbours(node);
            for (int edge = 0; edge < neighbours.Length; edge++)
                CollectionsMarshal.GetValueRefOrAddDefault(row, partition.Labels[neighbours[edge]], out _) += Adjacency.At(graph.Weights(node), edge);
        }

        Volatile.Write(ref _rows[home], row);
        return row;
    }

    private static int KeepTelling(int community, Span<(int Key, double Sum)> row)
    {
        int count = 0;
        foreach (var link in row)
        {
            if (link.Sum > LeastTelling) row[count++] = link;
        }

        return count;
    }
}
