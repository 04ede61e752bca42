using Ueoc.Core.Graphs;
using Ueoc.Core.Model;
using Ueoc.Core.Walks;

namespace Ueoc.Core.Search;

/// <summary>
/// Proposes splits by a walk inside a community and its cut. Nodes then change sides, and the objective decides.
/// </summary>
internal static class Splitting
{
    // Two sides of two nodes each.
    private const int LeastMembers = 4;

    // A cut that leaks more of its edges to the rest of its community is no better than chance finds in any.
    private const double HopelessCut = 0.35;

    /// <summary>Tries each community that has changed, and queues the members of those that split.</summary>
    /// <returns>Whether any did.</returns>
    public static bool Run(Partition partition, Objective objective, int steps, NodeQueue queue, Work work)
    {
        using var timing = work.Time(DetectionPhase.Splitting);
        var groups = partition.ToGroups();
        bool[] isPending = partition.TakePending(Partition.Pending.Split);
        var splits = new Split?[groups.Count];
        work.ForChunks(groups.Count, groups.ChunkIn(partition.Graph), (_, start, end) =>
        {
            for (int community = start; community < end; community++)
            {
                var members = groups[community];
                if (!isPending[community] || members.Length < LeastMembers) continue;
                var inner = partition.Blocks.Part(members, groups.Within(partition.Graph, community));
                if (Bisect(inner, objective, steps, work.Alone) is not { Count: 2 } sides) continue;
                double gain = objective.Score(sides[0]) + objective.Score(sides[1]) - objective.Score(partition[community]);
                if (gain > Convergence.LeastGain) splits[community] = new Split(SecondSide(members, sides), sides[1], sides[0]);
            }
        });

        for (int community = 0; community < splits.Length; community++)
        {
            if (splits[community] is not { } split) continue;
            foreach (int node in groups[community]) queue.Add(node);
            partition.Split(split.Part, split.PartSums, split.RestSums);
        }

        return partition.Count > groups.Count;
    }

    private static Partition? Bisect(ContractedGraph inner, Objective objective, int steps, Work work)
    {
        var graph = inner.Edges;
        if (graph.IsStar()) return null;
        var walk = new Unfolding(graph);
        walk.Start(Array.IndexOf(graph.Degrees, graph.Degrees.Max()));

        // A community is about as many steps across as the logarithm of its size. The walk has time to go there and back.
        walk.Take(Math.Min(steps, 2 * int.Log2(graph.NodeCount)), graph.Volume, work);
        var extraction = new Extraction(graph);
        var cut = extraction.Cut(walk);
        if (extraction.Conductance > HopelessCut) return null;

        int[] labels = new int[graph.NodeCount];
        foreach (int node in cut) labels[node] = 1;
        var sides = Partition.Of(inner, labels, work);
        new LocalMoving(sides, objective, work).Run();
        return sides;
    }

    private static int[] SecondSide(ReadOnlySpan<int> members, Partition sides)
    {
        List<int> part = [];
        for (int place = 0; place < members.Length; place++)
        {
            if (sides.Labels[place] == 1) part.Add(members[place]);
        }

        return [.. part];
    }

    private sealed record Split(int[] Part, Sums PartSums, Sums RestSums);
}
