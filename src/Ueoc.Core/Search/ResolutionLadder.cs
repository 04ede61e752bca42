using Ueoc.Core.Covers;
using Ueoc.Core.Model;

namespace Ueoc.Core.Search;

/// <summary>
/// Reaches another resolution from 1 in small steps. Going up only divides communities, and going down only merges them.
/// So a higher resolution is finer, which separate searches would not ensure: each can end at quite another optimum.
/// </summary>
internal static class ResolutionLadder
{
    // Every resolution passes through the same rungs on its way: three for each doubling.
    private const double RungsPerDoubling = 3;

    /// <summary>The partition at the objective's resolution.</summary>
    /// <param name="partition">One at resolution 1, which is used up.</param>
    /// <param name="objective">The objective.</param>
    /// <param name="work">The threads.</param>
    public static Partition Climb(Partition partition, Objective objective, Work work)
    {
        double height = RungsPerDoubling * Math.Log2(objective.Resolution);
        for (int rung = 1; rung < Math.Abs(height); rung++)
        {
            double resolution = Math.Pow(2, Math.Sign(height) * rung / RungsPerDoubling);
            partition = Step(partition, objective.At(resolution), work);
        }

        return Step(partition, objective, work);
    }

    /// <summary>Divides communities if the resolution is above 1, and otherwise merges them. The partition is used up.</summary>
    public static Partition Step(Partition partition, Objective objective, Work work)
    {
        var fitted = objective.FittedTo(partition.Communities);
        if (objective.Resolution < 1)
        {
            Merging.Settle(partition, fitted, work);
            return partition;
        }

        var divided = Divided(partition, fitted, work);
        new LocalMoving(divided, objective.FittedTo(divided.Communities), work).Run();
        return divided;
    }

    /// <summary>Parts grow from single nodes inside each community, and take its place if together they score more.</summary>
    private static Partition Divided(Partition partition, Objective objective, Work work)
    {
        var parts = partition.SingletonsWithin();
        Merging.Settle(parts, objective with { NamingWeight = 0 }, work);
        Merging.Settle(parts, objective, work);

        int[] blocks = NodeSets.All(partition.Blocks.Count);
        double[] scoresOfParts = new double[partition.Count];
        foreach (int block in blocks.DistinctBy(block => parts.Labels[block]))
            scoresOfParts[partition.Labels[block]] += objective.Score(parts[parts.Labels[block]]);

        double[] scores = objective.Scores(partition.Communities);
        return Partition.Of(partition.Blocks, Array.ConvertAll(blocks, LabelOf), work);

        int LabelOf(int block)
        {
            int community = partition.Labels[block];
            bool divides = scoresOfParts[community] > scores[community] + Convergence.LeastGain;
            return divides ? partition.Count + parts.Labels[block] : community;
        }
    }
}
