using Ueoc.Core.Covers;
using Ueoc.Core.Graphs;
using Ueoc.Core.Model;

namespace Ueoc.Core.Overlaps;

/// <summary>
/// Where nodes start in the <see cref="OverlapLoop"/>. A node's <i>home</i> is its community in the partition. It has
/// none if its set is a leftover.
/// </summary>
internal sealed class Homes(Partition partition, bool[] isCommunity, ChangePenalty? penalty)
{
    private readonly Adjacency _graph = partition.Graph;
    private readonly int[] _homes = Array.ConvertAll(partition.Labels, label => isCommunity[label] ? label : -1);

    /// <summary>The cover before the first pass, and the nodes that choose in it.</summary>
    public (CoverDraft Cover, bool[] IsActive) StartingCover(Work work)
    {
        if (penalty is not null) return PreviousCoverWithMoves(penalty.Previous, work);
        bool[] isActive = new bool[_homes.Length];
        Array.Fill(isActive, true);
        return (CoverDraft.Of(_graph, _homes, work), isActive);
    }

    /// <summary>
    /// A node's home, or its previous one if that has as many of its edges in the cover. A partition shows each neighbour
    /// in one community only, so it understates the node's tie to another that they share.
    /// </summary>
    public int Of(int node, Mixture mixture)
    {
        int home = _homes[node];
        if (penalty is not { PerMembership: > 0 } || home < 0 || penalty.IsFree(node, home)) return home;
        int previousHome = penalty.Previous.HomeOf(node);
        double previousLink = LinkInto(previousHome, node, mixture);
        return previousLink > 0 && previousLink >= LinkInto(home, node, mixture) ? previousHome : home;
    }

    /// <summary>
    /// The previous cover, without the communities that have died, and with the nodes that moved in their new homes.
    /// </summary>
    private (CoverDraft Cover, bool[] IsActive) PreviousCoverWithMoves(PreviousCover previous, Work work)
    {
        bool[] isActive = [.. previous.IsActive];
        int[] offsets = new int[_homes.Length + 1];
        var sets = new List<int>(previous.Memberships.Count);
        for (int node = 0; node < _homes.Length; node++)
        {
            bool hasMoved = HasMoved(node, previous);
            foreach (int set in previous.CommunitiesOf(node))
            {
                bool leaves = !isCommunity[set] || (hasMoved && set == previous.HomeOf(node));
                if (leaves) isActive[node] = true;
                else sets.Add(set);
            }

            if (hasMoved)
            {
                isActive[node] = true;
                sets.Add(_homes[node]);
                sets.Sort(offsets[node], sets.Count - offsets[node], comparer: null);
            }

            offsets[node + 1] = sets.Count;
        }

        // Measures can be reused only if the search counted the edges as they were given.
        var measured = previous.Measured?.Graph.Adjacency == _graph ? previous.Measured : null;
        var memberships = new Memberships(offsets, [.. sets]);
        var communities = CommunityMeter.Measure(_graph, memberships.Sets(partition.Count), work, measured);
        return (CoverDraft.Of(_graph, memberships, communities), isActive);
    }

    private bool HasMoved(int node, PreviousCover previous)
    {
        int home = _homes[node];
        if (home < 0 || previous.Memberships.Holds(home, node)) return false;

        // A partition puts an outlier somewhere too. If nothing near it has changed, only a new community takes it in.
        bool isStillOutlier = previous.HomeOf(node) < 0 && !previous.IsActive[node] && home < previous.Count;
        return !isStillOutlier;
    }

    private double LinkInto(int set, int node, Mixture mixture)
    {
        var neighbours = _graph.Neighbours(node);
        var weights = _graph.Weights(node);
        double link = 0;
        for (int edge = 0; edge < neighbours.Length; edge++)
        {
            if (mixture.Holds(set, neighbours[edge])) link += Adjacency.At(weights, edge);
        }

        return link;
    }
}
