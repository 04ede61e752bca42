using Ueoc.Core.Covers;
using Ueoc.Core.Graphs;
using Ueoc.Core.Model;

namespace Ueoc.Core.Hierarchy;

/// <summary>
/// Cuts a connected graph into two connected sides, whatever the evidence. Walks from its two ends rank the nodes, the
/// ranking is cut where the sides' conductances add up to least, and single nodes change sides while that lowers the
/// sum.
/// </summary>
internal sealed class Bisection(Adjacency graph, Work work)
{
    // Enough for a walk to cross a dense set. In a long, thin one the distances that it starts from are already a good
    // ranking.
    private const int Steps = 60;

    private readonly int _count = graph.NodeCount;
    private readonly byte[] _inside = new byte[graph.NodeCount];
    private int _size;
    private double _volume;
    private double _boundary;

    /// <summary>The sides, ascending. If a hub allows no cut near the size asked for, they share that node, and may be more than two.</summary>
    /// <param name="smallSide">The fewest nodes to aim for on a side.</param>
    /// <param name="least">The fewest that a side without the hub may have.</param>
    /// <param name="most">The most that a piece may have in the end.</param>
    public List<int[]> Run(int smallSide, int least, int most)
    {
        smallSide = Math.Min(_count / 2, Math.Max(smallSide, least));
        int smallestAllowed = Math.Max(Math.Min(least, smallSide), smallSide / 2);
        var centre = new Centre(graph);
        if (centre.IsInEverySetOf(smallestAllowed)) return centre.Deal(most);

        Sweep(Ranking(), smallSide);
        Refine(smallSide);
        int[] second = LargestPart(Except(LargestPart([.. Enumerable.Range(0, _count).Where(node => _inside[node] == 1)])));
        int[] first = Except(second);
        return Math.Min(first.Length, second.Length) >= smallestAllowed ? [first, second] : centre.Deal(most);
    }

    private int[] Ranking()
    {
        int end = new BreadthFirstTree(graph, new BreadthFirstTree(graph, 0).Order[^1]).Order[^1];
        var tree = new BreadthFirstTree(graph, end);
        double[] values = new double[_count];
        double[] next = new double[_count];
        foreach (int node in tree.Order.AsSpan(1)) values[node] = values[tree.Above[node]] + 1;
        for (int step = 0; step < Steps; step++)
        {
            work.ThrowIfCancelled();
            double mean = 0;
            for (int node = 0; node < _count; node++) mean += values[node] * graph.Degrees[node] / graph.Volume;
            for (int node = 0; node < _count; node++) values[node] -= mean;
            for (int node = 0; node < _count; node++)
            {
                var neighbours = graph.Neighbours(node);
                var weights = graph.Weights(node);
                double sum = 0;
                for (int edge = 0; edge < neighbours.Length; edge++)
                    sum += values[neighbours[edge]] * Adjacency.At(weights, edge);
                next[node] = (values[node] + (sum / graph.Degrees[node])) / 2;
            }

            (values, next) = (next, values);
        }

        return [.. tree.Order.OrderBy(node => values[node])];
    }

    private void Sweep(int[] ranking, int smallSide)
    {
        (int Size, double Cost) best = (smallSide, double.PositiveInfinity);
        foreach (int node in ranking[..^smallSide])
        {
            Flip(node);
            if (_size >= smallSide && Cost < best.Cost) best = (_size, Cost);
        }

        while (_size > best.Size) Flip(ranking[_size - 1]);
    }

    private void Refine(int smallSide)
    {
        bool hasMoved = true;
        for (int round = 0; round < Convergence.MostRounds && hasMoved; round++)
        {
            hasMoved = false;
            for (int node = 0; node < _count; node++)
            {
                if ((_inside[node] == 1 ? _size : _count - _size) <= smallSide) continue;
                double before = Cost;
                Flip(node);
                if (Cost < before - Convergence.LeastGain) hasMoved = true;
                else Flip(node);
            }
        }
    }

    private double Cost => (_boundary / _volume) + (_boundary / (graph.Volume - _volume));

    private void Flip(int node)
    {
        int sign = _inside[node] == 1 ? -1 : 1;
        double degree = graph.Degrees[node];
        _size += sign;
        _volume += sign * degree;
        _boundary += sign * (degree - (2 * graph.WeightInto(node, _inside)));
        _inside[node] ^= 1;
    }

    private int[] Except(int[] side) => Array.FindAll(NodeSets.All(_count), node => Array.BinarySearch(side, node) < 0);

    private int[] LargestPart(int[] side) => new ConnectedParts(graph).Of(side).MaxBy(part => part.Length)!;
}
