using Ueoc.Core.Covers;
using Ueoc.Core.Model;

namespace Ueoc.Core.Hierarchy;

/// <summary>The cover of the whole graph, from which the other levels are reached.</summary>
internal sealed class FirstLevel(Graph graph, DetectionOptions options, Work work)
{
    private readonly Finishing _finishing = new(graph, options, work);
    private Cover? _withoutSizeLimit;

    /// <summary>The level, and whether the graph has divisions. If it has none, it has no other levels either.</summary>
    public (TreeLevel Level, bool HasDivisions) Run(PreviousLevels? previous)
    {
        var before = previous?.Main.Cover;
        if (previous is { IsAllFrozen: true })
        {
            var unchanged = _finishing.Run(before!.Sets, Weighting.ContrastOf(before), measured: before);
            return (new TreeLevel(previous.Main.Number, unchanged), HasDivisions: true);
        }

        var (sets, search) = new Covering(options, work).OfGraph(graph.Adjacency, StartOf(previous));
        if (previous is not null)
        {
            // The search sees the whole graph, but what it finds in a frozen component does not count.
            sets.RemoveAll(previous.IsFrozen);
            sets.AddRange(before!.Sets.Where(previous.IsFrozen));
        }

        var cover = _finishing.Run(sets, search?.Contrast ?? Weighting.FirstContrast, measured: before, previousPieces: before?.Sets);
        return (new TreeLevel(0, cover), HasDivisions: search is not null);
    }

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
        var wholes = _withoutSizeLimit ??= new FirstLevel(graph, options with { MaxSize = null }, work.Silent).Run(null).Level.Cover;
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
