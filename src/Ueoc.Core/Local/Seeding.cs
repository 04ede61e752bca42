using Ueoc.Core.Graphs;
using Ueoc.Core.Walks;

namespace Ueoc.Core.Local;

/// <summary>
/// Proposes first communities. A walk unfolds one around each seed, against a null model the size of the seed's
/// neighbourhood instead of the graph, so its work does not grow with the graph. The objective keeps the best part of its cut, or none.
/// </summary>
internal sealed class Seeding(Adjacency graph, Objective objective, int steps, Work work)
{
    private const int WidestWave = 1024;

    private readonly byte[] _explored = new byte[graph.NodeCount];
    private readonly bool[] _claimed = new bool[graph.NodeCount];
    private readonly (Unfolding, Extraction, byte[])?[] _walkers = new (Unfolding, Extraction, byte[])?[work.Threads];

    /// <summary>A label for each node: that of its first community, or one of its own.</summary>
    public int[] Run()
    {
        int[] labels = [.. Enumerable.Range(0, graph.NodeCount)];
        int[] seeds = Array.FindAll(graph.NodesByDegree(), node => graph.EdgesAt(node) >= Constants.LeastSeedEdges);
        int[] wave = new int[Math.Min(WidestWave, seeds.Length)];
        var proposals = new Proposal[wave.Length];

        // Walks run side by side in waves and are accepted in order. Waves narrow when their seeds find each other.
        for (int next = 0, width = 1; next < seeds.Length;)
        {
            work.Report("unfolding", 0.3 * next / seeds.Length);
            int count = 0, wasted = 0;
            for (; next < seeds.Length && count < width; next++)
            {
                if (IsUnexplored(graph.Fetching(seeds, next))) wave[count++] = seeds[next];
            }

            work.ForChunks(count, 4, (thread, start, end) =>
            {
                for (int i = start; i < end; i++) proposals[i] = Propose(wave[i], thread);
            });
            for (int i = 0; i < count; i++)
            {
                if (IsUnexplored(wave[i])) Claim(proposals[i], labels);
                else wasted++;
            }

            width = wasted * 8 > count ? Math.Max(1, width / 2) : Math.Min(WidestWave, width * 2);
        }

        return labels;
    }

    private bool IsUnexplored(int node) => _explored[node] == 0 && graph.WeightInto(node, _explored) < graph.Degrees[node] / 2;

    private Proposal Propose(int seed, int thread)
    {
        // A hub among the neighbours counts as no more than a few like the seed.
        double volume = 0, degree = graph.Degrees[seed];
        long edges = 0, own = graph.EdgesAt(seed);
        foreach (int neighbour in graph.Neighbours(seed))
        {
            graph.Fetch(neighbour);
            volume += Math.Min(graph.Degrees[neighbour], Constants.Reach * degree);
            edges += Math.Min(graph.EdgesAt(neighbour), Constants.Reach * own);
        }

        if (own * own > Constants.Hub * edges) return new Proposal([], Accepted: false);

        var (walk, extraction, marks) = _walkers[thread] ??= (new Unfolding(graph), new Extraction(graph), new byte[graph.NodeCount]);
        double nullVolume = Math.Min(Constants.Reach * (volume + degree), graph.Volume);
        walk.Start(seed);
        walk.Take(Math.Min(steps, Constants.Reach), nullVolume, work, maxEdges: (int)Math.Min(edges, int.MaxValue));
        return Judge(extraction.Cut(walk), marks);
    }

    /// <summary>Of the cut's unclaimed nodes in the walk's order, the beginning that scores most for each member.</summary>
    private Proposal Judge(ReadOnlySpan<int> cut, byte[] marks)
    {
        int[] unclaimed = new int[cut.Length];
        var (sums, count, size, most) = (default(Sums), 0, 0, double.NegativeInfinity);
        foreach (int node in cut)
        {
            if (_claimed[node]) continue;
            sums = sums.With(Sums.OfNode(graph.Degrees[node]), graph.WeightInto(node, marks));
            (unclaimed[count++], marks[node]) = (node, 1);
            double each = objective.Score(sums) / count;
            if (each > most) (most, size) = (each, count);
        }

        foreach (int node in cut) marks[node] = 0;
        return new Proposal(unclaimed[..(most > 0 ? size : count)], most > 0);
    }

    private void Claim(Proposal proposal, int[] labels)
    {
        int label = -1;
        foreach (int node in proposal.Nodes)
        {
            _explored[node] = 1;
            if (!proposal.Accepted || _claimed[node]) continue;
            if (label < 0) label = node;
            (labels[node], _claimed[node]) = (label, true);
        }
    }

    private readonly record struct Proposal(int[] Nodes, bool Accepted);
}
