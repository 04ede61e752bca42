namespace Ueoc.Core.Graphs;

/// <summary>The shortest paths from one node of a connected graph.</summary>
internal sealed class BreadthFirstTree
{
    public BreadthFirstTree(Adjacency graph, int root)
    {
        Order = new int[graph.NodeCount];
        Above = new int[graph.NodeCount];
        Array.Fill(Above, -1);
        Order[0] = root;
        for (int next = 0, count = 1; next < count; next++)
        {
            foreach (int neighbour in graph.Neighbours(Order[next]))
            {
                if (Above[neighbour] >= 0 || neighbour == root) continue;
                Above[neighbour] = Order[next];
                Order[count++] = neighbour;
            }
        }
    }

    /// <summary>The nodes in order of their distance from the root.</summary>
    public int[] Order { get; }

    /// <summary>The node by which each was reached, or -1 for the root.</summary>
    public int[] Above { get; }
}
