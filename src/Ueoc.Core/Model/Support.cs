using Ueoc.Core.Graphs;

namespace Ueoc.Core.Model;

/// <summary>
/// By how many nats a partition's evidence exceeds the length of its description. It decides how weights are read.
/// </summary>
/// <param name="OfEdges">The support that it has from which pairs are joined.</param>
/// <param name="OfWeights">The support that it has from which edges are heavy.</param>
internal readonly record struct Support(double OfEdges, double OfWeights)
{
    // The sizes of nodes explain their weights only roughly, and in a large graph a faint misfit adds up to much
    // evidence. So the weights must give this many nats for each edge inside, or between if those are fewer.
    private const double MisfitPerEdge = 0.1;

    public double Total => OfEdges + OfWeights;

    public bool WeightsSayMore => OfWeights > Math.Max(0, OfEdges);

    /// <summary>
    /// A heavy edge is one coincidence, not several. So the edges are judged without weights, and the weights apart.
    /// </summary>
    /// <param name="sharp">The graph, with its weights read sharply.</param>
    /// <param name="labels">The partition.</param>
    /// <param name="work">The threads.</param>
    public static Support Of(Adjacency sharp, int[] labels, Work work) => new(OfEdgesAlone(sharp, labels, work), OfHeavyEdges(sharp, labels));

    /// <summary>The most that any weights could say. Being heavy or light tells one bit for each edge at most.</summary>
    public static double MostOfWeights(Adjacency graph) => graph.EdgeCount * Math.Log(2);

    public static double OfEdgesAlone(Adjacency graph, int[] labels, Work work)
    {
        var unweighted = Partition.Of(new ContractedGraph(graph.Reweighted(null)), [.. labels], work);
        return new Objective(unweighted.Blocks.Whole()).Support(unweighted.Communities);
    }

    /// <summary>
    /// The evidence that heavy edges lie inside the communities more often than light ones, less its cost. The line
    /// between light and heavy is drawn where it says most, and naming it is part of the cost.
    /// </summary>
    public static double OfHeavyEdges(Adjacency sharp, int[] labels)
    {
        var byCount = Array.FindAll(EdgesByCount(sharp, labels), entry => entry.All > 0);
        double edges = sharp.EdgeCount;
        double inside = byCount.Sum(entry => entry.Inside);
        double between = edges - inside;
        var heavy = (All: 0.0, Inside: 0.0);
        double best = 0;
        foreach (var next in byCount.Reverse())
        {
            heavy = (heavy.All + next.All, heavy.Inside + next.Inside);
            if (heavy.Inside * edges <= heavy.All * inside) continue;
            double share = heavy.All / edges;
            double evidence = Likelihood.Surprise(heavy.Inside, share * inside, inside)
                + Likelihood.Surprise(heavy.All - heavy.Inside, share * between, between);
            best = Math.Max(best, evidence);
        }

        double cost = (Math.Log(edges) / 2) + Math.Log(byCount.Length) + (MisfitPerEdge * Math.Min(inside, between));
        return Math.Max(0, best - cost);
    }

    /// <summary>How many edges have each count from 0 to 1, in steps, and how many of those lie inside a community.</summary>
    private static (int All, int Inside)[] EdgesByCount(Adjacency counts, int[] labels)
    {
        var byCount = new (int All, int Inside)[1 + (int)(1 / Weighting.Step)];
        for (int node = 0; node < counts.NodeCount; node++)
        {
            var neighbours = counts.Neighbours(node);
            var weights = counts.Weights(node);
            for (int edge = 0; edge < neighbours.Length && neighbours[edge] < node; edge++)
            {
                ref var entry = ref byCount[(int)(Math.Min(1, weights[edge]) / Weighting.Step)];
                entry.All++;
                entry.Inside += labels[neighbours[edge]] == labels[node] ? 1 : 0;
            }
        }

        return byCount;
    }
}
