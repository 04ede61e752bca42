namespace Ueoc.Core.Model;

/// <summary>
/// What it costs to depart from a previous cover, in the objective's nats. Every step that follows one asks here.
/// A node that had no community chooses freely.
/// </summary>
internal sealed class ChangePenalty(PreviousCover previous, double steadiness)
{
    public PreviousCover Previous => previous;

    /// <summary>The cost of one membership that is gained or lost.</summary>
    public double PerMembership => steadiness;

    /// <summary>Null without a previous cover, when no change costs anything.</summary>
    public static ChangePenalty? For(PreviousCover? previous, DetectionOptions options) =>
        previous is null ? null : new ChangePenalty(previous, options.Steadiness);

    public bool HadNoCommunity(int block) => previous.CommunitiesOf(block).IsEmpty;

    /// <summary>Whether a block can be in a community at no cost.</summary>
    public bool IsFree(int block, int community) => HadNoCommunity(block) || previous.Memberships.Holds(community, block);

    /// <summary>The cost of a block's being in a community of a partition.</summary>
    public double OfBlock(int block, int community) => IsFree(block, community) ? 0 : steadiness * previous.SizeOf(block);

    /// <summary>The cost of several blocks' being in the communities that these labels give them.</summary>
    public double OfBlocks(int[] blocks, int[] labels) => blocks.Sum(block => OfBlock(block, labels[block]));

    /// <summary>
    /// What counts for a node's having a membership: positive if it had that one, and negative if it had others.
    /// </summary>
    public double CreditFor(int node, int community) =>
        HadNoCommunity(node) ? 0 : previous.Memberships.Holds(community, node) ? steadiness : -steadiness;
}
