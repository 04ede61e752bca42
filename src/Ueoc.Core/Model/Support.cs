using Ueoc.Core.Graphs;

namespace Ueoc.Core.Model;

/// <summary>
/// By how many nats a partition's evidence exceeds the length of its description. It decides how weights are read.
/// </summary>
/// <param name="OfEdges">The support that it has from which pairs are joined.</param>
/// <param name="OfWeights">The support that it has from which edges are heavy.</param>
internal readonly record struct Support(double OfEdges, double OfWeights)
{
    public double Total => OfEdges + OfWeights;

    /// <summary>
    /// A heavy edge is one coincidence, not several. So the edges are judged without weights, and the weights apart.
    /// </summary>
    public static Support Of(Adjacency graph, int[] labels, Work work)
    {
        var unweighted = Partition.Of(new ContractedGraph(graph.Reweighted(null)), [.. labels], work);
        double ofEdges = new Objective(unweighted.Blocks.Whole()).Support(unweighted.Communities);
        return new Support(ofEdges, OfHeavyEdges(graph, labels));
    }

    /// <summary>The evidence that heavy edges lie inside the communities more often than light ones, less its cost.</summary>
    private static double OfHeavyEdges(Adjacency graph, int[] labels)
    {
        double typical = Weighting.GeometricMean(graph) * (1 + Weighting.Step);
        double inside = 0;
        double heavy = 0;
        double heavyInside = 0;
        for (int node = 0; node < graph.NodeCount; node++)
        {
            var neighbours = graph.Neighbours(node);
            var weights = graph.Weights(node);
            for (int edge = 0; edge < neighbours.Length && neighbours[edge] < node; edge++)
            {
                int isInside = labels[neighbours[edge]] == labels[node] ? 1 : 0;
                int isHeavy = weights[edge] > typical ? 1 : 0;
                inside += isInside;
                heavy += isHeavy;
                heavyInside += isInside & isHeavy;
            }
        }

        double edges = graph.EdgeCount;
        if (heavyInside * edges <= heavy * inside) return 0;
        double share = heavy / edges;
        double between = edges - inside;
        double evidence = Likelihood.Surprise(heavyInside, share * inside, inside)
            + Likelihood.Surprise(heavy - heavyInside, share * between, between);
        return Math.Max(0, evidence - (Math.Log(edges) / 2));
    }
}
