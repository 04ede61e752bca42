using Ueoc.Core.Graphs;
using Ueoc.Core.Model;

namespace Ueoc.Core.Search;

/// <summary>Merges communities by moving each, as one block, among the others.</summary>
internal static class Merging
{
    /// <summary>Moves nodes and merges communities in turn under one objective, until none gains by joining another.</summary>
    public static void Settle(Partition partition, Objective objective, Work work)
    {
        var queue = new NodeQueue(partition.Blocks.Count);
        partition.MarkAllPending(Partition.Pending.Merge);
        new LocalMoving(partition, objective, work).Run();
        for (int round = 0; round < Convergence.MostRounds && Run(partition, objective, queue, work); round++)
            new LocalMoving(partition, objective, work).Run(queue);
    }

    /// <summary>
    /// Offers each community that has changed to its neighbours, and queues the members of those that grow.
    /// </summary>
    /// <returns>Whether any merged.</returns>
    public static bool Run(Partition partition, Objective objective, NodeQueue queue, Work work)
    {
        using var timing = work.Time(DetectionPhase.Merging);
        var moving = new LocalMoving(partition, objective, work);
        bool[] isPending = partition.TakePending(Partition.Pending.Merge);
        var between = partition.ToGroups().Contract(partition.Graph, work, isPending, KeepIfItWouldMove);
        if (between.Volume == 0) return false;

        var above = Partition.Singletons(new ContractedGraph(between, partition.Communities.ToArray()));
        new LocalMoving(above, objective, work).Run();
        if (above.Count == partition.Count) return false;
        partition.Merge(above, queue);
        return true;

        // Most communities gain by joining no other. Without their rows they can still be joined, and the graph stays
        // small.
        int KeepIfItWouldMove(int community, Span<(int Key, double Sum)> row)
        {
            var best = moving.BestCommunity(community, partition[community], from: community, atHome: 0, row);
            return best.To == community ? 0 : row.Length;
        }
    }
}
