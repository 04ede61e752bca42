using Ueoc.Core.Graphs;

namespace Ueoc.Core.Model;

/// <summary>Turns weights in any unit into the counts of edges that the objective's likelihood is made for.</summary>
internal static class Weighting
{
    /// <summary>The reading that a search tries first, and the only one of the methods that compare none.</summary>
    public const Contrast FirstContrast = Contrast.Soft;

    /// <summary>
    /// Counts are whole steps, which add up exactly and hide the rounding of one unit's weights against another's.
    /// </summary>
    public const float Step = 1f / 256;

    /// <summary>Whether a graph's weights differ at all.</summary>
    public static bool Matter(Adjacency graph) => graph.AllWeights is [var first, .. var rest] && rest.ContainsAnyExcept(first);

    /// <summary>A cover's graph, with the weights as its search read them.</summary>
    public static Adjacency CountsOf(Cover cover) => Apply(cover.Graph.Adjacency, ContrastOf(cover));

    /// <summary>
    /// How a cover's search read the weights. A cover from a file does not say. It is then taken to have read them
    /// sharply if they support it more than the edges do, since a search tries that only in such a graph.
    /// </summary>
    public static Contrast ContrastOf(Cover cover)
    {
        if (cover.Contrast is { } known) return known;
        if (!Matter(cover.Graph.Adjacency)) return FirstContrast;
        int[] labels = Array.ConvertAll(cover.Whole.Primaries(), primary => primary + 1);
        var support = Support.Of(cover.Graph.Adjacency, labels, Work.OnOneThread());
        return support.Total > 0 && support.OfWeights > support.OfEdges ? Contrast.Sharp : FirstContrast;
    }

    /// <summary>
    /// A weight counts as ln(1 + weight / geometric mean), so that a few huge ones do not drown the rest, raised to the
    /// contrast's power. The counts are scaled so that a heavy edge is about 1. More would pass for several
    /// coincidences, and make communities of noise.
    /// </summary>
    /// <remarks>
    /// Weights in a narrow band, such as similarities, would all count alike. So the sharp reading first stretches their
    /// logarithms to a standard deviation of 1.
    /// </remarks>
    public static Adjacency Apply(Adjacency graph, Contrast contrast)
    {
        var weights = graph.AllWeights;
        if (!Matter(graph)) return weights.IsEmpty ? graph : graph.Reweighted(null);

        double typical = GeometricMean(graph);
        double stretch = contrast == Contrast.Sharp ? Math.Max(1, 1 / SpreadOfLogs(graph, typical)) : 1;
        double emphasis = 0;
        double emphasised = 0;
        float[] counts = new float[weights.Length];
        for (int edge = 0; edge < counts.Length; edge++)
        {
            double ratio = weights[edge] / typical;
            counts[edge] = (float)Raise(stretch == 1 ? Math.Log(1 + ratio) : Softplus(stretch * Math.Log(ratio)));
            double raised = Raise(counts[edge]);
            emphasis += raised;
            emphasised += raised * counts[edge];
        }

        // A heavy edge is the mean count, with more emphasis on large counts the sharper the contrast.
        double heavy = emphasised / emphasis;
        foreach (ref float count in counts.AsSpan()) count = Step * (float)Math.Max(1, Math.Round(count / heavy / Step));
        return graph.Reweighted(counts);

        double Raise(double value) => contrast == Contrast.Soft ? Math.Sqrt(value) : value * value;
    }

    /// <summary>The counts for judging a set. However heavy an edge is, it is one coincidence, and counts as at most 1.</summary>
    public static Adjacency Capped(Adjacency counts)
    {
        if (counts.AllWeights.IsEmpty) return counts;
        float[] capped = [.. counts.AllWeights];
        foreach (ref float count in capped.AsSpan()) count = Math.Min(1, count);
        return counts.Reweighted(capped);
    }

    public static double GeometricMean(Adjacency graph)
    {
        double logs = 0;
        foreach (float weight in graph.AllWeights) logs += Math.Log(weight);
        return Math.Exp(logs / graph.AllWeights.Length);
    }

    private static double SpreadOfLogs(Adjacency graph, double typical)
    {
        double squares = 0;
        foreach (float weight in graph.AllWeights) squares += Math.Pow(Math.Log(weight / typical), 2);
        return Math.Sqrt(squares / graph.AllWeights.Length);
    }

    /// <summary>ln(1 + eˣ), without overflow.</summary>
    private static double Softplus(double x) => Math.Max(x, 0) + Math.Log(1 + Math.Exp(-Math.Abs(x)));
}
