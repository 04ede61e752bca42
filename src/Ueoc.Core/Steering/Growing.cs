using Ueoc.Core.Covers;
using Ueoc.Core.Graphs;
using Ueoc.Core.Model;
using Ueoc.Core.Walks;

namespace Ueoc.Core.Steering;

/// <summary>Grows a group that the search did not find. A walk from its known members ranks the nodes, and the objective cuts the ranking.</summary>
/// <param name="graph">The graph, with its weights as counts.</param>
/// <param name="options">The settings.</param>
/// <param name="work">The cancellation.</param>
internal sealed class Growing(Adjacency graph, DetectionOptions options, Work work)
{
    private readonly Unfolding _walk = new(graph);
    private readonly Extraction _extraction = new(graph);
    private readonly Objective _objective = new(new ContractedGraph(graph).Whole());
    private readonly byte[] _marks = new byte[graph.NodeCount];

    /// <summary>The known members that have edges, and the nodes that belong with them, if any set of those is worth naming.</summary>
    public int[] From(int[] known)
    {
        int[] seeds = Array.FindAll(known, node => graph.EdgesAt(node) > 0);
        if (seeds.Length == 0) return [];

        double neighbourhood = seeds.Sum(seed => graph.Degrees[seed] + graph.Neighbours(seed).ToArray().Sum(other => graph.Degrees[other]));
        _walk.Start(seeds);
        _walk.Take(options.Steps, Math.Min(graph.Volume, Unfolding.Room * neighbourhood), work);
        int[] others = [.. _extraction.Rank(_walk.Support, _walk.Mass).ToArray().Except(seeds)];
        var best = BestBeginning(seeds, others);

        // A walk overrates the nodes with few edges. So they are ranked again by their edges into its set, while that scores more.
        while (BestBeginning(seeds, ByLinkTo(best.Nodes, others)) is var next && next.Score > best.Score) best = next;
        return best.Score > 0 ? NodeSets.Union([best.Nodes]) : seeds;
    }

    private int[] ByLinkTo(int[] set, int[] nodes)
    {
        foreach (int node in set) _marks[node] = 1;
        int[] ranking = [.. nodes.OrderByDescending(node => graph.WeightInto(node, _marks))];
        foreach (int node in set) _marks[node] = 0;
        return ranking;
    }

    /// <summary>The seeds, with the beginning of a ranking that scores most for each member.</summary>
    private (int[] Nodes, double Score) BestBeginning(int[] seeds, int[] ranking)
    {
        int[] nodes = [.. seeds, .. ranking.Take((options.MaxSize ?? int.MaxValue) - seeds.Length)];
        Sums sums = default;
        (int Size, double Score) best = (seeds.Length, double.NegativeInfinity);
        for (int size = 1; size <= nodes.Length; size++)
        {
            int node = nodes[size - 1];
            sums = sums.With(Sums.OfNode(graph.Degrees[node]), graph.WeightInto(node, _marks));
            _marks[node] = 1;
            double score = _objective.Score(sums) / size;
            if (size >= seeds.Length && score > best.Score) best = (size, score);
        }

        foreach (int node in nodes) _marks[node] = 0;
        return (nodes[..best.Size], best.Score);
    }
}
