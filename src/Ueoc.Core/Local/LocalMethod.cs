using Ueoc.Core.Graphs;

namespace Ueoc.Core.Local;

/// <summary>
/// UEOC's unfold-and-extract (Jin et al. 2011) under one <see cref="Objective"/>. It departs from the paper: walks are damped, and
/// their cuts are only proposals. The best partition is taken to the level asked for, and then nodes choose overlaps. See docs/method.md.
/// </summary>
internal sealed class LocalMethod(Adjacency graph, DetectionOptions options, Work work)
{
    private readonly Levels _levels = new(graph, options, work);

    // The levels that have been looked for, and for each the nodes of the sets that are no communities.
    private readonly Dictionary<int, (Partition Partition, bool[] Leftovers)?> _found = [];

    public (List<int[]> Sets, CoverLevels Levels) Cover()
    {
        if (Reach(options.Level) is not { } level) return (Tidy([.. Undivided.Communities(graph)]), new CoverLevels(0, Coarsest: 0, Finest: 0));
        return (SetsAt(level, work), CoverLevels.Reached(level, options.Level));
    }

    /// <summary>The level asked for, or the last one on the way to it. It is null if the graph has no divisions.</summary>
    public int? Reach(int asked)
    {
        int level = 0;
        if (!Exists(level)) return null;
        while (level != asked && Exists(level + Math.Sign(asked))) level += Math.Sign(asked);
        return level;
    }

    public Partition PartitionAt(int level) => _found[level]!.Value.Partition;

    /// <summary>The communities of a level that has been reached.</summary>
    public List<int[]> SetsAt(int level, Work sharing)
    {
        var (partition, leftovers) = _found[level]!.Value;
        int[] homes = [.. partition.Labels];
        for (int node = 0; node < homes.Length; node++) homes[node] = leftovers[node] ? -1 : homes[node];
        return Tidy(new Sharing(partition, homes, sharing).Run().Sets(partition.Count));
    }

    private bool Exists(int level) => (_found.TryGetValue(level, out var known) ? known : _found[level] = Find(level)) is not null;

    private (Partition, bool[])? Find(int level)
    {
        if (level == 0) return Search.Run(graph, options, work) is { } best ? (best, Leftovers(best)) : null;
        var (partition, leftovers) = _found[level - Math.Sign(level)]!.Value;
        if (level < 0) return _levels.Coarser(partition) is { } coarser ? (coarser, leftovers) : null;

        // A leftover's parts may be communities. A community's are, since they beat chance within it.
        return _levels.Finer(partition) is { } finer ? (finer, [.. leftovers.Zip(Leftovers(finer), (before, now) => before && now)]) : null;
    }

    private bool[] Leftovers(Partition partition) => new CommunityTest(partition, options).Leftovers();

    private List<int[]> Tidy(int[][] sets) => Tidying.Run(graph, sets, options, work);
}
