using Ueoc.Core.Graphs;

namespace Ueoc.Core.Model;

/// <summary>
/// A count of purchases or trips is about size(a) × size(b) × preference, and only the preference says who belongs
/// together. This fits the sizes, as in a gravity model, and leaves the preferences.
/// </summary>
internal static class Preferences
{
    // The sizes hardly change after so many rounds.
    private const int Rounds = 8;

    // If the sizes leave less than this share of the weights' spread, that is only the error of their fit.
    private const double FittingError = 0.02;

    /// <summary>
    /// For each edge, by how many standard deviations its logarithm is above what the sizes of its ends lead one to
    /// expect. All are 0 if the sizes explain every weight.
    /// </summary>
    /// <param name="graph">The graph.</param>
    /// <param name="typical">The geometric mean of its weights.</param>
    public static float[] Of(Adjacency graph, double typical)
    {
        float[] logs = [.. graph.AllWeights];
        foreach (ref float log in logs.AsSpan()) log = (float)Math.Log(log / typical);

        double spreadOfWeights = Spread(logs);
        SubtractSizes(graph, logs);
        double spread = Spread(logs);
        double scale = spread > FittingError * spreadOfWeights ? 1 / spread : 0;
        foreach (ref float log in logs.AsSpan()) log = (float)(log * scale);
        return logs;
    }

    /// <summary>Each node in turn takes the size at which its edges are as heavy as expected, on average.</summary>
    private static void SubtractSizes(Adjacency graph, float[] logs)
    {
        double lightest = logs.Min();
        double[] sizes = new double[graph.NodeCount];
        for (int round = 0; round < Rounds; round++)
        {
            for (int node = 0, edge = 0; node < sizes.Length; node++)
            {
                double excess = 0;
                foreach (int neighbour in graph.Neighbours(node)) excess += logs[edge++] - Expected(node, neighbour);
                sizes[node] += excess / Math.Max(1, graph.EdgesAt(node));
            }
        }

        for (int node = 0, edge = 0; node < sizes.Length; node++)
        {
            foreach (int neighbour in graph.Neighbours(node)) logs[edge++] -= (float)Expected(node, neighbour);
        }

        // Two rare products that have an edge at all were bought together once, and that is no surprise.
        double Expected(int node, int neighbour) => Math.Max(lightest, sizes[node] + sizes[neighbour]);
    }

    /// <summary>The standard deviation of values whose mean is 0.</summary>
    private static double Spread(float[] values) => Math.Sqrt(values.Average(value => (double)value * value));
}
