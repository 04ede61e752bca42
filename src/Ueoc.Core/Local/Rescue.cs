using Ueoc.Core.Walks;

namespace Ueoc.Core.Local;

/// <summary>
/// Proposes large, sparse communities. Up close these look like trees, so a search that starts small leaves them as one lump or
/// as fragments. The paper's own walk, with the whole graph as its null model, sees them. Its cuts are then joined a few at a time.
/// </summary>
internal sealed class Rescue(Blocks nodes, Objective objective, int steps, Work work)
{
    /// <summary>
    /// Labels in which a partition's lumps and fragments are divided anew, as one graph of their own. It is null if there are too few
    /// of their nodes to hold a large community. Each attempt has other seeds.
    /// </summary>
    public static int[]? Propose(Partition partition, Objective objective, int attempt, int steps, Work work)
    {
        double large = 2 * objective.Whole.Size / Constants.WideWalks, suspects = 0;
        bool[] isSuspect = new bool[partition.Count];
        for (int set = 0; set < partition.Count; set++)
        {
            var sums = partition[set];
            isSuspect[set] = sums.Size > large || (sums.Boundary > 0 && !objective.PaysForItself(sums));
            suspects += isSuspect[set] ? sums.Size : 0;
        }

        if (suspects <= large) return null;
        var groups = new Groups(Array.ConvertAll(partition.Labels, label => isSuspect[label] ? 0 : 1), 2);
        var own = new Blocks(groups.Within(partition.Graph, 0));
        if (own.Edges.EdgeCount == 0) return null;

        var divided = new Rescue(own, new Objective(own.Whole(), objective.Resolution, objective.HasParallelEdges), steps, work).Divide(attempt);
        int[] labels = [.. partition.Labels];
        for (int i = 0; i < own.Count; i++)
        {
            if (own.Edges.EdgesAt(i) > 0) labels[groups[0][i]] = partition.Count + divided.Labels[i];
        }

        return labels;
    }

    /// <summary>The best partition on the way from the walks' cuts down to two communities.</summary>
    private Partition Divide(int attempt)
    {
        var best = Relax(Cuts(attempt));
        for (var partition = best; partition.Count > 2 && JoinClosest(partition) is { } labels;)
        {
            partition = Relax(labels);
            if (objective.Total(partition.Communities) > objective.Total(best.Communities)) best = partition;
        }

        return best;
    }

    /// <summary>Each node's label: the cut that ranks it highest, or 0.</summary>
    private int[] Cuts(int attempt)
    {
        var graph = nodes.Edges;
        var (walk, extraction) = (new Unfolding(graph), new Extraction(graph));
        int[] labels = new int[graph.NodeCount], seeds = graph.NodesByDegree();
        float[] ranks = new float[graph.NodeCount];
        for (int next = 0, label = 0; next < seeds.Length && label < Constants.WideWalks; next++)
        {
            int seed = seeds[(next + (attempt * Constants.WideWalks / 2)) % seeds.Length];
            if (labels[seed] > 0) continue;
            labels[seed] = ++label;
            walk.Start(seed);
            walk.Take(steps, graph.Volume, work);
            var cut = extraction.Cut(walk);
            for (int place = 0; place < cut.Length; place++)
            {
                float rank = 1 - ((float)place / cut.Length);
                if (rank > ranks[cut[place]]) (labels[cut[place]], ranks[cut[place]]) = (label, rank);
            }
        }

        return labels;
    }

    // Names are free here. Their cost would draw every node into the largest set before the others had formed.
    private Partition Relax(int[] labels)
    {
        var partition = Partition.Of(nodes, labels, work);
        new Moving(partition, objective.FittedTo(partition.Communities) with { NamingPrice = 0 }, work).Run();
        return partition;
    }

    /// <summary>Labels in which the quarter of the communities that are most clearly linked to another have joined it.</summary>
    private int[]? JoinClosest(Partition partition)
    {
        var between = new Groups(partition).Between(nodes.Edges, work);
        List<(double Shortfall, int From, int To)> pairs = [];
        for (int from = 0; from < partition.Count; from++)
        {
            for (int edge = 0; edge < between.EdgesAt(from); edge++)
            {
                int to = between.Neighbours(from)[edge];
                double expected = partition[from].Volume * partition[to].Volume / objective.Whole.Volume;
                if (to > from) pairs.Add(((expected - between.Weights(from)[edge]) / Math.Sqrt(expected), from, to));
            }
        }

        if (pairs.Count == 0) return null;
        pairs.Sort();
        int[] into = [.. Enumerable.Range(0, partition.Count)];
        bool[] taken = new bool[partition.Count];
        foreach (var (_, from, to) in pairs.Where(pair => !taken[pair.From] && !taken[pair.To]).Take(Math.Max(1, partition.Count / 4)))
            (taken[from], taken[to], into[from]) = (true, true, to);
        return Array.ConvertAll(partition.Labels, label => into[label]);
    }
}
