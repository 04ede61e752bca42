using Ueoc.Core.Graphs;

namespace Ueoc.Core.Local;

/// <summary>
/// How much more than the background two communities of a partition are linked. Where all of one's members have edges into the
/// other, as within a coarser community, a few such edges do not make a node a member of both.
/// </summary>
internal sealed class Affinities(Partition partition, Work work)
{
    private readonly Adjacency _between = new Groups(partition).Between(partition.Graph, work, filter: KeepTelling);

    /// <summary>At least 1. The node's own link to <paramref name="other"/> is left out.</summary>
    public double Between(int home, int other, double ownLink)
    {
        var (shorter, longer) = _between.EdgesAt(home) < _between.EdgesAt(other) ? (home, other) : (other, home);
        int edge = _between.Neighbours(shorter).IndexOf(longer);
        if (edge < 0) return 1;
        double expected = partition[home].Boundary * partition[other].Volume / (partition.Graph.Volume - partition[home].Volume);
        return Math.Max(1, (_between.Weights(shorter)[edge] - ownLink + 1) / (expected + 1));
    }

    // A node that asks has two edges of its own, so no more than that says nothing. Most links are such.
    private static int KeepTelling(int community, Span<(int Key, double Sum)> row)
    {
        int count = 0;
        foreach (var link in row)
        {
            if (link.Sum > 2) row[count++] = link;
        }

        return count;
    }
}
