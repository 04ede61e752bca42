using Ueoc.Core.Explaining;
using Ueoc.Core.Graphs;

namespace Ueoc.Core;

/// <summary>All that a detection reports of its result.</summary>
/// <param name="Cover">The main level's figures, but with the communities and memberships of all levels.</param>
/// <param name="Main">The main level's own.</param>
/// <param name="ByLevel">Each level's, if several were asked for.</param>
/// <param name="Unlinked">The outliers that have no edge.</param>
/// <param name="InSmallComponents">The other outliers whose component is too small for a community.</param>
internal sealed record TreeSummary(
    CoverSummary Cover,
    CoverSummary Main,
    IReadOnlyList<LevelSummary> ByLevel,
    long Unlinked,
    long InSmallComponents)
{
    /// <summary>A hub that holds a large community together, and the size of that. None is looked for if degrees are limited.</summary>
    public (Hub Hub, int Size)? HoldingHub { get; init; }

    /// <summary>Whether the graph's edges have weights.</summary>
    public bool IsWeighted { get; init; }

    /// <summary>The share of the nodes that could be members that the main level's largest community has.</summary>
    public double LargestShare { get; init; }

    /// <summary>With a count, how many communities the graph has without it. Null if the graph was not searched again.</summary>
    public long? OwnCount { get; init; }

    /// <summary>With a count, the members of the components that it has left without a community.</summary>
    public long InLeftOutComponents { get; init; }

    /// <summary>Whether level 0 has fewer communities than the count asks for.</summary>
    public bool IsShortOfCount { get; init; }

    /// <summary>The known members whose edges speak against their group, each with that.</summary>
    public IReadOnlyList<string> Doubted { get; init; } = [];

    public static TreeSummary Nothing { get; } = new(CoverSummary.Nothing, CoverSummary.Nothing, [], 0, 0) { OwnCount = 0 };

    public static TreeSummary Of(CoverTree tree, DetectionOptions options)
    {
        var levels = LevelSummary.Of(tree);
        var main = levels.First(level => level.Level == tree.Main.Number).Cover;
        var all = main with
        {
            Communities = levels.Sum(level => level.Cover.Communities),
            SignificantCommunities = levels.Sum(level => level.Cover.SignificantCommunities),
            Memberships = levels.Sum(level => level.Cover.Memberships),
        };

        var graph = tree.Graph.Adjacency;
        int[] outliers = [.. tree.Main.Cover.Outliers];
        int[] linked = Array.FindAll(outliers, node => graph.EdgesAt(node) > 0);
        int[] loose = [.. Enumerable.Range(0, graph.NodeCount).Where(node => graph.EdgesAt(node) > 0 && tree.Main.Cover.PrimaryOf(node) < 0)];
        int[] untaggedComponents = [.. new ConnectedParts(graph).Of(loose).Where(graph.IsClosed).Select(graph.SizeOf)];
        long inSmallComponents = untaggedComponents.Where(size => size < options.LeastSize).Sum();
        var making = tree.Main.Cover.Source?.Making;
        return new TreeSummary(all, main, tree.IsNumbered ? levels : [], outliers.Length - linked.Length, inSmallComponents)
        {
            HoldingHub = tree.Graph.LeftOut is null ? HubCheck.Find(tree.Main.Cover) : null,
            IsWeighted = !graph.AllWeights.IsEmpty,
            LargestShare = (double)tree.Main.Cover.Sets.Select(set => set.Length).DefaultIfEmpty().Max() / Math.Max(1, main.Candidates),
            OwnCount = making?.OwnCount,
            Doubted = Doubts.Of(tree.Main.Cover),
            InLeftOutComponents = options.Count is null ? 0 : untaggedComponents.Sum() - inSmallComponents,
            IsShortOfCount = graph.EdgeCount > 0 && making?.Tree.Main is { Number: 0 } first && first.Parents.Count < options.Count?.Least,
        };
    }

    /// <summary>The results of two disjoint graphs together.</summary>
    public TreeSummary Plus(TreeSummary other) => new(
        Cover.Plus(other.Cover),
        Main.Plus(other.Main),
        [
            .. ByLevel.Concat(other.ByLevel)
                .GroupBy(level => level.Level, (_, alike) => alike.Aggregate((sum, level) => sum.Plus(level)))
                .OrderBy(level => level.Level),
        ],
        Unlinked + other.Unlinked,
        InSmallComponents + other.InSmallComponents)
    {
        HoldingHub = (other.HoldingHub?.Size ?? 0) > (HoldingHub?.Size ?? 0) ? other.HoldingHub : HoldingHub,
        IsWeighted = IsWeighted || other.IsWeighted,
        LargestShare = Math.Max(LargestShare, other.LargestShare),
        OwnCount = OwnCount + other.OwnCount,
        Doubted = [.. Doubted, .. other.Doubted],
        InLeftOutComponents = InLeftOutComponents + other.InLeftOutComponents,
        IsShortOfCount = IsShortOfCount || other.IsShortOfCount,
    };
}
