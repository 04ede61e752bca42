using Ueoc.Core.Graphs;

namespace Ueoc.Core.Model;

/// <summary>A partition that a search ended with.</summary>
/// <param name="Partition">The partition. Its graph has the weights as the search read them.</param>
/// <param name="Contrast">That reading, or null if the weights were counts already.</param>
/// <param name="Total">Its value under the objective. One community of all nodes has 0.</param>
internal sealed record SearchResult(Partition Partition, Contrast? Contrast, double Total)
{
    /// <summary>
    /// The cover that the search started from, in which the nodes that it disturbed are now active too. Those
    /// communities keep their places as labels, even if they are empty. It is null after a search from scratch.
    /// </summary>
    public PreviousCover? Previous { get; init; }

    /// <summary>The better of two results under one objective.</summary>
    public SearchResult Or(SearchResult other) => other.Total > Total ? other : this;
}
