using Ueoc.Core.Covers;

namespace Ueoc.Core.Hierarchy;

/// <summary>
/// Takes from what the pipeline made the levels that were asked for, and of each community its members. So one level is
/// always that level of the whole tree.
/// </summary>
internal sealed class Projection(Graph graph, DetectionOptions options, Making making, Work work)
{
    /// <summary>The levels that were asked for, or else the last on the way to them, with ids from 1.</summary>
    public CoverTree Run()
    {
        var extent = Extent();
        var kept = making.Tree.Levels.Where(level => level.Number == extent.Chosen || options.Keeps(level.Number)).ToList();

        // The main level comes first, so that its ids are the same with or without the others.
        var covers = new Dictionary<TreeLevel, Cover>();
        int lastId = 0;
        foreach (var level in kept.OrderBy(level => level.Number != extent.Chosen))
        {
            long[] ids = [.. Enumerable.Range(lastId + 1, level.Parents.Count).Select(id => (long)id)];
            covers[level] = new Cover(OfMembers(level)) { Ids = Array.AsReadOnly(ids), Levels = level.Number == extent.Chosen ? extent : null };
            lastId += ids.Length;
        }

        var levels = kept.Select((level, depth) =>
            new TreeLevel(level.Number, covers[level], depth == 0 ? null : ParentsOf(covers[level], covers[kept[depth - 1]])));
        return new CoverTree(levels, isNumbered: options.Levels is not null) { MinStrength = options.MinStrength };
    }

    private static int[] ParentsOf(Cover children, Cover parents)
    {
        int[] shownAt = new int[parents.Sets.Count];
        foreach (var (index, place) in parents.Source!.Places.Index()) shownAt[place] = index;
        return Array.ConvertAll(children.Source!.Places, place => shownAt[children.Source.Level.Parents[place]]);
    }

    private Cover OfMembers(TreeLevel level)
    {
        int[] places = NodeSets.All(level.Parents.Count);
        if (!graph.HasNonMembers) return new Cover(level.Cover) { Source = new CoverSource(options, making, level, places) };

        int[][] members = [.. level.Cover.Sets.Select(graph.Adjacency.MembersIn)];
        places = [.. places.OrderBy(place => members[place], NodeSets.LargestFirst)];
        return new Cover(graph, MemberMeter.Measure(graph, Array.ConvertAll(places, place => members[place]), work))
        {
            Contrast = level.Cover.Contrast,
            Source = new CoverSource(options, making, level, places),
        };
    }

    /// <summary>An end of the tree is known to be the graph's last level if more were asked for beyond it.</summary>
    private CoverLevels Extent()
    {
        var (top, bottom) = (making.Tree.Levels[0], making.Tree.Levels[^1]);
        if (top.Parents.Count == 0) return new CoverLevels(Chosen: 0, Coarsest: 0, Finest: 0);
        return new CoverLevels(
            Chosen: Math.Clamp(options.MainLevel, top.Number, bottom.Number),
            Coarsest: top.Number > options.AskedLevels.Coarsest && top.Number <= 0 ? top.Number : null,
            Finest: bottom.Number < options.AskedLevels.Finest && bottom.Number >= 0 ? bottom.Number : null);
    }
}
