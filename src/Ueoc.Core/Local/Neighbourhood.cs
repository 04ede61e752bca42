using Ueoc.Core.Graphs;
using Ueoc.Core.Walks;

namespace Ueoc.Core.Local;

/// <summary>
/// One node's community. The walk's null model doubles from the node's neighbourhood until the cut stops
/// improving, and the best cut is then trimmed and filled by its members' edges.
/// </summary>
internal sealed class Neighbourhood(Adjacency graph, DetectionOptions options, Work work)
{
    private const double Homing = 0.05;
    private const int Patience = 2, Passes = 3;

    private readonly byte[] _inside = new byte[graph.NodeCount];

    public int[] Around(int seed)
    {
        var (walk, extraction) = (new Unfolding(graph), new Extraction(graph));
        double nullVolume = graph.Degrees[seed], leastRate = double.PositiveInfinity, leak = 1;
        foreach (int neighbour in graph.Neighbours(seed)) nullVolume += Math.Min(graph.Degrees[neighbour], 4 * graph.Degrees[seed]);
        int[] best = [seed];
        walk.Start(seed, Homing);
        for (int idle = 0; idle < Patience || leak > Widening.Leaky; nullVolume *= 2)
        {
            for (int step = 0; step < options.Steps && walk.Step(Math.Min(nullVolume, graph.Volume), Unfolding.Damping); step++)
                work.ThrowIfCancelled();
            var (members, home) = Polish(seed, [.. extraction.Cut(walk)]);

            // The cut must be clearly better to be worth its size.
            double rate = home.Rate(graph.Volume, options.Resolution < 1 ? Math.Pow(options.Resolution, 0.25) : options.Fineness);
            idle++;
            if (members.Length > 1 && rate < leastRate - 0.01) (leastRate, leak, best, idle) = (rate, home.Leak, members, 0);
            if (nullVolume >= graph.Volume) break;
        }

        return best;
    }

    private (int[] Members, Home Home) Polish(int seed, int[] members)
    {
        for (int pass = 0; pass < Passes; pass++)
        {
            var home = Mark(members);
            var candidates = new HashSet<int>(members) { seed };
            foreach (int node in members)
            {
                foreach (int neighbour in graph.Neighbours(node)) candidates.Add(neighbour);
            }

            int[] next = [.. candidates.Where(node => node == seed || Belongs(node, home))];
            foreach (int node in members) _inside[node] = 0;
            members = next;
        }

        List<int[]> parts = [];
        Tidying.AddConnectedParts(graph, members, _inside, parts);
        members = parts.First(part => part.Contains(seed));
        var polished = Mark(members);
        foreach (int node in members) _inside[node] = 0;
        return (members, polished);
    }

    private bool Belongs(int node, in Home home)
    {
        double share = graph.WeightInto(node, _inside) / graph.Degrees[node], edges = share * graph.EdgesAt(node);
        double expected = graph.EdgesAt(node) * home.Boundary / Math.Max(graph.Volume - home.Volume, graph.Degrees[node]);
        bool convincing = share >= 0.2 && edges > 2.5 && Home.Surprise(edges, expected) >= 5;
        return convincing || share >= (_inside[node] == 1 ? 0.3 : 0.5);
    }

    private Home Mark(int[] members)
    {
        foreach (int node in members) _inside[node] = 1;
        double volume = members.Sum(node => graph.Degrees[node]);
        return new Home(members.Length, volume, volume - members.Sum(node => graph.WeightInto(node, _inside)));
    }
}
