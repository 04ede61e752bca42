using Ueoc.Core.Graphs;
using Ueoc.Core.Model;
using Ueoc.Core.Search;

namespace Ueoc.Core.Hierarchy;

/// <summary>Divides connected sets into connected parts that share no node, whether or not the evidence would pay for that.</summary>
/// <param name="graph">The graph, with its weights as counts.</param>
/// <param name="leastSize">A half needs so many members.</param>
/// <param name="work">The threads.</param>
internal sealed class Dividing(Adjacency graph, int leastSize, Work work)
{
    private readonly Objective _objective = new(new ContractedGraph(graph).Whole());

    /// <summary>Halves the set whose halves gain most evidence, again and again, until there are so many or none divides.</summary>
    public List<int[]> Until(int wanted, List<int[]> sets)
    {
        List<int[]> undivided = [];
        var divisible = new PriorityQueue<(int[] Whole, List<int[]> Halves), (double Loss, int First)>();
        byte[] marks = new byte[graph.NodeCount];
        sets.ForEach(Consider);
        while (undivided.Count + divisible.Count < wanted && divisible.TryDequeue(out var best, out _)) best.Halves.ForEach(Consider);
        return [.. undivided, .. divisible.UnorderedItems.Select(item => item.Element.Whole)];

        void Consider(int[] set)
        {
            if (HalvesOf(set) is not { } halves) undivided.Add(set);
            else divisible.Enqueue((set, halves), (EvidenceOf(set) - halves.Sum(EvidenceOf), set[0]));
        }

        double EvidenceOf(int[] set) => _objective.AgainstChance(Sums.Of(graph, set, marks));
    }

    /// <summary>A set's clusters, merged until two are left. Where it has none, a walk cuts it. Null for a star or too few members.</summary>
    private List<int[]>? HalvesOf(int[] set)
    {
        if (graph.SizeOf(set) < 2L * leastSize) return null;
        var own = new InducedSubgraph(graph, set);
        var clusters = Clusters.Of(own.Graph, work.Alone);
        int[] labels = new Agglomeration(clusters, leastSize, work.Alone).Run(wanted: 2);
        var halves = Clusters.ConnectedSetsOf(own.Graph, labels);
        if (!AreHalves(halves)) halves = new Bisection(own.Graph, work.Alone).Run(smallSide: set.Length / 4, leastSize, most: set.Length - 1);
        return AreHalves(halves) ? own.ToWhole(halves) : null;

        bool AreHalves(List<int[]> parts) =>
            parts is [var one, var other] && one.Length + other.Length == set.Length && parts.TrueForAll(part => own.Graph.SizeOf(part) >= leastSize);
    }
}
