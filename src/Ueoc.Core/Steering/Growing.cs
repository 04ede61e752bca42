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

    /// <summary>The known members that have edges, and the nodes that belong with them.</summary>
    public int[] From(int[] known)
    {
        int[] seeds = Array.FindAll(known, node => graph.EdgesAt(node) > 0);
        if (seeds.Length == 0) return [];

        double neighbourhood = seeds.Sum(seed => graph.Degrees[seed] + graph.Neighbours(seed).ToArray().Sum(other => graph.Degrees[other]));
        _walk.Start(seeds);
        _walk.Take(options.Steps, Math.Min(graph.Volume, Unfolding.Room * neighbourhood), work);
        int[] ranking = [.. seeds.Union(_extraction.Rank(_walk.Support, _walk.Mass).ToArray())];
        return NodeSets.Union([ranking[..BestSize(ranking, least: seeds.Length)]]);
    }

    /// <summary>The beginning that scores most for each member. If none is worth naming, the known members stay by themselves.</summary>
    private int BestSize(int[] ranking, int least)
    {
        Sums sums = default;
        (int Size, double Score) best = (least, 0);
        for (int size = 1; size <= ranking.Length && (size <= least || !(size > options.MaxSize)); size++)
        {
            int node = ranking[size - 1];
            sums = sums.With(Sums.OfNode(graph.Degrees[node]), graph.WeightInto(node, _marks));
            _marks[node] = 1;
            double score = _objective.Score(sums) / size;
            if (size >= least && score > best.Score) best = (size, score);
        }

        foreach (int node in ranking) _marks[node] = 0;
        return best.Size;
    }
}
