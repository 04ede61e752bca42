using Ueoc.Core.Covers;
using Ueoc.Core.Graphs;
using Ueoc.Core.Model;

namespace Ueoc.Core.Search;

/// <summary>The small clusters that grow from single nodes when naming their members costs nothing.</summary>
internal static class Clusters
{
    /// <summary>Those inside each of some sets, of which each is taken as a graph of its own. They are connected.</summary>
    public static List<int[]> Within(Adjacency graph, List<int[]> sets, Work work) => work.Collect<int[]>(sets.Count, (_, set, clusters) =>
    {
        var own = new InducedSubgraph(graph, sets[set]);
        clusters.AddRange(own.ToWhole(ConnectedSetsOf(own.Graph, Of(own.Graph, work.Alone).Labels)));
    });

    public static Partition Of(Adjacency graph, Work work)
    {
        var partition = Partition.Singletons(new ContractedGraph(graph));
        if (graph.EdgeCount > 0) Merging.Settle(partition, new Objective(partition.Blocks.Whole()) { NamingWeight = 0 }, work);
        return partition;
    }

    public static List<int[]> ConnectedSetsOf(Adjacency graph, int[] labels) =>
        ConnectedParts.OfAll(graph, Memberships.OfLabels(labels).Sets(labels.Length), Work.OnOneThread());
}
