using Ueoc.Core.Covers;

namespace Ueoc.Core.Steady;

/// <summary>Where the blocks of a search from an earlier cover begin.</summary>
/// <param name="Homes">Each block's earlier community, or -1.</param>
/// <param name="Count">How many communities there were.</param>
/// <param name="Open">The blocks that have reason to move. The search opens more.</param>
internal sealed record Start(int[] Homes, int Count, bool[] Open)
{
    /// <summary>All of each block's earlier communities, among which it moves for nothing.</summary>
    public Memberships? Former { get; init; }

    /// <summary>How many nodes each block stands for, if not one.</summary>
    public int[]? Sizes { get; init; }
}
