namespace Ueoc.Core.Steady;

/// <summary>Who joined and left what between earlier communities and those of a cover that have the same ids.</summary>
internal static class Moves
{
    /// <summary>The nodes of today's graph, by the community's id.</summary>
    public static IEnumerable<(long Community, int Node, bool Joined)> Between(IReadOnlyList<Former> former, Cover cover)
    {
        var before = former.ToDictionary(community => community.Id, community => community.Nodes);
        var after = cover.Ids.Zip(cover.Communities).ToDictionary(pair => pair.First, pair => pair.Second.Nodes);
        foreach (long id in before.Keys.Union(after.Keys).Order())
        {
            int[] then = before.GetValueOrDefault(id, []), now = after.GetValueOrDefault(id, []);
            foreach (int node in then.Where(node => Array.BinarySearch(now, node) < 0)) yield return (id, node, false);
            foreach (int node in now.Where(node => Array.BinarySearch(then, node) < 0)) yield return (id, node, true);
        }
    }

    /// <summary>The same by name, with the nodes that have left the graph as far as their names are known.</summary>
    public static IEnumerable<MembershipChange> Named(IReadOnlyList<Former> former, Cover cover) =>
        Between(former, cover).Select(move => new MembershipChange(cover.Graph.NameOf(move.Node), move.Community, move.Joined))
            .Concat(former.SelectMany(community =>
                community.Departed.Order(StringComparer.Ordinal).Select(name => new MembershipChange(name, community.Id, false))))
            .OrderBy(change => (change.Community, change.Joined));
}
