using System.Diagnostics;
using Ueoc.Core.Graphs;
using Ueoc.Core.Model;

namespace Ueoc.Core.Search;

/// <summary>Moves single blocks to a neighbouring community while that raises the objective.</summary>
/// <param name="partition">The partition, which is changed in place.</param>
/// <param name="objective">The objective.</param>
/// <param name="work">The threads.</param>
/// <param name="active">After a warm start, who may move and at what penalty. Without it, all may, at none.</param>
internal sealed class LocalMoving(Partition partition, Objective objective, Work work, ActiveSet? active = null)
{
    // A community with under this share of the closest one's excess edges seldom wins, and is not worth its logarithms.
    private const double NearRival = 0.5;

    private readonly Adjacency _graph = partition.Graph;
    private readonly Tally?[] _tallies = new Tally?[work.Threads];
    private readonly double[] _scores = objective.Scores(partition.Communities);

    /// <summary>Sweeps from the queued blocks, or from all, and drops the empty communities.</summary>
    public void Run(NodeQueue? queue = null)
    {
        Sweep(queue ?? NodeQueue.OfAll(_graph.NodeCount));
        partition.Compact();
    }

    /// <summary>Reconsiders the queued blocks, and then the neighbours of those that move.</summary>
    public void Sweep(NodeQueue queue)
    {
        using var timing = work.Time(DetectionPhase.Moving);
        for (int sweep = 0; sweep < Convergence.MostRounds; sweep++)
        {
            // Most blocks stay. Threads find that out side by side, and the rest move in order.
            var movers = MoversAmong(queue.TakeAll());
            bool hasMoved = false;
            for (int index = 0; index < movers.Length; index++) hasMoved |= TryMove(_graph.Prefetching(movers, index, partition.Labels), queue);
            if (!hasMoved) return;
        }
    }

    /// <summary>The community where a block gains most, and its link to that one.</summary>
    /// <param name="block">The block.</param>
    /// <param name="own">Its sums.</param>
    /// <param name="from">Its community.</param>
    /// <param name="atHome">The weight of its edges into that.</param>
    /// <param name="links">The weight of its edges into each other community.</param>
    public (int To, double Link) BestCommunity(
        int block,
        in Sums own,
        int from,
        double atHome,
        ReadOnlySpan<(int Key, double Sum)> links)
    {
        double chance = objective.Background * own.Volume / objective.Whole.Volume;

        // The closest community has the most edges beyond the background's.
        double closest = atHome - (chance * (partition[from].Volume - own.Volume));
        foreach (var (other, link) in links)
        {
            if (link > closest) closest = Math.Max(closest, link - (chance * partition[other].Volume));
        }

        double leastExcess = Math.Min(closest, NearRival * closest);
        (int To, double Link) best = (from, 0);

        // Most blocks have no near rival, so the gain of staying is worked out only when one is met.
        double mostGain = double.NaN;
        foreach (var (other, link) in links)
        {
            if (link < leastExcess || link - (chance * partition[other].Volume) < leastExcess) continue;
            if (double.IsNaN(mostGain)) mostGain = GainToBeat(block, own, from, atHome);
            double gain = GainOfJoining(own, other, link) - PenaltyOf(block, other);
            if (!(gain > mostGain)) continue;
            best = (other, link);
            mostGain = gain;
        }

        return best;
    }

    /// <summary>The blocks that may gain by a move. They take the place of the others in the list.</summary>
    private Span<int> MoversAmong(Memory<int> queued)
    {
        const int Stays = -1;
        work.ForChunks(queued.Length, _graph.Chunk, (thread, start, end) =>
        {
            var blocks = queued.Span[start..end];
            for (int index = 0; index < blocks.Length; index++)
            {
                if (!MayGain(_graph.Prefetching(blocks, index, partition.Labels), thread)) blocks[index] = Stays;
            }
        });

        var movers = queued.Span;
        int count = 0;
        foreach (int block in movers)
        {
            if (block != Stays) movers[count++] = block;
        }

        return movers[..count];
    }

    private bool MayGain(int block, int thread)
    {
        if (active?.MayMove(block) == false) return false;
        int from = partition.Labels[block];
        return partition[from].Size == 1 || BestMove(block, thread).To != from;
    }

    private bool TryMove(int block, NodeQueue queue)
    {
        int[] labels = partition.Labels;
        var (to, linkLeft, linkJoined) = BestMove(block, thread: 0);
        queue.Remove(block);
        int from = labels[block];
        if (to == from) return false;

        CheckGain(block, to, linkLeft, linkJoined);
        partition.Move(block, to, linkLeft, linkJoined);
        _scores[from] = objective.Score(partition[from]);
        _scores[to] = objective.Score(partition[to]);
        active?.NoteMove(block, to);
        foreach (int neighbour in _graph.Neighbours(block)) queue.AddIf(labels[neighbour] != to, neighbour);
        return true;
    }

    [Conditional("DEBUG")]
    private void CheckGain(int block, int to, double linkLeft, double linkJoined)
    {
        var own = partition.Blocks[block];
        double predicted = GainOfJoining(own, to, linkJoined) - GainOfStaying(own, partition.Labels[block], linkLeft);
        MoveCheck.Verify(partition, objective, block, to, predicted);
    }

    private (int To, double LinkLeft, double LinkJoined) BestMove(int block, int thread)
    {
        int from = partition.Labels[block];
        var links = _tallies[thread] ??= new Tally(partition.Count);
        double atHome = links.AddEdges(_graph, block, partition.Labels, from);
        if (links.Keys.IsEmpty) return (from, atHome, 0);
        var (to, linkJoined) = BestCommunity(block, partition.Blocks[block], from, atHome, links.Drain());
        return (to, atHome, linkJoined);
    }

    /// <summary>What a move must gain. A block that has no edge into its own community takes any.</summary>
    private double GainToBeat(int block, in Sums own, int from, double atHome)
    {
        bool isStranded = atHome == 0 && partition[from].Size > own.Size;
        if (isStranded) return double.NegativeInfinity;
        return GainOfStaying(own, from, atHome) - PenaltyOf(block, from) + Convergence.LeastGain;
    }

    private double PenaltyOf(int block, int community) => active?.PenaltyOf(block, community) ?? 0;

    private double GainOfStaying(in Sums own, int community, double link) =>
        _scores[community] - objective.Score(partition[community].Without(own, link));

    private double GainOfJoining(in Sums own, int community, double link) =>
        objective.Score(partition[community].With(own, link)) - _scores[community];
}
