using Ueoc.Core.Graphs;

namespace Ueoc.Core.Model;

/// <summary>A partition that a search ended with.</summary>
/// <param name="Partition">The partition. Its graph has the weights as the search read them.</param>
/// <param name="Contrast">That reading, or null if the weights were counts already.</param>
/// <param name="Total">Its value under the objective. One community of all nodes has 0.</param>
internal sealed record SearchResult(Partition Partition, Contrast? Contrast, double Total)
{
    /// <summary>
    /// The penalty that the search was under, or null after a search from scratch. In its previous cover, the nodes that
    /// the search disturbed are now active too. Those communities keep their places as labels, even if they are empty.
    /// </summary>
    public ChangePenalty? Penalty { get; init; }

    /// <summary>The better of two results under one objective.</summary>
    public SearchResult Or(SearchResult other) => other.Total > Total ? other : this;
}
