using Ueoc.Core.Covers;

namespace Ueoc.Core.Hierarchy;

/// <summary>
/// Takes from what the pipeline made the levels that were asked for, and of each community its members. A minimum
/// strength is applied only here, so it cannot change what the search finds.
/// </summary>
internal sealed class Projection(Graph graph, DetectionOptions options, Making making, Work work)
{
    /// <summary>The levels that were asked for, or else the last on the way to them, with ids from 1.</summary>
    public CoverTree Run()
    {
        var extent = Extent();
        var kept = making.Tree.Levels.Where(level => level.Number == extent.Chosen || options.Keeps(level.Number)).ToList();
        var covers = kept.ConvertAll(OfMembers);
        if (options.MinStrength is not null) covers = WithOverlapsByStrength(kept, covers);

        // The main level comes first, so that its ids are the same with or without the others.
        int lastId = 0;
        foreach (var (depth, level) in kept.Index().OrderBy(own => own.Item.Number != extent.Chosen))
        {
            long[] ids = [.. Enumerable.Range(lastId + 1, level.Parents.Count).Select(id => (long)id)];
            covers[depth] = new Cover(covers[depth]) { Ids = Array.AsReadOnly(ids), Levels = level.Number == extent.Chosen ? extent : null };
            lastId += ids.Length;
        }

        var levels = kept.Select((level, depth) =>
            new TreeLevel(level.Number, covers[depth], depth == 0 ? null : ParentsOf(covers[depth], covers[depth - 1])));
        return new CoverTree(levels, isNumbered: options.Levels is not null) { MinStrength = options.MinStrength };
    }

    private static int[] ParentsOf(Cover children, Cover parents)
    {
        int[] shownAt = new int[parents.Sets.Count];
        foreach (var (index, place) in parents.Source!.Places.Index()) shownAt[place] = index;
        return Array.ConvertAll(children.Source!.Places, place => shownAt[children.Source.Level.Parents[place]]);
    }

    /// <summary>The place of each node's primary community in the level that a cover shows. A member's is the one shown.</summary>
    private static int[] PrimariesBehind(Cover shown) =>
    [
        .. shown.Primaries().Select((primary, node) => primary < 0 ? shown.Source!.Level.Cover.PrimaryOf(node) : shown.Source!.Places[primary]),
    ];

    private Cover OfMembers(TreeLevel level) => graph.HasNonMembers
        ? Showing(level, level.Cover.Sets, primaries: null)
        : new Cover(level.Cover) { Source = new CoverSource(options, making, level, NodeSets.All(level.Parents.Count)) };

    private List<Cover> WithOverlapsByStrength(List<TreeLevel> levels, List<Cover> covers)
    {
        var primaries = covers.ConvertAll(PrimariesBehind);
        int[][][] sets = new StrengthRule(graph.Adjacency, levels, options).Run(primaries);
        return [.. levels.Select((level, depth) => Showing(level, sets[depth], primaries[depth]))];
    }

    /// <summary>The cover of the members of some sets, which stand for a level's communities.</summary>
    /// <param name="level">The level.</param>
    /// <param name="sets">A set for each of its communities.</param>
    /// <param name="primaries">The place of each node's primary community there, if that need not be its strongest.</param>
    private Cover Showing(TreeLevel level, IReadOnlyList<int[]> sets, int[]? primaries)
    {
        int[][] members = [.. sets.Select(graph.Adjacency.MembersIn)];
        int[] places = [.. NodeSets.All(members.Length).OrderBy(place => members[place], NodeSets.LargestFirst)];
        var communities = MemberMeter.Measure(graph, Array.ConvertAll(places, place => members[place]), work);
        var primaryMembers = places.Select(place => primaries is null ? [] : Array.FindAll(members[place], node => primaries[node] == place));
        return new Cover(graph, communities, primaryMembers, Array.ConvertAll(places, place => level.Cover.Guides[place]))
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
