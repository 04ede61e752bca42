namespace Ueoc.Core.Steady;

/// <summary>Who joined and left what between earlier communities and those of a tree that have the same ids.</summary>
internal static class Moves
{
    /// <summary>The nodes of today's graph, by the community's id.</summary>
    public static IEnumerable<(long Community, int Node, bool Joined)> Between(IReadOnlyList<Former> former, CoverTree tree)
    {
        var before = former.ToDictionary(community => community.Id, community => community.Nodes);
        var after = tree.All.ToDictionary(placed => placed.Id, placed => placed.Community.Nodes);
        foreach (long id in before.Keys.Union(after.Keys).Order())
        {
            int[] then = before.GetValueOrDefault(id, []), now = after.GetValueOrDefault(id, []);
            foreach (int node in then.Where(node => Array.BinarySearch(now, node) < 0)) yield return (id, node, false);
            foreach (int node in now.Where(node => Array.BinarySearch(then, node) < 0)) yield return (id, node, true);
        }
    }

    /// <summary>The same by name, with the nodes that have left the graph as far as their names are known.</summary>
    public static IEnumerable<MembershipChange> Named(IReadOnlyList<Former> former, CoverTree tree)
    {
        var levels = former.ToDictionary(community => community.Id, community => community.Level);
        foreach (var placed in tree.IsNumbered ? tree.All : []) levels[placed.Id] = placed.Level.Number;
        return Between(former, tree).Select(move => Of(tree.Graph.FullNameOf(move.Node), move.Community, move.Joined))
            .Concat(former.SelectMany(community =>
                community.Departed.OrderBy(name => name.Packed, StringComparer.Ordinal).Select(name => Of(name, community.Id, false))))
            .OrderBy(change => (change.Community, change.Joined));

        MembershipChange Of(NodeName node, long id, bool joined) =>
            new(node.Name, id, joined) { Label = node.Label, Level = levels.GetValueOrDefault(id) };
    }
}
