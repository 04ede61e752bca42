namespace Ueoc.Core.Model;

/// <summary>
/// What it costs to depart from a previous cover, in the objective's nats. Every step that follows one asks here.
/// A node that had no community chooses freely.
/// </summary>
internal sealed class ChangePenalty
{
    // A day's noise is edges that come and go, so the penalty is measured in what one edge is worth to the objective.
    // A steadiness of 1 is this share of an edge.
    private const double EdgesPerSteadiness = 0.25;

    // A group of up to this many blocks is charged in full. Noise among so few is not independent: it is one hub's edge.
    private const double SmallGroup = 5;

    // For each block, the community that it has joined with a larger group, or -1.
    private readonly int[] _joined;

    /// <param name="previous">The previous cover.</param>
    /// <param name="steadiness">The setting.</param>
    /// <param name="evidencePerEdge">What an edge inside one of its communities adds to the objective today.</param>
    /// <param name="volume">The sum of the degrees.</param>
    public ChangePenalty(PreviousCover previous, double steadiness, double evidencePerEdge, double volume)
    {
        Previous = previous;

        // Edges say next to nothing in a graph with weak communities, but changes must not be free there. A node's k edges
        // differ by about √k from day to day, so a change costs at least in proportion to that.
        double leastEvidence = Math.Sqrt(volume / previous.NodeCount);
        PerMembership = steadiness * EdgesPerSteadiness * Math.Max(leastEvidence, evidencePerEdge);
        _joined = new int[previous.IsActive.Length];
        Array.Fill(_joined, -1);
    }

    private ChangePenalty(ChangePenalty other, PreviousCover previous)
    {
        Previous = previous;
        PerMembership = other.PerMembership;
        _joined = other._joined;
    }

    public PreviousCover Previous { get; }

    /// <summary>The cost of one membership that is gained or lost.</summary>
    public double PerMembership { get; }

    /// <summary>The same penalty, with other nodes active.</summary>
    public ChangePenalty WithActive(ReadOnlySpan<bool> isActive) => new(this, Previous.WithActive(isActive));

    public bool HadNoCommunity(int block) => Previous.CommunitiesOf(block).IsEmpty;

    /// <summary>Whether a block can be in a community at no cost.</summary>
    public bool IsFree(int block, int community) =>
        HadNoCommunity(block) || _joined[block] == community || Previous.Memberships.Holds(community, block);

    /// <summary>How many nodes are charged for a block's being in a community of a partition.</summary>
    public int ChargedNodes(int block, int community) => IsFree(block, community) ? 0 : Previous.SizeOf(block);

    /// <summary>The cost of a block's being in a community, if it goes there by itself.</summary>
    public double OfBlock(int block, int community) => PerMembership * ChargedNodes(block, community);

    /// <summary>
    /// The cost of so many blocks' joining one community together. What noise lets a group gain grows with the square
    /// root of its size, and what a real change lets it gain grows with its size. So the cost follows the root.
    /// </summary>
    /// <param name="blocks">The blocks. Noise acts on each as a whole, so their number decides the discount.</param>
    /// <param name="nodes">The nodes that they stand for.</param>
    public double OfGroup(double blocks, double nodes) =>
        blocks == 0 ? 0 : PerMembership * (nodes / blocks) * Math.Min(blocks, Math.Sqrt(SmallGroup * blocks));

    /// <summary>
    /// Records that a block has joined a community in a group of so many blocks. If that cost less than a move by itself,
    /// it is not charged again, or it would be paid to go back.
    /// </summary>
    public void NoteGroupMove(int block, int community, double blocks)
    {
        if (blocks > SmallGroup) _joined[block] = community;
    }

    /// <summary>
    /// What counts for a node's having a membership: positive if it had that one, and negative if it had others.
    /// </summary>
    public double CreditFor(int node, int community)
    {
        if (Previous.Memberships.Holds(community, node)) return PerMembership;
        return IsFree(node, community) ? 0 : -PerMembership;
    }
}
