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

    // A sharp count is a half where a weight is this many standard deviations above what its ends lead one to expect.
    private const double HalfWay = 1.5;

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
        var graph = cover.Graph.Adjacency;
        if (!Matter(graph)) return FirstContrast;
        int[] labels = Array.ConvertAll(cover.Whole.Primaries(), primary => primary + 1);
        var support = Support.Of(Apply(graph, Contrast.Sharp), labels, Work.OnOneThread());
        return support.Total > 0 && support.WeightsSayMore ? Contrast.Sharp : FirstContrast;
    }

    /// <summary>
    /// The counts are scaled so that a heavy edge is about 1. More would pass for several coincidences, and make
    /// communities of noise.
    /// </summary>
    public static Adjacency Apply(Adjacency graph, Contrast contrast)
    {
        if (!Matter(graph)) return graph.AllWeights.IsEmpty ? graph : graph.Reweighted(null);
        float[] counts = contrast == Contrast.Soft ? SoftCounts(graph) : SharpCounts(graph);

        // A heavy edge is the mean count, with more emphasis on large counts the sharper the contrast.
        double emphasis = 0;
        double emphasised = 0;
        foreach (double count in counts)
        {
            double raised = contrast == Contrast.Soft ? Math.Sqrt(count) : count * count;
            emphasis += raised;
            emphasised += raised * count;
        }

        double heavy = emphasised / emphasis;
        foreach (ref float count in counts.AsSpan()) count = Step * (float)Math.Max(1, Math.Round(count / heavy / Step));
        return graph.Reweighted(counts);
    }

    /// <summary>The counts for judging a set. However heavy an edge is, it is one coincidence, and counts as at most 1.</summary>
    public static Adjacency Capped(Adjacency counts)
    {
        if (counts.AllWeights.IsEmpty) return counts;
        float[] capped = [.. counts.AllWeights];
        foreach (ref float count in capped.AsSpan()) count = Math.Min(1, count);
        return counts.Reweighted(capped);
    }

    /// <summary>The root of ln(1 + weight / geometric mean), so that a few huge weights do not drown the rest.</summary>
    private static float[] SoftCounts(Adjacency graph)
    {
        double typical = GeometricMean(graph);
        float[] counts = [.. graph.AllWeights];
        foreach (ref float count in counts.AsSpan()) count = (float)Math.Sqrt(Math.Log(1 + (count / typical)));
        return counts;
    }

    /// <summary>A curve that rises from 0 to 1 with an edge's preference, so that the largest do not drown the rest.</summary>
    private static float[] SharpCounts(Adjacency graph)
    {
        float[] counts = Preferences.Of(graph, GeometricMean(graph));
        foreach (ref float count in counts.AsSpan()) count = (float)(1 / (1 + Math.Exp(2 * (HalfWay - count))));
        return counts;
    }

    private static double GeometricMean(Adjacency graph)
    {
        double logs = 0;
        foreach (float weight in graph.AllWeights) logs += Math.Log(weight);
        return Math.Exp(logs / graph.AllWeights.Length);
    }
}
