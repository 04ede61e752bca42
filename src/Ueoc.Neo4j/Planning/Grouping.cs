using Ueoc.Neo4j.Model;

namespace Ueoc.Neo4j.Planning;

/// <summary>Cuts a job's partitions into the groups that are leased, read and written together.</summary>
internal static class Grouping
{
    // Each transaction renews the lease of every partition in its group.
    private const int MostPartitions = 1_000;

    /// <summary>Groups in the order of their names, which is also the order of their locks.</summary>
    /// <param name="sizes">The scopes. A job's own scope comes last and alone, since it holds the partitions' id counter.</param>
    /// <param name="shares">Into about how many groups the nodes are cut even if they all fit, so that replicas can share them.</param>
    /// <param name="fits">Whether so many nodes and edges fit in memory. A partition that does not is a group of its own.</param>
    public static List<Scope[]> Cut(IReadOnlyList<ScopeSize> sizes, int shares, Func<long, long, bool> fits)
    {
        var partitions = sizes.Where(size => size.Scope.Partition is not null).OrderBy(size => size.Scope.Name, StringComparer.Ordinal);
        long share = (sizes.Sum(size => size.Nodes) + shares - 1) / shares, nodes = 0, edges = 0;
        var groups = new List<List<Scope>>();
        foreach (var size in partitions)
        {
            bool isFull = groups is [] or [.., { Count: MostPartitions }] || (nodes >= share && size.Nodes > 0);
            if (isFull || !fits(nodes + size.Nodes, edges + size.Edges))
            {
                groups.Add([]);
                (nodes, edges) = (0, 0);
            }

            groups[^1].Add(size.Scope);
            (nodes, edges) = (nodes + size.Nodes, edges + size.Edges);
        }

        groups.AddRange(sizes.Where(size => size.Scope.Partition is null).Select(size => new List<Scope> { size.Scope }));
        return groups.ConvertAll(group => group.ToArray());
    }
}
