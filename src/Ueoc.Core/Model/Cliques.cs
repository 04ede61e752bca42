using Ueoc.Core.Graphs;

namespace Ueoc.Core.Model;

/// <summary>
/// The one exception to the objective. A handful of edges cannot pay for a description, and a partition cannot show a
/// shared node. So where a set is nothing but cliques that hang on each other by one edge or one node, those cliques
/// are the communities.
/// </summary>
internal static class Cliques
{
    private const int MostOnStack = 256;

    /// <summary>The cliques of three or more that a connected set consists of, or null if it is anything else.</summary>
    /// <param name="graph">The graph.</param>
    /// <param name="members">The set, ascending.</param>
    public static List<int[]>? Of(Adjacency graph, int[] members)
    {
        // Most sets of a sparse graph have a leaf, and that is quickly seen.
        foreach (int node in members)
        {
            if (graph.EdgesAt(node) < 2) return null;
        }

        List<int[]> cliques = [];
        HashSet<int> covered = [];
        HashSet<int> taken = [];
        long spanned = 0;
        foreach (int node in members)
        {
            // Each clique is listed by its first member. In a tree of cliques, an edge is in just one.
            taken.Clear();
            int[] neighbours = Among(graph, node, members);
            foreach (int neighbour in neighbours)
            {
                if (taken.Contains(neighbour)) continue;
                int[] clique = [neighbour, .. Among(graph, neighbour, neighbours)];
                if (!Array.TrueForAll(clique, taken.Add)) return null;
                if (clique.Min() < node) continue;
                if (Array.Exists(clique, member => Among(graph, member, neighbours).Length != clique.Length - 1)) return null;
                spanned += clique.Length;
                if (clique.Length == 1) continue;
                cliques.Add([node, .. clique.Order()]);
                covered.UnionWith(cliques[^1]);
            }

            if (!covered.Contains(node) || spanned >= members.Length) return null;
            if (cliques[0].Length == members.Length) break;
        }

        return cliques;
    }

    /// <summary>A node's neighbours in an ascending set, found by going through the shorter of the two.</summary>
    private static int[] Among(Adjacency graph, int node, int[] set)
    {
        var row = graph.Neighbours(node);
        var shorter = row.Length < set.Length ? row : set;
        var longer = row.Length < set.Length ? set : row;
        var both = shorter.Length <= MostOnStack ? stackalloc int[shorter.Length] : new int[shorter.Length];
        int count = 0;
        foreach (int other in shorter)
        {
            if (longer.BinarySearch(other) >= 0) both[count++] = other;
        }

        return [.. both[..count]];
    }
}
