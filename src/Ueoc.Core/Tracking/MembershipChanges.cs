namespace Ueoc.Core.Tracking;

/// <summary>
/// Who joined and left what, between saved communities and those of a tree that have the same ids. The lists are worked
/// out only when they are read.
/// </summary>
internal static class MembershipChanges
{
    /// <summary>The nodes of today's graph, in the order of the communities' ids.</summary>
    public static IEnumerable<(long Community, int Node, bool Joined)> ByNode(IReadOnlyList<SavedCommunity> saved, CoverTree tree)
    {
        var before = saved.ToDictionary(community => community.Id, community => community.Nodes);
        var after = tree.All.ToDictionary(placed => placed.Id, placed => placed.Community.Nodes);
        foreach (long id in before.Keys.Union(after.Keys).Order())
        {
            int[] then = before.GetValueOrDefault(id, []);
            int[] now = after.GetValueOrDefault(id, []);
            foreach (int node in then.Where(node => Array.BinarySearch(now, node) < 0)) yield return (id, node, false);
            foreach (int node in now.Where(node => Array.BinarySearch(then, node) < 0)) yield return (id, node, true);
        }
    }

    /// <summary>The same by name, with the nodes that have left the graph as far as their names are known.</summary>
    public static IEnumerable<MembershipChange> ByName(IReadOnlyList<SavedCommunity> saved, CoverTree tree)
    {
        var levels = saved.ToDictionary(community => community.Id, community => community.Level);
        foreach (var placed in tree.IsNumbered ? tree.All : []) levels[placed.Id] = placed.Level.Number;

        var present = ByNode(saved, tree).Select(move => Of(tree.Graph.FullNameOf(move.Node), move.Community, move.Joined));
        var departed = saved.SelectMany(community => community.Departed
            .OrderBy(name => name.Packed, StringComparer.Ordinal)
            .Select(name => Of(name, community.Id, joined: false)));
        foreach (var change in present.Concat(departed).OrderBy(change => (change.Community, change.Joined))) yield return change;

        MembershipChange Of(NodeName node, long id, bool joined) =>
            new(node.Name, id, joined) { Label = node.Label, Level = levels.GetValueOrDefault(id) };
    }
}
