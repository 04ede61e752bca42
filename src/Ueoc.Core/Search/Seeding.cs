using Ueoc.Core.Graphs;
using Ueoc.Core.Model;
using Ueoc.Core.Walks;

namespace Ueoc.Core.Search;

/// <summary>
/// Proposes first communities. A walk unfolds one around each seed, against a null model the size of the seed's
/// neighbourhood instead of the graph, so its work does not grow with the graph. The objective keeps the best part of
/// its cut, or none.
/// </summary>
internal sealed class Seeding(Adjacency graph, Objective objective, Effort effort, int steps, Work work)
{
    // From a node with fewer edges, moving single nodes is quicker than a walk.
    private const int LeastSeedEdges = 8;

    // A node with this many times its neighbours' edges is no seed: its walk would unfold several communities as one.
    private const double HubRatio = 1.5;

    // A hub among a seed's neighbours counts as no more than this many nodes like the seed.
    private const int MostPerNeighbour = 4;

    // So few steps cross a community of that size.
    private const int MostSteps = 4;

    // Without a limit, the work of one walk would grow with the graph.
    private const int MostWidening = 4;

    private const int WidestWave = 1024;

    // Moving scattered nodes is slow in a graph beyond the budget, so its walks get more room and leave less to the moves.
    private readonly double _room = Unfolding.Room * Math.Clamp(1 / effort.Tries, 1, MostWidening);
    private readonly byte[] _explored = new byte[graph.NodeCount];
    private readonly bool[] _isClaimed = new bool[graph.NodeCount];
    private readonly Walker?[] _walkers = new Walker?[work.Threads];

    /// <summary>Whether most of a graph's linked nodes have too few edges to be a seed.</summary>
    public static bool IsTooSparse(Adjacency graph)
    {
        int balance = 0;
        for (int node = 0; node < graph.NodeCount; node++)
        {
            if (graph.EdgesAt(node) > 0) balance += graph.EdgesAt(node) < LeastSeedEdges ? 1 : -1;
        }

        return balance > 0;
    }

    /// <summary>A label for each node: that of its first community, or one of its own.</summary>
    public int[] Run()
    {
        using var timing = work.Time(DetectionPhase.Seeding);
        int[] labels = [.. Enumerable.Range(0, graph.NodeCount)];
        int[] seeds = Array.FindAll(graph.NodesByDegree(), node => graph.EdgesAt(node) >= LeastSeedEdges);
        int[] wave = new int[Math.Min(WidestWave, seeds.Length)];
        var proposals = new Proposal[wave.Length];

        // Walks run side by side in waves and are accepted in order. Waves narrow when their seeds find each other.
        int width = 1;
        int next = 0;
        while (next < seeds.Length)
        {
            work.Report("unfolding", 0.3 * next / seeds.Length);
            int count = 0;
            for (; next < seeds.Length && count < width; next++)
            {
                if (IsUnexplored(graph.Prefetching(seeds, next))) wave[count++] = seeds[next];
            }

            work.ForChunks(count, 4, (thread, start, end) =>
            {
                for (int index = start; index < end; index++) proposals[index] = Propose(wave[index], thread);
            });

            int wasted = 0;
            for (int index = 0; index < count; index++)
            {
                if (IsUnexplored(wave[index])) Claim(proposals[index], labels);
                else wasted++;
            }

            width = wasted * 8 > count ? Math.Max(1, width / 2) : Math.Min(WidestWave, width * 2);
        }

        return labels;
    }

    private bool IsUnexplored(int node) => _explored[node] == 0 && graph.WeightInto(node, _explored) < graph.Degrees[node] / 2;

    private Proposal Propose(int seed, int thread)
    {
        double degree = graph.Degrees[seed];
        long ownEdges = graph.EdgesAt(seed);
        double neighboursVolume = 0;
        long neighboursEdges = 0;
        foreach (int neighbour in graph.Neighbours(seed))
        {
            graph.PrefetchRow(neighbour);
            neighboursVolume += Math.Min(graph.Degrees[neighbour], MostPerNeighbour * degree);
            neighboursEdges += Math.Min(graph.EdgesAt(neighbour), MostPerNeighbour * ownEdges);
        }

        bool isHub = ownEdges * ownEdges > HubRatio * neighboursEdges;
        if (isHub) return new Proposal([], Score: 0);

        var walker = _walkers[thread] ??= new Walker(new Unfolding(graph), new Extraction(graph), new byte[graph.NodeCount]);
        walker.Walk.Start(seed);
        double nullVolume = Math.Min(_room * (neighboursVolume + degree), graph.Volume);
        walker.Walk.Take(Math.Min(steps, MostSteps), nullVolume, work, maxEdges: (int)Math.Min(neighboursEdges, int.MaxValue));
        return BestBeginning(walker.Extraction.Cut(walker.Walk), walker.Marks);
    }

    /// <summary>Of the cut's unclaimed nodes in the walk's order, the beginning that scores most for each member.</summary>
    private Proposal BestBeginning(ReadOnlySpan<int> cut, byte[] marks)
    {
        int[] unclaimed = new int[cut.Length];
        int count = 0;
        Sums sums = default;
        (int Size, double Score) best = (0, double.NegativeInfinity);
        foreach (int node in cut)
        {
            if (_isClaimed[node]) continue;
            sums = sums.With(Sums.OfNode(graph.Degrees[node]), graph.WeightInto(node, marks));
            unclaimed[count++] = node;
            marks[node] = 1;
            double score = objective.Score(sums) / count;
            if (score > best.Score) best = (count, score);
        }

        foreach (int node in cut) marks[node] = 0;
        return new Proposal(unclaimed[..(best.Score > 0 ? best.Size : count)], best.Score);
    }

    private void Claim(Proposal proposal, int[] labels)
    {
        int label = -1;
        foreach (int node in proposal.Nodes)
        {
            _explored[node] = 1;
            if (!proposal.IsAccepted || _isClaimed[node]) continue;
            if (label < 0) label = node;
            labels[node] = label;
            _isClaimed[node] = true;
        }
    }

    /// <summary>Nodes that a walk has explored, and their score for each member.</summary>
    private readonly record struct Proposal(int[] Nodes, double Score)
    {
        public bool IsAccepted => Score > 0;
    }

    /// <summary>One thread's memory.</summary>
    private sealed record Walker(Unfolding Walk, Extraction Extraction, byte[] Marks);
}
