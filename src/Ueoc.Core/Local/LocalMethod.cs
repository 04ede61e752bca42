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
        return (sets, CoverLevels.Reached(level, asked));
    }

    private static int[] Homes(Partition partition, bool[] leftovers)
    {
        int[] homes = [.. partition.Labels];
        for (int node = 0; node < homes.Length; node++) homes[node] = leftovers[node] ? -1 : homes[node];
        return homes;
    }

    private bool[] Leftovers(Partition partition) => new CommunityTest(partition, options).Leftovers();

    private List<int[]> Tidy(int[][] sets) => Tidying.Run(graph, sets, options, work);
}
