using Ueoc.Core.Graphs;

namespace Ueoc.Core.Local;

/// <summary>Tells a set that has no divisions because it is one community from a set that has none because it is chance.</summary>
internal static class Undivided
{
    /// <summary>The components that are nearly complete or consist of cliques, if they hold most of the nodes that have edges.</summary>
    public static List<int[]> Communities(Adjacency graph)
    {
        int[] linked = [.. Enumerable.Range(0, graph.NodeCount).Where(node => graph.EdgesAt(node) > 0)];
        List<int[]> components = [];
        Tidying.AddConnectedParts(graph, linked, new byte[graph.NodeCount], components);
        components.RemoveAll(component => !IsCohesive(graph, component));
        return components.Sum(component => component.Length) * 2L > linked.Length ? components : [];
    }

    public static bool IsCohesive(Adjacency graph, int[] members) => IsNearlyComplete(graph, members) || Cliques.Of(graph, members) is not null;

    /// <summary>Whether most pairs of a connected set are joined; in a bipartite one such as a star, most pairs across its sides.</summary>
    private static bool IsNearlyComplete(Adjacency graph, int[] members)
    {
        var sides = members.ToDictionary(node => node, _ => 0);
        var (queue, ends, isBipartite) = (new List<int> { members[0] }, 0L, true);
        sides[members[0]] = 1;
        for (int next = 0; next < queue.Count; next++)
        {
            int side = sides[queue[next]];
            foreach (int neighbour in graph.Neighbours(queue[next]))
            {
                if (!sides.TryGetValue(neighbour, out int theirs)) continue;
                (ends, isBipartite) = (ends + 1, isBipartite && theirs != side);
                if (theirs != 0) continue;
                sides[neighbour] = -side;
                queue.Add(neighbour);
            }
        }

        double size = members.Length, left = sides.Values.Count(side => side == 1);
        return ends / 2 >= Constants.NearlyComplete * (isBipartite ? left * (size - left) : size * (size - 1) / 2);
    }
}
