using Ueoc.Core.Graphs;
using Ueoc.Core.Model;

namespace Ueoc.Core.Search;

/// <summary>
/// Runs the optimiser from a previous cover. Single nodes move under the change penalty. The optimiser proposes the
/// larger changes as if they cost nothing, and those that gain more than their penalty are adopted.
/// </summary>
internal sealed class WarmStart
{
    // A community has seldom split or merged before this share of its members has changed, at once or over time.
    private const double ReviewedAfter = 0.25;

    private readonly Optimiser _optimiser;
    private readonly PreviousCover _previous;
    private readonly Work _work;
    private readonly Partition _partition;
    private readonly ChangePenalty _penalty;
    private readonly ActiveSet _active;

    public WarmStart(Optimiser optimiser, PreviousCover previous, double steadiness, Work work)
    {
        _optimiser = optimiser;
        _previous = previous;
        _work = work;
        _partition = PreviousPartition();
        double evidencePerEdge = optimiser.FittedTo(_partition).EvidencePerEdge(_partition.Communities);
        _penalty = new ChangePenalty(previous, steadiness, evidencePerEdge, _partition.Graph.Volume);
        _active = new ActiveSet(_partition.Graph, _penalty, previous.IsActive);
    }

    private int NodeCount => _optimiser.Nodes.Count;

    public SearchResult Run()
    {
        MoveActiveNodes();
        Adopt(_optimiser.Improved(CopyToReview(), NodeQueue.Of(_active.IsActive)));

        // Small steps can lead into a dead end, and a search from scratch shows the way out.
        if (MovedCount() > Convergence.NotableShare * NodeCount) Adopt(_optimiser.FromScratch().Partition);
        return _optimiser.ResultOf(_partition) with { Penalty = _penalty.WithActive(_active.IsActive) };
    }

    /// <summary>Each node in one of its previous communities, or by itself if it had none.</summary>
    private Partition PreviousPartition()
    {
        int[] labels = new int[NodeCount];
        var undecided = new NodeQueue(NodeCount);
        int count = _previous.Count;
        for (int node = 0; node < NodeCount; node++)
        {
            int home = _previous.HomeOf(node);
            labels[node] = home >= 0 ? home : count++;
            bool overlaps = _previous.CommunitiesOf(node).Length > 1;
            undecided.AddIf(home < 0 || (overlaps && (_previous.IsActive[node] || IsPaidFor(node))), node);
        }

        // A cover does not say which of a node's communities the search had it in. With no node active, each can move
        // only among its own, which settles that before anybody leaves one.
        var partition = Partition.Numbered(_optimiser.Nodes, labels, count, _work);
        var free = new ChangePenalty(_previous, steadiness: 0, evidencePerEdge: 0, volume: 0);
        Sweep(partition, new ActiveSet(partition.Graph, free, new bool[NodeCount]), undecided);
        return partition;
    }

    /// <summary>
    /// A copy in which the communities that are to be tried for a split or a merge are pending. In a large graph trying
    /// all would be most of the work, so they are drawn by lot: as many as the budget pays for, and the changed ones sooner.
    /// </summary>
    private Partition CopyToReview()
    {
        var copy = _partition.Copy();
        int[] activeMembers = new int[_partition.Count];
        for (int node = 0; node < NodeCount; node++) activeMembers[_partition.Labels[node]] += _active.IsActive[node] ? 1 : 0;
        for (int community = 0; community < _partition.Count; community++)
        {
            double chance = Math.Max(_optimiser.Effort.Share, activeMembers[community] / (ReviewedAfter * _partition[community].Size));
            if (!IsDrawn(community, chance)) copy.ClearPending(community);
        }

        return copy;
    }

    private bool IsPaidFor(int node) => IsDrawn(node, _optimiser.Effort.Share);

    /// <summary>The draw depends on the graph alone, so a run can be repeated.</summary>
    private bool IsDrawn(int lot, double chance)
    {
        ulong seed = SplitMix.Hash(BitConverter.DoubleToUInt64Bits(_optimiser.Objective.Whole.Squares));
        return !(SplitMix.Hash(seed + (ulong)lot) > chance * ulong.MaxValue);
    }

    private void Adopt(Partition proposal)
    {
        // A lump leaves hardly any background, against which no split would gain. So the higher of the two counts.
        var present = _optimiser.FittedTo(_partition);
        var proposed = _optimiser.FittedTo(proposal);
        var objective = present.Background > proposed.Background ? present : proposed;
        if (new Adoption(_partition, proposal, objective, _penalty, _active).Run(_work)) MoveActiveNodes();
    }

    private void MoveActiveNodes()
    {
        var queue = new NodeQueue(NodeCount);
        for (int node = 0; node < NodeCount; node++) queue.AddIf(_active.IsActive[node] || _penalty.HadNoCommunity(node), node);
        Sweep(_partition, _active, queue);
    }

    private void Sweep(Partition partition, ActiveSet active, NodeQueue queue) =>
        new LocalMoving(partition, _optimiser.FittedTo(partition), _work, active).Sweep(queue);

    private int MovedCount()
    {
        int moved = 0;
        for (int node = 0; node < NodeCount; node++)
        {
            if (_active.IsActive[node] && !_previous.Memberships.Holds(_partition.Labels[node], node)) moved++;
        }

        return moved;
    }
}
