using Ueoc.Core;
using Ueoc.Neo4j.Model;

namespace Ueoc.Neo4j.Planning;

/// <summary>Finds where the members of dissolving communities have gone.</summary>
internal static class Successors
{
    /// <summary>For each that has one, the id of the new community with over half of its members, at the nearest level.</summary>
    public static Dictionary<long, long> Of(ScopeInput input, CoverTree tree)
    {
        var ids = tree.All.Select(placed => placed.Id).ToHashSet();
        var successors = new Dictionary<long, long>();
        foreach (var dissolving in input.Stored.Where(community => !ids.Contains(community.Id)))
        {
            // An interrupted write has already moved some of the members.
            long intended = input.State.Pending?.Successors.GetValueOrDefault(dissolving.Id) ?? 0;
            long? successor = ids.Contains(intended) ? intended : Find(dissolving, tree);
            if (successor is not null) successors[dissolving.Id] = successor.Value;
        }

        return successors;
    }

    private static long? Find(StoredCommunity dissolving, CoverTree tree)
    {
        long level = dissolving.Measures.Level ?? tree.Main.Number;
        var cover = tree.Levels.MinBy(own => Math.Abs(own.Number - level))!.Cover;
        return dissolving.Nodes.SelectMany(node => cover.CommunitiesOf(node).ToArray())
            .CountBy(community => community)
            .Where(shared => 2L * shared.Value > dissolving.Size)
            .OrderByDescending(shared => (shared.Value, shared.Key))
            .Select(shared => (long?)cover.Ids[shared.Key])
            .FirstOrDefault();
    }
}
