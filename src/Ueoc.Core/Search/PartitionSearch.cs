using Ueoc.Core.Graphs;
using Ueoc.Core.Model;

namespace Ueoc.Core.Search;

/// <summary>Finds the best partition of one graph: the whole one, one community, or the graph of the communities.</summary>
/// <param name="graph">The graph.</param>
/// <param name="options">The settings.</param>
/// <param name="work">The threads.</param>
/// <param name="isContracted">Whether the nodes are communities, and the weights count the edges between them.</param>
internal sealed class PartitionSearch(Adjacency graph, DetectionOptions options, Work work, bool isContracted = false)
{
    /// <summary>
    /// The best partition found, or null if the graph has no divisions. A division is made only where it beats chance.
    /// </summary>
    public SearchResult? Run(PreviousCover? previous)
    {
        if (graph.EdgeCount == 0) return null;
        var result = WithBestContrast(previous);
        if (result.BeatsChance) return result;
        if (previous is null) return BeatsChanceAtResolution1() ? result : null;
        bool wasDivided = previous.Count > 1;
        return wasDivided ? InsteadOf(result) : null;
    }

    /// <summary>
    /// A followed division that no longer beats chance gives way to one from scratch that does. Failing that, it is kept
    /// for as long as it is better than none. At another resolution than 1 it is not expected to beat chance.
    /// </summary>
    private SearchResult? InsteadOf(SearchResult followed)
    {
        if (!followed.BeatsOneCommunity) return Run(previous: null);
        return options.Resolution != 1 ? followed : Run(previous: null) ?? followed;
    }

    /// <summary>
    /// Another resolution does not look for the best-supported partition, so resolution 1 decides what is chance.
    /// </summary>
    private bool BeatsChanceAtResolution1() =>
        options.Resolution != 1
        && new PartitionSearch(graph, options with { Resolution = 1 }, work, isContracted).Run(previous: null) is not null;

    /// <summary>Reads the weights softly, and also sharply if they then say more than the edges do.</summary>
    private SearchResult WithBestContrast(PreviousCover? previous)
    {
        if (isContracted) return With(contrast: null, previous);
        var first = With(Weighting.FirstContrast, previous);
        bool edgesSayMore = first.Support.OfEdges > Math.Max(0, first.Support.OfWeights);
        if (edgesSayMore || !Weighting.Matter(graph)) return first;

        var sharp = With(Contrast.Sharp, previous);
        return sharp.Support.Total > first.Support.Total ? sharp : first;
    }

    private SearchResult With(Contrast? contrast, PreviousCover? previous)
    {
        var optimiser = new Optimiser(graph, contrast, options, work);
        return ChangePenalty.For(previous, options) is { } penalty
            ? new WarmStart(optimiser, penalty, work).Run()
            : optimiser.FromScratch();
    }
}
