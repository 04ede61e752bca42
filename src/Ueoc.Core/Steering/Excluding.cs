using Ueoc.Core.Covers;
using Ueoc.Core.Graphs;

namespace Ueoc.Core.Steering;

/// <summary>Finds the communities that exclusions hold for. Unlike a pin, an exclusion does not keep its community from dissolving.</summary>
internal static class Excluding
{
    /// <summary>Each goes to the community that continues its own, or else to the one that has over half of its members.</summary>
    /// <param name="graph">The graph.</param>
    /// <param name="level">One level's communities, whose anchors have been placed.</param>
    /// <param name="exclusions">The instructions for that level that only exclude.</param>
    /// <param name="saved">The saved tree.</param>
    public static void Place(Adjacency graph, List<Branch> level, IEnumerable<Instruction> exclusions, SavedTree saved)
    {
        var members = level.ConvertAll(branch => graph.MembersIn(branch.Nodes));
        foreach (var ofOneLevel in exclusions.GroupBy(own => saved.LevelOf(own.Stored!)))
        {
            var before = saved.At(ofOneLevel.Key);
            var placeOf = before.Index().ToDictionary(own => own.Item.Id, own => own.Index);
            var matching = new Matching(before, members, graph.NodeCount, level.ConvertAll(branch => branch.Guide.Id));
            var overlaps = matching.Overlaps.ToLookup(pair => pair.Previous);
            foreach (var (guide, _, stored) in ofOneLevel)
            {
                int place = placeOf[stored!.Id];
                int next = matching.Successors[place];
                var heirs = overlaps[place].Where(pair => 2 * pair.Shared > stored.Nodes.Length).OrderByDescending(pair => pair.Shared);
                var heir = next >= 0 ? level[next] : heirs.Select(pair => level[pair.Current]).FirstOrDefault();
                heir?.Guide = heir.Guide.With(pinned: [], guide.Excluded) with { Id = heir.Guide.Id ?? (next >= 0 ? stored.Id : null) };
            }
        }
    }

    /// <summary>
    /// Communities can come together, so that one is to hold a node and to keep it out. The pin wins. Where the community is
    /// no anchor, it gives up its id too, and so the exclusion is not met with again.
    /// </summary>
    public static void YieldToAnchors(Draft tree)
    {
        foreach (var anchor in tree.Levels.SelectMany(level => level).Where(branch => branch.Guide.IsAnchor))
        {
            int[] held = anchor.Guide.Fixed;
            foreach (var branch in anchor.Upwards.Where(branch => NodeSets.Common(branch.Guide.Excluded, held).Length > 0))
            {
                var guide = branch.Guide;
                branch.Guide = guide with { Excluded = NodeSets.Without(guide.Excluded, held), Id = guide.Pinned.Length > 0 ? guide.Id : null };
            }
        }
    }
}
