using Ueoc.Core.Covers;
using Ueoc.Core.Graphs;
using Ueoc.Core.Model;
using Ueoc.Core.Walks;

namespace Ueoc.Core.Search;

/// <summary>
/// Proposes large, sparse communities. Up close these look like trees, so a search that starts small leaves them as one
/// lump or as fragments. The paper's own walk, with the whole graph as its null model, sees them. Its cuts are then
/// joined a few at a time.
/// </summary>
internal sealed class Rescue(ContractedGraph nodes, Objective objective, int steps, Work work)
{
    // Each walk reads the whole graph, so there are few.
    private const int WalkCount = 16;

    // So few walks can only find communities that hold about this share of the nodes.
    private const double LargeShare = 2.0 / WalkCount;

    // Moving single nodes finds a community of fewer members than this.
    private const int LeastHidden = 16;

    /// <summary>Whether a graph's large communities could be too large for the other starts to find.</summary>
    public static bool HasRoomIn(Adjacency graph) => LargeShare * graph.NodeCount >= LeastHidden;

    /// <summary>
    /// Labels in which a partition's lumps and fragments are divided anew, as one graph of their own. It is null if
    /// they have too few nodes to hold a large community. Each attempt has other seeds.
    /// </summary>
    public static int[]? Propose(Partition partition, Objective objective, int attempt, int steps, Work work)
    {
        using var timing = work.Time(DetectionPhase.Rescuing);
        double large = LargeShare * objective.Whole.Size;
        var chance = new Chance(objective);
        double suspectNodes = 0;
        bool[] isSuspect = new bool[partition.Count];
        for (int set = 0; set < partition.Count; set++)
        {
            var sums = partition[set];
            isSuspect[set] = sums.Size > large || (sums.Boundary > 0 && !chance.IsSignificant(sums));
            suspectNodes += isSuspect[set] ? sums.Size : 0;
        }

        if (suspectNodes <= large) return null;
        var groups = new Groups(Array.ConvertAll(partition.Labels, label => isSuspect[label] ? 0 : 1), 2);
        var suspects = new ContractedGraph(groups.Within(partition.Graph, 0));
        if (!Branches(suspects.Edges) || suspects.Edges.IsStar()) return null;

        var ownObjective = new Objective(suspects.Whole(), objective.Resolution, objective.HasParallelEdges);
        var divided = new Rescue(suspects, ownObjective, steps, work).Divide(attempt);
        int[] labels = [.. partition.Labels];
        var parts = ConnectedParts.OfAll(suspects.Edges, Memberships.OfLabels(divided.Labels).Sets(divided.Count), work);
        foreach (var (part, places) in parts.Index())
        {
            // Walks do not reach every component, and those that they miss would be left in one set.
            foreach (int place in places) labels[groups[0][place]] = partition.Count + part;
        }

        return labels;
    }

    /// <summary>
    /// Whether an edge leads on to more than one other, on average: the criterion of Molloy and Reed. Otherwise the graph
    /// is mostly strings and scraps, in which no large community can hide.
    /// </summary>
    private static bool Branches(Adjacency graph)
    {
        long waysOn = 0;
        for (int node = 0; node < graph.NodeCount; node++) waysOn += (long)graph.EdgesAt(node) * (graph.EdgesAt(node) - 1);
        return waysOn > 2L * graph.EdgeCount;
    }

    /// <summary>The best partition on the way from the walks' cuts down to two communities.</summary>
    private Partition Divide(int attempt)
    {
        var partition = Relax(Cuts(attempt));
        var best = partition;
        while (partition.Count > 2 && JoinClosest(partition) is { } labels)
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
        var walk = new Unfolding(graph);
        var extraction = new Extraction(graph);
        int[] seeds = graph.NodesByDegree();
        int[] labels = new int[graph.NodeCount];
        float[] ranks = new float[graph.NodeCount];
        int label = 0;
        for (int next = 0; next < seeds.Length && label < WalkCount; next++)
        {
            int seed = seeds[(next + (attempt * WalkCount / 2)) % seeds.Length];
            if (labels[seed] > 0) continue;
            labels[seed] = ++label;
            walk.Start(seed);
            walk.Take(steps, graph.Volume, work);
            var cut = extraction.Cut(walk);
            for (int place = 0; place < cut.Length; place++)
            {
                float rank = 1 - ((float)place / cut.Length);
                if (rank <= ranks[cut[place]]) continue;
                labels[cut[place]] = label;
                ranks[cut[place]] = rank;
            }
        }

        return labels;
    }

    /// <summary>
    /// Lets single nodes move. The cost of naming members is switched off here, since it would draw every node into the
    /// largest set before the others had formed.
    /// </summary>
    private Partition Relax(int[] labels)
    {
        var partition = Partition.Of(nodes, labels, work);
        new LocalMoving(partition, objective.FittedTo(partition.Communities) with { NamingWeight = 0 }, work).Run();
        return partition;
    }

    /// <summary>
    /// Labels in which the quarter of the communities that are most clearly linked to another have joined it.
    /// </summary>
    private int[]? JoinClosest(Partition partition)
    {
        var pairs = LinkedPairs(partition);
        if (pairs.Count == 0) return null;
        pairs.Sort();

        int[] joins = [.. Enumerable.Range(0, partition.Count)];
        bool[] isTaken = new bool[partition.Count];
        var untaken = pairs.Where(pair => !isTaken[pair.From] && !isTaken[pair.To]);
        foreach (var (_, from, to) in untaken.Take(Math.Max(1, partition.Count / 4)))
        {
            joins[from] = to;
            isTaken[from] = true;
            isTaken[to] = true;
        }

        return Array.ConvertAll(partition.Labels, label => joins[label]);
    }

    /// <summary>Each linked pair, with how far its link falls short of chance, in standard deviations.</summary>
    private List<(double Shortfall, int From, int To)> LinkedPairs(Partition partition)
    {
        var between = partition.ToGroups().Contract(nodes.Edges, work);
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

        return pairs;
    }
}
