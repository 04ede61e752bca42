using Ueoc.Core.Graphs;

namespace Ueoc.Core.Model;

/// <summary>A partition that a search ended with, and how it stands against chance.</summary>
/// <param name="Partition">The partition. Its graph has the weights as the search read them.</param>
/// <param name="Contrast">That reading, or null if the weights were counts already.</param>
/// <param name="Total">Its value under the objective. One community of all nodes has 0.</param>
/// <param name="Support">Its margin over chance.</param>
internal sealed record SearchResult(Partition Partition, Contrast? Contrast, double Total, Support Support)
{
    /// <summary>
    /// The cover that the search started from, in which the nodes that it disturbed are now active too. Those
    /// communities keep their places as labels, even if they are empty. It is null after a search from scratch.
    /// </summary>
    public PreviousCover? Previous { get; init; }

    public bool BeatsChance => Support.BeatsChance;

    public bool BeatsOneCommunity => Total > Convergence.LeastGain;

    public bool IsNearMiss => BeatsOneCommunity && !BeatsChance;

    /// <summary>The better of two results under one objective.</summary>
    public SearchResult Or(SearchResult other) =>
        (other.BeatsChance, other.Total).CompareTo((BeatsChance, Total)) > 0 ? other : this;
}
