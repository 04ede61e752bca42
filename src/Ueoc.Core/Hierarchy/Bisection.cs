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

    /// <summary>The sides, ascending. If a hub allows no cut near the size asked for, they share that node.</summary>
    /// <param name="smallSide">The fewest nodes to aim for on a side.</param>
    /// <param name="least">The fewest that a side without the hub may have.</param>
    public List<int[]> Run(int smallSide, int least)
    {
        smallSide = Math.Min(_count / 2, Math.Max(smallSide, least));
        Sweep(Ranking(), smallSide);
        Refine(smallSide);
        int[] second = LargestPart(Except(LargestPart([.. Enumerable.Range(0, _count).Where(node => _inside[node] == 1)])));
        int[] first = Except(second);
        int smallestAllowed = Math.Max(Math.Min(least, smallSide), smallSide / 2);
        return Math.Min(first.Length, second.Length) >= smallestAllowed ? [first, second] : AtCentre();
    }

    private int[] Ranking()
    {
        int end = Tree(Tree(0).Order[^1]).Order[^1];
        var (order, above) = Tree(end);
        double[] values = new double[_count];
        double[] next = new double[_count];
        foreach (int node in order.Skip(1)) values[node] = values[above[node]] + 1;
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

        return [.. order.OrderBy(node => values[node])];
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

    /// <summary>
    /// Every tree has a node whose branches each hold at most half of it. They are dealt to two sides, which share that
    /// node.
    /// </summary>
    private List<int[]> AtCentre()
    {
        var (order, above) = Tree(Array.IndexOf(graph.Degrees, graph.Degrees.Max()));
        int[] sizes = [.. Enumerable.Repeat(1, _count)];
        int[] branch = new int[_count];
        foreach (int node in order.Skip(1).Reverse()) sizes[above[node]] += sizes[node];
        int centre = order.Last(node => 2 * sizes[node] > _count);
        foreach (int node in order.Skip(1)) branch[node] = above[node] == centre ? node + 1 : branch[above[node]];
        List<int>[] sides = [[centre], [centre]];
        var branches = order.Where(node => node != centre).GroupBy(node => branch[node]);
        foreach (var nodes in branches.OrderByDescending(nodes => nodes.Count()))
            sides[sides[0].Count <= sides[1].Count ? 0 : 1].AddRange(nodes);
        return [.. sides.Select(side => side.Order().ToArray())];
    }

    /// <summary>The nodes in order of their distance from a root, and the node by which each was reached.</summary>
    private (List<int> Order, int[] Above) Tree(int root)
    {
        List<int> order = [root];
        int[] above = [.. Enumerable.Repeat(-1, _count)];
        for (int next = 0; next < order.Count; next++)
        {
            foreach (int neighbour in graph.Neighbours(order[next]))
            {
                if (above[neighbour] >= 0 || neighbour == root) continue;
                above[neighbour] = order[next];
                order.Add(neighbour);
            }
        }

        return (order, above);
    }

    private int[] Except(int[] side) => Array.FindAll(NodeSets.All(_count), node => Array.BinarySearch(side, node) < 0);

    private int[] LargestPart(int[] side) => new ConnectedParts(graph).Of(side).MaxBy(part => part.Length)!;
}
