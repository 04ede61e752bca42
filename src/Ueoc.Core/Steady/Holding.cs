using Ueoc.Core.Covers;
using Ueoc.Core.Graphs;
using Ueoc.Core.Local;

namespace Ueoc.Core.Steady;

/// <summary>What it costs a block to be in a community that it was not in. A block that was in none chooses freely.</summary>
/// <param name="graph">The graph of the blocks.</param>
/// <param name="former">The communities that each block was in.</param>
/// <param name="open">The blocks that have reason to move by themselves. It grows as they do.</param>
/// <param name="price">In nats, for each node.</param>
/// <param name="sizes">How many nodes each block stands for, if not one.</param>
internal sealed class Holding(Adjacency graph, Memberships former, bool[] open, double price, int[]? sizes = null) : IFriction
{
    public bool IsOpen(int block) => open[block];

    public bool IsFree(int block) => former.Of(block).IsEmpty;

    public bool MayMove(int block) => open[block] || former.Of(block).Length != 1;

    public double Price(int block, int community) => IsAtHome(block, community) ? 0 : price * (sizes?[block] ?? 1);

    double IFriction.Price(int block, int community) =>
        open[block] || IsAtHome(block, community) ? Price(block, community) : double.PositiveInfinity;

    public void Moved(int block, int community)
    {
        if (IsAtHome(block, community) && !(open[block] && IsFree(block))) return;
        open[block] = true;
        foreach (int neighbour in graph.Neighbours(block)) open[neighbour] = true;
    }

    private bool IsAtHome(int block, int community) => IsFree(block) || former.Of(block).BinarySearch(community) >= 0;
}
