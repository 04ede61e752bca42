using Ueoc.Core.Graphs;
using Ueoc.Core.Model;

namespace Ueoc.Core.Search;

/// <summary>
/// The blocks that may leave their previous communities during one search. A block that does makes its neighbours
/// active. The set has its own copy of the flags, and only <see cref="NoteMove"/> changes them.
/// </summary>
internal sealed class ActiveSet
{
    private readonly Adjacency _graph;
    private readonly ChangePenalty _penalty;
    private readonly bool[] _isActive;

    public ActiveSet(Adjacency graph, ChangePenalty penalty, ReadOnlySpan<bool> isActive)
    {
        _graph = graph;
        _penalty = penalty;
        _isActive = [.. isActive];
    }

    public ReadOnlySpan<bool> IsActive => _isActive;

    /// <summary>
    /// Whether a block has anywhere to go. One that is not active can only choose among its own communities.
    /// </summary>
    public bool MayMove(int block) => _isActive[block] || _penalty.Previous.CommunitiesOf(block).Length != 1;

    /// <summary>The penalty for a block's moving to a community by itself. It is infinite where the block may not.</summary>
    public double PenaltyOf(int block, int community) =>
        _isActive[block] || _penalty.IsFree(block, community) ? _penalty.OfBlock(block, community) : double.PositiveInfinity;

    public void NoteMove(int block, int community)
    {
        bool isChange = _penalty.HadNoCommunity(block) ? _isActive[block] : !_penalty.IsFree(block, community);
        if (!isChange) return;
        _isActive[block] = true;
        foreach (int neighbour in _graph.Neighbours(block)) _isActive[neighbour] = true;
    }
}
