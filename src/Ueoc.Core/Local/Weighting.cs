using Ueoc.Core.Graphs;

namespace Ueoc.Core.Local;

/// <summary>How far apart light and heavy edges are taken to be.</summary>
internal enum Contrast
{
    /// <summary>The square root. It suits counts of events, which add noise to what the edges say.</summary>
    Soft,

    /// <summary>The square. It suits graphs where nearly all pairs are joined, or the edges say nothing.</summary>
    Sharp,
}

/// <summary>Turns weights in any unit into the counts of edges that the objective's likelihood is made for.</summary>
internal static class Weighting
{
    // Whole steps add up exactly, and hide the rounding by which one unit's weights differ from another's.
    public const float Step = 1f / 256;

    /// <summary>Whether a graph's weights differ at all.</summary>
    public static bool Matter(Adjacency graph) => graph.AllWeights is [var first, .. var rest] && rest.ContainsAnyExcept(first);

    /// <summary>
    /// A weight counts as ln(1 + weight / geometric mean), so that a few huge ones do not drown the rest, at a contrast. The
    /// counts are scaled so that a heavy edge is about 1: more would pass for several coincidences, and make communities of noise.
    /// </summary>
    public static Adjacency Apply(Adjacency graph, Contrast contrast)
    {
        var weights = graph.AllWeights;
        if (!Matter(graph)) return weights.IsEmpty ? graph : graph.Reweighted(null);

        double typical = Typical(graph), emphasis = 0, emphasised = 0;
        float[] counts = new float[weights.Length];
        for (int edge = 0; edge < counts.Length; edge++)
        {
            double count = counts[edge] = (float)Raise(Math.Log(1 + (weights[edge] / typical)));
            (emphasis, emphasised) = (emphasis + Raise(count), emphasised + (Raise(count) * count));
        }

        // A heavy edge is the mean count, with more emphasis on large counts the sharper the contrast.
        double heavy = emphasised / emphasis;
        foreach (ref float count in counts.AsSpan()) count = Step * (float)Math.Max(1, Math.Round(count / heavy / Step));
        return graph.Reweighted(counts);

        double Raise(double value) => contrast == Contrast.Soft ? Math.Sqrt(value) : value * value;
    }

    /// <summary>The evidence that edges above the typical weight lie inside the communities more often than the others, less its cost.</summary>
    public static double Support(Adjacency graph, int[] labels)
    {
        double inside = 0, heavy = 0, heavyInside = 0, edges = graph.EdgeCount, typical = Typical(graph) * (1 + Step);
        for (int node = 0; node < graph.NodeCount; node++)
        {
            var neighbours = graph.Neighbours(node);
            var weights = graph.Weights(node);
            for (int edge = 0; edge < neighbours.Length && neighbours[edge] < node; edge++)
            {
                int isInside = labels[neighbours[edge]] == labels[node] ? 1 : 0, isHeavy = weights[edge] > typical ? 1 : 0;
                (inside, heavy, heavyInside) = (inside + isInside, heavy + isHeavy, heavyInside + (isInside & isHeavy));
            }
        }

        double share = heavy / edges, between = edges - inside;
        if (heavyInside * edges <= heavy * inside) return 0;
        double evidence = Objective.Surprise(heavyInside, share * inside, inside)
            + Objective.Surprise(heavy - heavyInside, share * between, between);
        return Math.Max(0, evidence - (Math.Log(edges) / 2));
    }

    /// <summary>The geometric mean of the weights.</summary>
    private static double Typical(Adjacency graph)
    {
        double logs = 0;
        foreach (float weight in graph.AllWeights) logs += Math.Log(weight);
        return Math.Exp(logs / graph.AllWeights.Length);
    }
}
