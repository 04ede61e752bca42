using Ueoc.Core.Model;

namespace Ueoc.Core.Search;

/// <summary>
/// Moves clusters of nodes from one community to another, as the refinement of Leiden does (Traag et al., 2019). A hub
/// cannot leave without its leaves, nor a leaf without its hub, so moving single nodes leaves both where they are.
/// Unlike Leiden's, the clusters are found by the ordinary moves, with no randomness.
/// </summary>
internal static class Regrouping
{
    /// <summary>The partition after its clusters have moved, and then the clusters of those, and so on.</summary>
    public static Partition Run(Partition partition, Objective objective, Work work)
    {
        using var timing = work.Time(DetectionPhase.Regrouping);
        var clusters = ClustersOf(partition, objective, work);
        if (clusters.Count == partition.Blocks.Count) return partition.Copy();

        var (contracted, labels) = clusters.ContractWithin(partition, work);
        var ofClusters = Partition.Of(contracted, labels, work);
        SeparateMisfits(ofClusters, objective);
        new LocalMoving(ofClusters, objective, work).Run();

        int[] moved = Run(ofClusters, objective, work).Labels;
        return Partition.Of(partition.Blocks, Array.ConvertAll(clusters.Labels, cluster => moved[cluster]), work);
    }

    /// <summary>Small clusters inside each community. The cost of naming members would make them lumps, so it is off.</summary>
    private static Partition ClustersOf(Partition partition, Objective objective, Work work)
    {
        var clusters = partition.SingletonsWithin();
        new LocalMoving(clusters, objective with { NamingWeight = 0 }, work).Run();
        return clusters;
    }

    /// <summary>Makes a community of each block that scores more by itself than it adds to its own.</summary>
    private static void SeparateMisfits(Partition partition, Objective objective)
    {
        for (int block = 0; block < partition.Blocks.Count; block++)
        {
            int community = partition.Labels[block];
            double link = partition.Graph.WeightInto(block, partition.Labels, community);
            var own = partition.Blocks[block];
            double apart = objective.Score(own) + objective.Score(partition[community].Without(own, link));
            if (apart > objective.Score(partition[community]) + Convergence.LeastGain)
                partition.Move(block, partition.AddCommunity(), link, linkJoined: 0);
        }
    }
}
