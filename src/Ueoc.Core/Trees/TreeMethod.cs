using Ueoc.Core.Covers;
using Ueoc.Core.Local;
using Ueoc.Core.Sizing;
using Ueoc.Core.Steady;

namespace Ueoc.Core.Trees;

/// <summary>
/// Builds a tree outwards from its main level. Finer communities are fitted into their parents, and a coarser one is the union of its
/// children. The tree ends where a level would only repeat the one before.
/// </summary>
internal sealed class TreeMethod(Graph graph, DetectionOptions options, Work work)
{
    private readonly DetectionOptions _main = options.OfMainLevel;

    public CoverTree Detect()
    {
        if (options.Levels is null) return CoverTree.Of(Communities.Detect(graph, options, work));
        var method = new LocalMethod(graph.Adjacency, _main, work);
        var (sets, levels) = method.Cover();
        return Grow(new TreeLevel(levels.Chosen, Communities.Finish(graph, sets, levels, _main, work.Silent)), new FreshLevels(method, work));
    }

    /// <summary>Carries an earlier tree on, without its ids.</summary>
    public CoverTree Follow(Past past, Components? components = null)
    {
        int before = past.Nearest(_main.Level);
        if (Earlier.Of(graph, past.At(before), components, _main, work) is not { } earlier) return Detect();
        var cover = new SteadyMethod(earlier, _main, work).Run();
        if (options.Levels is null) return CoverTree.Of(cover, before);
        return Grow(new TreeLevel(cover.Levels?.Chosen ?? before, cover), new HeldLevels(past, earlier, components, _main, work.Silent));
    }

    private CoverTree Grow(TreeLevel main, ILevelSource source)
    {
        var (range, isReached) = (options.Levels!.Value, main.Number == _main.Level);
        List<TreeLevel> levels = [main];
        work.Report("nesting", 0.95);
        while (isReached && levels[^1].Number < range.Finest && Finer(levels[^1], source) is { } finer) levels.Add(finer);
        while (isReached && levels[0].Number > range.Coarsest && Coarser(levels[0], source) is var (coarser, parents))
        {
            levels[0] = new TreeLevel(levels[0].Number, levels[0].Cover, parents);
            levels.Insert(0, coarser);
        }

        work.Report("done", 1);
        var (top, bottom) = (levels[0].Number, levels[^1].Number);
        var extent = new CoverLevels(main.Number, top > range.Coarsest ? top : null, bottom < range.Finest ? bottom : null);
        return new CoverTree(levels, isNumbered: true) { Extent = extent }.Numbered();
    }

    private TreeLevel? Finer(TreeLevel level, ILevelSource source)
    {
        if (source.Below(level) is not { } proposals) return null;
        var nesting = new Nesting(graph.Adjacency, options.LeastSize);
        var children = level.Cover.Communities
            .SelectMany((parent, place) => nesting.Fit(parent.Nodes, [.. proposals[place]]).Select(set => (Set: set, Parent: place)))
            .OrderBy(child => child.Set, Communities.BySize)
            .ToList();
        if (children.Count == level.Parents.Count) return null;
        return new TreeLevel(level.Number + 1, Measured(children.ConvertAll(child => child.Set), level), children.ConvertAll(child => child.Parent));
    }

    private (TreeLevel Level, int[] Parents)? Coarser(TreeLevel level, ILevelSource source)
    {
        if (source.Above(level) is not { } labels) return null;
        var families = Enumerable.Range(0, labels.Length).GroupBy(child => labels[child]).SelectMany(group => Linked([.. group]))
            .Select(children => (Children: children, Set: Packing.Union(children.Select(SetOf))))
            .OrderBy(family => family.Set, Communities.BySize)
            .ToList();
        if (families.Count == labels.Length) return null;
        int[] parents = new int[labels.Length];
        foreach (var (place, family) in families.Index()) family.Children.ForEach(child => parents[child] = place);
        return (new TreeLevel(level.Number - 1, Measured(families.ConvertAll(family => family.Set), level)), parents);

        int[] SetOf(int child) => level.Cover.Communities[child].Nodes;

        // A parent is connected and fits, like any community.
        IEnumerable<List<int>> Linked(int[] children) => Packing
            .Join(graph.Adjacency, Array.ConvertAll(children, SetOf), least: 0, options.MaxSize ?? int.MaxValue)
            .Select(places => places.ConvertAll(place => children[place]));
    }

    private Cover Measured(List<int[]> sets, TreeLevel beside) => new(graph, CommunityMeter.Measure(graph.Adjacency, sets, work, beside.Cover));
}
