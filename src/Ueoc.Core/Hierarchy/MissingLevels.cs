using Ueoc.Core.Covers;
using Ueoc.Core.Graphs;

namespace Ueoc.Core.Hierarchy;

/// <summary>
/// Completes an earlier result that lacks level 0, such as one of <c>--level 2</c>. The pipeline passes through the
/// levels in between, and if it found those afresh they would cut across the earlier communities. So each is taken from
/// a plain run and fitted to the earlier level, which gives a whole tree to follow.
/// </summary>
internal sealed class MissingLevels(Graph graph, DetectionOptions options, Work work)
{
    private readonly Dictionary<int, CoverTree> _plainRuns = [];

    public PreviousLevels Fill(PreviousLevels previous)
    {
        int main = previous.Main.Number;
        if (main == 0) return previous;
        var levels = WithMainFinished(previous);
        int top = levels[0].Number;
        int bottom = levels[^1].Number;
        if (main > 0) AddLevelsAbove(levels);
        else AddLevelsBelow(levels);

        // Today's graph may have fewer levels in between, so the numbers are counted again from the new level 0.
        int shift = main > 0 ? levels[0].Number : levels[^1].Number;
        if (shift < 0) RepeatTop(levels);
        return previous.With(
            levels.Select(level => new TreeLevel(level.Number - shift, level.Cover, level.Parents)),
            source: number => Math.Clamp(number + shift, top, bottom));
    }

    /// <summary>
    /// The earlier result stood for a coarser level than it now counts as. With a copy of it there, its communities are
    /// joined only at the usual penalty.
    /// </summary>
    private static void RepeatTop(List<TreeLevel> levels)
    {
        var top = levels[0];
        levels[0] = new TreeLevel(top.Number, top.Cover, NodeSets.All(top.Parents.Count));
        levels.Insert(0, new TreeLevel(top.Number - 1, top.Cover));
    }

    /// <summary>The steps build only on a finished level, and an earlier community may have fallen apart since.</summary>
    private List<TreeLevel> WithMainFinished(PreviousLevels previous)
    {
        var main = previous.Main;
        var cover = new FirstLevel(graph, options, work).Refinished(main.Cover);
        var matching = Matching.Of(main.Cover, cover);
        int[] parents = [.. matching.Predecessors.Select(old => old < 0 ? -1 : main.Parents[old])];
        var finished = new TreeLevel(main.Number, cover, parents);
        if (main.Number < 0) return [.. previous.Levels.TakeWhile(level => level != main), finished];
        if (previous.Levels.Count == 1) return [finished];

        var below = previous.Levels[1];
        int[] parentsOfBelow = [.. below.Parents.Select(old => old < 0 ? -1 : matching.Successors[old])];
        return [finished, new TreeLevel(below.Number, below.Cover, parentsOfBelow), .. previous.Levels.Skip(2)];
    }

    /// <summary>Communities that lie mostly in one community of the plain level become a family.</summary>
    private void AddLevelsAbove(List<TreeLevel> levels)
    {
        var step = new CoarserStep(graph, options, work);
        foreach (var plain in PlainRunTo(levels[0].Number - 1).Levels.Reverse())
        {
            var intersections = new Intersections(plain.Cover);
            int[] labels = [.. levels[0].Cover.Sets.Select(set => intersections.MajorityOf(set))];
            if (step.Above(levels[0], labels) is not { } both) continue;
            levels[0] = both.Children;
            levels.Insert(0, both.Parents);
        }
    }

    /// <summary>Each community is divided by those of the plain level that lie mostly in it.</summary>
    private void AddLevelsBelow(List<TreeLevel> levels)
    {
        var step = new FinerStep(graph, options, work);
        foreach (var plain in PlainRunTo(levels[^1].Number).Levels.Skip(1))
        {
            var parents = levels[^1].Cover;
            var intersections = new Intersections(parents);
            var proposals = plain.Cover.Sets.ToLookup(set => intersections.MajorityOf(set));
            var children = step.Below(levels[^1], parent => Fit(parents.Sets[parent], proposals[parent]));
            if (children is not null) levels.Add(children);
        }
    }

    private CoverTree PlainRunTo(int level)
    {
        if (_plainRuns.TryGetValue(level, out var known)) return known;
        return _plainRuns[level] = new Pipeline(graph, options.OfLevel(level), work).Run(previous: null);
    }

    private List<int[]> Fit(int[] members, IEnumerable<int[]> proposals)
    {
        var community = new InducedSubgraph(graph.Adjacency, members);
        return community.ToWhole(Nesting.Fit(community.Graph, community.ToOwn(proposals), options.LeastSize));
    }
}
