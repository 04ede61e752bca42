using Ueoc.Core.Graphs;

namespace Ueoc.Core;

/// <summary>The quality of a cover, by itself and against a known one.</summary>
internal static class Measures
{
    /// <summary>AC: the mean conductance of the communities, or 0 if there are none. Lower is better.</summary>
    public static double AverageConductance(Cover cover) =>
        cover.Communities.Count == 0 ? 0 : cover.Communities.Average(community => community.Conductance);

    /// <summary>
    /// EQ: modularity with each node shared evenly among its communities (Shen et al. 2009). Higher is better.
    /// </summary>
    public static double ExtendedModularity(Cover cover)
    {
        cover = cover.Whole;
        var graph = cover.Graph.Adjacency;
        if (graph.Volume == 0) return 0;
        double[] shortfalls = new double[graph.NodeCount];
        double total = 0;
        foreach (var community in cover.Communities)
        {
            // An edge counts by the product of its ends' shares. With each share as 1 less a shortfall, the strengths give
            // all but the product of the shortfalls, and only members that overlap have one.
            double within = 0;
            double volume = 0;
            List<int> overlapping = [];
            for (int place = 0; place < community.Nodes.Length; place++)
            {
                int node = community.Nodes[place];
                double share = 1.0 / cover.CommunitiesOf(node).Length;
                within += community.StrengthOf[place] * graph.Degrees[node] * ((2 * share) - 1);
                volume += share * graph.Degrees[node];
                if (share < 1) overlapping.Add(node);
            }

            foreach (int node in overlapping) shortfalls[node] = 1 - (1.0 / cover.CommunitiesOf(node).Length);
            foreach (int node in overlapping) within += shortfalls[node] * WeightedSum(graph, node, community.Nodes, shortfalls);
            foreach (int node in overlapping) shortfalls[node] = 0;
            total += within - (volume * volume / graph.Volume);
        }

        return total / graph.Volume;
    }

    /// <summary>
    /// ONMI of Lancichinetti, Fortunato and Kertész (2009), matching only communities that intersect. 1 is best.
    /// </summary>
    public static double OverlappingNmi(Cover cover, Cover truth)
    {
        double nodes = cover.Graph.NodeCount;
        return BestMatch(cover, truth, (size, otherSize, shared) =>
        {
            double agree = Bits(shared) + Bits(nodes - size - otherSize + shared);
            double differ = Bits(size - shared) + Bits(otherSize - shared);
            return agree > differ && Entropy(size) > 0 ? 1 - ((agree + differ - Entropy(otherSize)) / Entropy(size)) : 0;
        });

        double Bits(double count) => count > 0 ? -count / nodes * Math.Log2(count / nodes) : 0;
        double Entropy(double size) => Bits(size) + Bits(nodes - size);
    }

    /// <summary>Each community's F1 with its best match, averaged in both directions. 1 is best.</summary>
    public static double F1(Cover cover, Cover truth) => BestMatch(cover, truth, (size, otherSize, shared) => 2.0 * shared / (size + otherSize));

    /// <summary>The values of a node's neighbours, each times the weight of its edge. Only the members have any.</summary>
    private static double WeightedSum(Adjacency graph, int node, int[] members, double[] values)
    {
        if (graph.IsHubBeside(node, members)) return members.Sum(member => values[member] * graph.WeightBetween(node, member));
        var neighbours = graph.Neighbours(node);
        var weights = graph.Weights(node);
        double sum = 0;
        for (int edge = 0; edge < neighbours.Length; edge++) sum += values[neighbours[edge]] * Adjacency.At(weights, edge);
        return sum;
    }

    private static double BestMatch(Cover cover, Cover truth, Func<int, int, int, double> similarity)
    {
        if (cover.Graph != truth.Graph) throw new ArgumentException("Both covers must be of the same graph.", nameof(truth));
        return cover.Communities.Count == 0 || truth.Communities.Count == 0 ? 0 : (Mean(cover, truth) + Mean(truth, cover)) / 2;

        double Mean(Cover from, Cover to)
        {
            var shared = new Tally(to.Communities.Count);
            return from.Communities.Average(community =>
            {
                foreach (int node in community.Nodes)
                {
                    foreach (int other in to.CommunitiesOf(node)) shared.Add(other, 1);
                }

                double best = 0;
                foreach (int other in shared.Keys)
                    best = Math.Max(best, similarity(community.Nodes.Length, to.Communities[other].Nodes.Length, (int)shared[other]));
                shared.Clear();
                return best;
            });
        }
    }
}
