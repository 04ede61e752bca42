using Ueoc.Core.Graphs;

namespace Ueoc.Core.Model;

/// <summary>
/// Tells a partition's communities from its <i>leftovers</i>, the sets that it needs only in order to be whole.
/// </summary>
/// <param name="partition">The partition.</param>
/// <param name="resolution">The objective's.</param>
/// <param name="isInsideCommunity">Whether the graph is one community. Its parts then need no evidence of their own.</param>
internal sealed class CommunityTest(Partition partition, double resolution = 1, bool isInsideCommunity = false)
{
    // A set with this share of the nodes is only what the communities leave over.
    private const double NearlyAll = 0.9;

    private readonly Objective _objective =
        new Objective(partition.Blocks.Whole()).FittedTo(partition.Communities) with { Resolution = resolution };

    /// <summary>For each set, whether it is a community. The penalty counts against a birth and against a death.</summary>
    public bool[] Run(ChangePenalty? penalty)
    {
        bool[] isCommunity = new bool[partition.Count];
        bool[] hasActive = SetsWithActiveNodes(penalty?.Previous);
        for (int set = 0; set < isCommunity.Length; set++)
        {
            if (penalty is null) isCommunity[set] = Passes(set);
            else if (set < penalty.Previous.Count) isCommunity[set] = Survives(set, penalty);
            else isCommunity[set] = Passes(set, hasActive[set] ? 0 : -penalty.PerMembership);
        }

        return isCommunity;
    }

    /// <param name="set">The set.</param>
    /// <param name="credit">Nats that each member adds to the evidence.</param>
    public bool Passes(int set, double credit = 0)
    {
        var sums = partition[set];
        if (sums.Size < 2) return false;
        if (isInsideCommunity) return true;
        if (sums.Size >= NearlyAll * _objective.Whole.Size)
            return resolution < 1 || Undivided.IsCohesive(partition.Graph, partition.ToGroups()[set].ToArray());
        return sums.Boundary == 0 || (_objective.PaysForItself(sums, credit) && _objective.StandsOut(sums, credit));
    }

    private static bool IsClique(Adjacency graph, int[] members) => members.Length > 2 && Cliques.Of(graph, members) is [_];

    private bool Survives(int set, ChangePenalty penalty)
    {
        int[] members = penalty.Previous.Sets[set];
        bool isUnchanged = !penalty.Previous.HasActive(members);
        if (isUnchanged || Passes(set, penalty.PerMembership)) return true;
        return partition[set].Size > 0 && IsClique(partition.Graph, members);
    }

    private bool[] SetsWithActiveNodes(PreviousCover? previous)
    {
        bool[] hasActive = new bool[partition.Count];
        var isActive = previous is null ? [] : previous.IsActive;
        for (int node = 0; node < isActive.Length; node++) hasActive[partition.Labels[node]] |= isActive[node];
        return hasActive;
    }
}
