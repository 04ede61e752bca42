using Ueoc.Core.Covers;
using Ueoc.Core.Graphs;
using Ueoc.Core.Model;

namespace Ueoc.Core.Hierarchy;

/// <summary>The cover of the whole graph, from which the other levels are reached.</summary>
internal sealed class FirstLevel(Graph graph, DetectionOptions options, Work work)
{
    private readonly Covering _covering = new(graph.Adjacency, options, work);
    private Cover? _withoutSizeLimit;
    private Cover? _atResolution1;

    public TreeLevel Run(PreviousLevels? previous)
    {
        if (previous is { IsAllFrozen: true }) return new TreeLevel(previous.Main.Number, Refinished(previous.Main.Cover));

        // The search sees frozen nodes too, but what it finds among them does not count.
        var start = StartOf(previous);
        var toFill = PartToFill(start);
        var (sets, contrast) = _covering.OfGraph(toFill ?? graph.Adjacency, start, keepsAll: toFill is not null);
        var before = previous?.Main.Cover;
        IReadOnlyList<int[]> chosen = previous is null ? sets : [.. sets.Select(previous.WithoutFrozen)];
        IReadOnlyList<int[]> frozen = previous is null ? [] : [.. before!.Sets.Where(previous.IsFrozen)];
        if (previous is not null && toFill is not null) toFill = previous.WithoutFrozen(toFill);
        return new TreeLevel(0, new Finishing(graph, contrast, options, work).Run(chosen, frozen, before, toFill));
    }

    /// <summary>A previous cover, changed only where it is no longer connected or within the limits.</summary>
    public Cover Refinished(Cover cover) =>
        new Finishing(graph, Weighting.ContrastOf(cover), options, work).Run(chosen: [], kept: cover.Sets, cover);

    /// <summary>
    /// The part of the graph whose nodes all get a community, or null if each set and node is to be judged. A resolution
    /// changes how the nodes are divided, and not which of them are: resolution 1 decides that.
    /// </summary>
    private Adjacency? PartToFill(PreviousCover? previous)
    {
        if (options.Keep == Keep.All) return graph.Adjacency;
        if (options.Resolution == 1) return null;
        var usual = options with { Resolution = 1, MaxSize = null };
        _atResolution1 ??= new FirstLevel(graph, usual, work.Silent).Run(previous: null).Cover;
        bool[] isMember = new bool[graph.NodeCount];
        for (int node = 0; node < isMember.Length; node++)
        {
            bool staysMember = previous is not null && !previous.IsActive[node] && previous.HomeOf(node) >= 0;
            isMember[node] = staysMember || _atResolution1.PrimaryOf(node) >= 0;
        }

        return graph.Adjacency.WithEdgesAmong(isMember);
    }

    private PreviousCover? StartOf(PreviousLevels? previous)
    {
        if (previous is null) return null;
        var cover = options.MaxSize is null ? previous.Main.Cover : Rejoined(previous.Main.Cover);

        // The overlaps that a minimum strength gave are not the model's, and follow from the primary memberships again.
        if (options.MinStrength is not null) cover = Cover.Of(graph, Memberships.OfLabels(cover.Primaries()).Sets(cover.Sets.Count));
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
        var wholes = _withoutSizeLimit ??= new FirstLevel(graph, unlimited, work.Silent).Run(previous: null).Cover;
        var intersections = new Intersections(wholes);
        List<int[]> sets = [];
        foreach (var group in pieces.Sets.GroupBy(piece => intersections.MajorityOf(piece)))
        {
            bool wasCut = group.Key >= 0 && graph.Adjacency.SizeOf(wholes.Sets[group.Key]) > options.MaxSize;
            sets.AddRange(wasCut ? [NodeSets.Union(group)] : group);
        }

        sets.Sort(NodeSets.LargestFirst);
        return new Cover(graph, CommunityMeter.Measure(graph.Adjacency, sets, work, measured: pieces));
    }
}
