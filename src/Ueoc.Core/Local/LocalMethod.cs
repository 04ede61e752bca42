using Ueoc.Core.Graphs;

namespace Ueoc.Core.Local;

/// <summary>
/// UEOC's unfold-and-extract (Jin et al. 2011) under one <see cref="Objective"/>. It departs from the paper: walks are damped, and
/// their cuts are only proposals. The best partition is taken to the level asked for, and then nodes choose overlaps. See docs/method.md.
/// </summary>
internal sealed class LocalMethod(Adjacency graph, DetectionOptions options, Work work)
{
    public (List<int[]> Sets, CoverLevels Levels) Cover()
    {
        if (Search.Run(graph, options, work) is not { } partition)
            return (Tidy([.. Undivided.Communities(graph)]), new CoverLevels(0, Coarsest: 0, Finest: 0));

        var (levels, level, asked) = (new Levels(graph, options, work), 0, options.Level);
        bool[] leftovers = Leftovers(partition);
        for (; level < asked && levels.Finer(partition) is { } finer; level++)
        {
            // A leftover's parts may be communities. A community's are, since they beat chance within it.
            partition = finer;
            leftovers = [.. leftovers.Zip(Leftovers(finer), (before, now) => before && now)];
        }

        for (; level > asked && levels.Coarser(partition) is { } coarser; level--) partition = coarser;

        var sets = Tidy(new Sharing(partition, Homes(partition, leftovers), work).Run().Sets(partition.Count));
        return (sets, new CoverLevels(level, Coarsest: level > asked ? level : null, Finest: level < asked ? level : null));
    }

    /// <summary>
    /// Reworks a cover of level 0 around the nodes that changed. Every other node keeps its memberships unless its community
    /// merges or splits, or it is drawn away.
    /// </summary>
    public (List<int[]> Sets, CoverLevels Levels) Update(Cover previous, bool[] changed)
    {
        if (options.Level != 0 || previous.Communities.Count == 0 || graph.EdgeCount == 0) return Cover();
        var start = new WarmStart(previous, changed);
        if (Search.Resume(graph, start.Labels, start.Open, options, work) is not { } partition) return Cover();
        var chosen = new Sharing(partition, Homes(partition, Leftovers(partition)), work).Run();
        return (Tidy(start.Carry(partition, chosen)), new CoverLevels(0, null, null));
    }

    private static int[] Homes(Partition partition, bool[] leftovers)
    {
        int[] homes = [.. partition.Labels];
        for (int node = 0; node < homes.Length; node++) homes[node] = leftovers[node] ? -1 : homes[node];
        return homes;
    }

    /// <summary>The nodes of the sets that a partition needs in order to be whole, but that are no communities.</summary>
    private bool[] Leftovers(Partition partition)
    {
        var objective = new Objective(partition.Blocks.Whole()).FittedTo(partition.Communities) with { Resolution = options.Resolution };
        bool[] isCommunity = new bool[partition.Count];
        for (int set = 0; set < partition.Count; set++) isCommunity[set] = IsCommunity(set, partition[set]);
        return Array.ConvertAll(partition.Labels, label => !isCommunity[label]);

        bool IsCommunity(int set, in Sums sums)
        {
            if (sums.Size < 2) return false;
            if (sums.Size < Constants.NearlyAll * objective.Whole.Size)
                return sums.Boundary == 0 || (objective.PaysForItself(sums) && objective.StandsOut(sums));
            return options.Resolution < 1 || Undivided.IsCohesive(graph, new Groups(partition)[set].ToArray());
        }
    }

    private List<int[]> Tidy(int[][] sets) => Tidying.Run(graph, sets, options, work);
}
