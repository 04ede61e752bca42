using System.Runtime.CompilerServices;
using Ueoc.Core.Graphs;
using Ueoc.Core.Walks;

namespace Ueoc.Core.Local;

/// <summary>
/// Unfolds and extracts a small core around each seed. The walk's null model is the seed's neighbourhood
/// instead of the whole graph, so its work does not grow with the graph.
/// </summary>
internal sealed class Seeding(Adjacency graph, DetectionOptions options, Walkers walkers, Work work)
{
    private const int WidestWave = 1024;
    private const int MostSteps = 6;

    // A neighbour counts towards the null model as at most this many times the seed.
    private const int HeaviestNeighbour = 4;

    // A node with this many times its neighbours' edges is a hub: its walk would unfold several communities as one.
    private const double Hub = 1.5;

    private readonly byte[] _claimed = new byte[graph.NodeCount];

    /// <summary>Gives homeless nodes (-1) a home: their core's, or one of their own. A home is named after one of its nodes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void House(int[] homes)
    {
        for (int node = 0; node < homes.Length; node++)
        {
            if (homes[node] < 0) homes[node] = node;
            else _claimed[node] = 1;
        }

        // Walks run side by side in waves and are accepted in order. Waves narrow when their seeds find each other.
        int[] seeds = graph.NodesByDegree(), wave = new int[WidestWave];
        int[]?[] cuts = new int[WidestWave][];
        for (int next = 0, width = 1; next < seeds.Length;)
        {
            work.Report("unfolding", 0.4 * next / seeds.Length);
            int count = 0, wasted = 0;
            for (; next < seeds.Length && count < width; next++)
            {
                if (IsUnexplored(graph.Fetching(seeds, next))) wave[count++] = seeds[next];
            }

            work.ForChunks(count, 4, (thread, start, end) =>
            {
                for (int i = start; i < end; i++) cuts[i] = Unfold(wave[i], thread);
            });
            for (int i = 0; i < count; i++)
            {
                if (cuts[i] is not { } cut) continue;
                if (IsUnexplored(wave[i])) Claim(cut, homes);
                else wasted++;
            }

            width = wasted * 8 > count ? Math.Max(1, width / 2) : Math.Min(WidestWave, width * 2);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool IsUnexplored(int node) => _claimed[node] == 0 && graph.WeightInto(node, _claimed) < graph.Degrees[node] / 2;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[]? Unfold(int seed, int thread)
    {
        double volume = 0, degree = graph.Degrees[seed];
        long edges = 0, own = graph.EdgesAt(seed);
        foreach (int neighbour in graph.Neighbours(seed))
        {
            graph.Fetch(neighbour);
            volume += Math.Min(graph.Degrees[neighbour], HeaviestNeighbour * degree);
            edges += Math.Min(graph.EdgesAt(neighbour), HeaviestNeighbour * own);
        }

        if (own * own > Hub * edges) return null;

        var (walk, extraction) = walkers[thread];
        double nullVolume = Math.Min((volume + degree) / options.Fineness, graph.Volume);
        walk.Start(seed);
        for (int step = 0; step < Math.Min(options.Steps, MostSteps); step++)
        {
            if (!walk.Step(nullVolume, Unfolding.Damping, (int)Math.Min(edges, int.MaxValue))) break;
        }

        return extraction.Cut(walk).ToArray();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Claim(int[] cut, int[] homes)
    {
        int fresh = 0, home = -1;
        foreach (int node in cut) fresh += 1 - _claimed[node];
        if (fresh < 2 || fresh * 2 < cut.Length) return;
        foreach (int node in cut)
        {
            if (_claimed[node] == 1) continue;
            if (home < 0) home = node;
            (homes[node], _claimed[node]) = (home, 1);
        }
    }
}
