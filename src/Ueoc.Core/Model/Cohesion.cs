using Ueoc.Core.Graphs;

namespace Ueoc.Core.Model;

/// <summary>
/// Tells a graph that has no divisions because it is one community from a graph that has none because it is chance.
/// </summary>
internal static class Cohesion
{
    // A set with this share of its pairs joined is nearly complete. A graph of coin tosses, at a half, is not.
    private const double NearlyComplete = 0.6;

    /// <summary>
    /// The cohesive components in which none of these sets lies. A search may cut a graph of a few edges into sets that
    /// are each too small to pass.
    /// </summary>
    public static IEnumerable<int[]> ComponentsBeside(Adjacency graph, int[][] sets)
    {
        bool[] isMember = new bool[graph.NodeCount];
        foreach (int[] set in sets)
        {
            foreach (int node in set) isMember[node] = true;
        }

        int[] outliers = [.. Enumerable.Range(0, graph.NodeCount).Where(node => !isMember[node] && graph.EdgesAt(node) > 0)];
        return new ConnectedParts(graph).Of(outliers).Where(part => graph.IsClosed(part) && Holds(graph, part));
    }

    /// <summary>Whether a set is nearly complete, or consists of <see cref="Cliques"/>.</summary>
    public static bool Holds(Adjacency graph, int[] members) =>
        IsNearlyComplete(graph.Among(members)) || Cliques.Of(graph, members) is not null;

    /// <summary>
    /// Whether most pairs of a connected set are joined. In a bipartite one, such as a star, only pairs across count.
    /// </summary>
    private static bool IsNearlyComplete(Adjacency set)
    {
        // A side is 1 or -1, and 0 until the member is reached.
        int[] sides = new int[set.NodeCount];
        sides[0] = 1;
        List<int> queue = new(set.NodeCount) { 0 };
        long ends = 0;
        bool isBipartite = true;
        for (int next = 0; next < queue.Count; next++)
        {
            int side = sides[queue[next]];
            foreach (int neighbour in set.Neighbours(queue[next]))
            {
                ends++;
                isBipartite &= sides[neighbour] != side;
                if (sides[neighbour] != 0) continue;
                sides[neighbour] = -side;
                queue.Add(neighbour);
            }
        }

        double size = set.NodeCount;
        double left = sides.Count(1);
        double pairs = isBipartite ? left * (size - left) : size * (size - 1) / 2;
        return ends / 2 >= NearlyComplete * pairs;
    }
}
