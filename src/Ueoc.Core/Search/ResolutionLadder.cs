using Ueoc.Core.Model;

namespace Ueoc.Core.Search;

/// <summary>
/// Reaches another resolution from 1 in small steps. Going up only divides communities, and going down only merges them.
/// So a higher resolution is finer, which separate searches would not ensure: each can end at quite another optimum.
/// </summary>
/// <param name="leastSize">A part needs so many members in order to last.</param>
/// <param name="work">The threads.</param>
internal sealed class ResolutionLadder(int leastSize, Work work)
{
    // Every resolution passes through the same rungs on its way: three for each doubling.
    private const double RungsPerDoubling = 3;

    /// <summary>The partition at the objective's resolution, from one at resolution 1. That is used up.</summary>
    public Partition Climb(Partition partition, Objective objective)
    {
        double height = RungsPerDoubling * Math.Log2(objective.Resolution);
        for (int rung = 1; rung < Math.Abs(height); rung++)
        {
            double resolution = Math.Pow(2, Math.Sign(height) * rung / RungsPerDoubling);
            partition = Step(partition, objective.At(resolution));
        }

        return Step(partition, objective);
    }

    /// <summary>Divides communities if the resolution is above 1, and otherwise merges them. The partition is used up.</summary>
    public Partition Step(Partition partition, Objective objective)
    {
        var fitted = objective.FittedTo(partition.Communities);
        if (objective.Resolution < 1)
        {
            Merging.Settle(partition, fitted, work);
            return partition;
        }

        var divided = Divided(partition, fitted);

        // Moves mend the borders, but they can also drain the small communities into the large ones.
        var moved = divided.Copy();
        new LocalMoving(moved, objective.FittedTo(divided.Communities), work).Run();
        return LastingIn(moved) < LastingIn(divided) ? divided : moved;
    }

    private int LastingIn(Partition partition)
    {
        var groups = partition.ToGroups();
        return Enumerable.Range(0, groups.Count).Count(community => Lasts(groups[community], partition));
    }

    private bool Lasts(ReadOnlySpan<int> blocks, Partition partition) => partition.Graph.SizeOf([.. blocks]) >= leastSize;

    /// <summary>
    /// Parts grow from single nodes inside each community. They take its place if together they score more, and two of
    /// them are large enough to last.
    /// </summary>
    private Partition Divided(Partition partition, Objective objective)
    {
        var parts = partition.SingletonsWithin();
        Merging.Settle(parts, objective with { NamingWeight = 0 }, work);
        Merging.Settle(parts, objective, work);

        var groups = parts.ToGroups();
        int[] labels = [.. partition.Labels];
        var present = Enumerable.Range(0, groups.Count).Where(part => groups[part].Length > 0);
        foreach (var own in present.GroupBy(part => partition.Labels[groups[part][0]]))
        {
            double gain = own.Sum(part => objective.Score(parts[part])) - objective.Score(partition[own.Key]);
            int lasting = own.Count(part => Lasts(groups[part], partition));
            if (gain <= Convergence.LeastGain || lasting < 2) continue;
            foreach (int part in own)
            {
                foreach (int block in groups[part]) labels[block] = partition.Count + part;
            }
        }

        return Partition.Of(partition.Blocks, labels, work);
    }
}
