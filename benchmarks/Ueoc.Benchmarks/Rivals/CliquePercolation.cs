using Ueoc.Core.Graphs;

namespace Ueoc.Benchmarks.Rivals;

/// <summary>CPM (Palla et al. 2005) for k = 4: a community is a chain of 4-cliques in which each shares a triangle with the next.</summary>
internal static class CliquePercolation
{
    public static IEnumerable<IEnumerable<int>> Run(Adjacency graph)
    {
        var (triangles, parents) = (new Dictionary<(int A, int B, int C), int>(), new List<int>());
        for (int a = 0; a < graph.NodeCount; a++)
        {
            int[] afterA = Later(a, graph.Neighbours(a).ToArray());
            foreach (int b in afterA)
            {
                int[] afterB = Later(b, afterA);
                foreach (int c in afterB)
                {
                    foreach (int d in Later(c, afterB))
                    {
                        int root = Root((a, b, c));
                        foreach (int other in (int[])[Root((a, b, d)), Root((a, c, d)), Root((b, c, d))]) parents[other] = root;
                    }
                }
            }
        }

        return triangles.Keys.ToList().GroupBy(Root).Select(chain => chain.SelectMany(triangle => (int[])[triangle.A, triangle.B, triangle.C]));

        int[] Later(int node, int[] candidates) =>
            Array.FindAll(candidates, other => other > node && graph.Neighbours(node).BinarySearch(other) >= 0);

        int Root((int, int, int) triangle)
        {
            if (triangles.TryAdd(triangle, parents.Count)) parents.Add(parents.Count);
            int index = triangles[triangle];
            while (parents[index] != index) index = parents[index] = parents[parents[index]];
            return index;
        }
    }
}
