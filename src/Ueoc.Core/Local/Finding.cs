using Ueoc.Core.Graphs;

namespace Ueoc.Core.Local;

/// <summary>A partition that a search ended with, and how it stands against chance.</summary>
/// <param name="Partition">The partition.</param>
/// <param name="Total">Its value under the objective.</param>
/// <param name="EdgeSupport">The support that it has from which pairs are joined.</param>
/// <param name="WeightSupport">The support that it has from which edges are heavy.</param>
internal sealed record Finding(Partition Partition, double Total, double EdgeSupport, double WeightSupport = 0)
{
    public double Support => EdgeSupport + WeightSupport;

    public bool BeatsChance => Support > 0;

    public bool IsNearMiss => Total > Moving.LeastGain && !BeatsChance;

    /// <summary>Judges a partition of a graph, whose own weights are those of <paramref name="unscaled"/>.</summary>
    public static Finding Of(Partition partition, Objective objective, Adjacency unscaled, Work work)
    {
        double total = objective.Total(partition.Communities);
        if (!objective.HasParallelEdges && Weighting.Matter(unscaled))
        {
            // A heavy edge is one coincidence, not several. So the edges are judged as if they had no weights, and their weights apart.
            var plain = Partition.Of(new Blocks(unscaled.Reweighted(null)), [.. partition.Labels], work);
            double ofEdges = new Objective(plain.Blocks.Whole()).Support(plain.Communities);
            return new Finding(partition, total, ofEdges, Weighting.Support(unscaled, partition.Labels));
        }

        var alone = new Finding(partition, total, objective.Support(partition.Communities));
        if (!alone.IsNearMiss) return alone;
        double entropy = new Moving(partition, objective.FittedTo(partition.Communities), work).Entropy();
        return alone with { EdgeSupport = alone.EdgeSupport + entropy };
    }

    /// <summary>The better of two findings under one objective.</summary>
    public Finding Or(Finding other) => (other.BeatsChance, other.Total).CompareTo((BeatsChance, Total)) > 0 ? other : this;
}
