using Ueoc.Core.Covers;
using Ueoc.Core.Model;

namespace Ueoc.Core.Hierarchy;

/// <summary>The cover of the whole graph, from which the other levels are reached.</summary>
internal sealed class FirstLevel(Graph graph, DetectionOptions options, Work work)
{
    private Cover? _withoutSizeLimit;

    /// <summary>The level, and whether the graph has divisions. If it has none, it has no other levels either.</summary>
    public (TreeLevel Level, bool HasDivisions) Run(PreviousLevels? previous)
    {
        if (previous is { IsAllFrozen: true })
            return (new TreeLevel(previous.Main.Number, Refinished(previous.Main.Cover)), HasDivisions: true);

        // The search sees the whole graph, but what it finds among frozen nodes does not count.
        var (sets, search) = new Covering(options, work).OfGraph(graph.Adjacency, StartOf(previous));
        var before = previous?.Main.Cover;
        IReadOnlyList<int[]> chosen = previous is null ? sets : [.. sets.Select(previous.WithoutFrozen)];
        IReadOnlyList<int[]> frozen = previous is null ? [] : [.. before!.Sets.Where(previous.IsFrozen)];

        var finishing = new Finishing(graph, search?.Contrast ?? Weighting.FirstContrast, options, work);
        var level = new TreeLevel(0, finishing.Run(chosen, frozen, before));
        return (level, HasDivisions: search is not null || frozen.Count > 0);
    }

    /// <summary>A previous cover, changed only where it is no longer connected or within the limits.</summary>
    public Cover Refinished(Cover cover) =>
        new Finishing(graph, Weighting.ContrastOf(cover), options, work).Run(chosen: [], kept: cover.Sets, cover);

    private PreviousCover? StartOf(PreviousLevels? previous)
    {
        if (previous is null) return null;
        var cover = options.MaxSize is null ? previous.Main.Cover : Rejoined(previous.Main.Cover);
        return PreviousCover.Of(cover, previous.IsActiveAt(0));
    }

    /// <summary>
    /// A cover as it was before the size limit cut it. The objective would undo the cuts, so the pieces are followed as
    /// one community, which is then cut where it was before. A cover does not say which pieces belong together, so a
    /// search from scratch does.
    /// </summary>
    private Cover Rejoined(Cover pieces)
    {
        var unlimited = options with { MaxSize = null };
        var wholes = _withoutSizeLimit ??= new FirstLevel(graph, unlimited, work.Silent).Run(previous: null).Level.Cover;
        var intersections = new Intersections(wholes);
        List<int[]> sets = [];
        foreach (var group in pieces.Sets.GroupBy(piece => intersections.MajorityOf(piece)))
        {
            bool wasCut = group.Key >= 0 && wholes.Sets[group.Key].Length > options.MaxSize;
            sets.AddRange(wasCut ? [NodeSets.Union(group)] : group);
        }

        sets.Sort(NodeSets.LargestFirst);
        return new Cover(graph, CommunityMeter.Measure(graph.Adjacency, sets, work, measured: pieces));
    }
}
