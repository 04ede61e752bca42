using Ueoc.Core.Graphs;
using Ueoc.Core.Model;

namespace Ueoc.Core.Search;

/// <summary>Finds the best partition of one graph: the whole one, one community, or the graph of the communities.</summary>
/// <param name="graph">The graph.</param>
/// <param name="effort">How hard to try.</param>
/// <param name="options">The settings.</param>
/// <param name="work">The threads.</param>
/// <param name="isContracted">Whether the nodes are communities, and the weights count the edges between them.</param>
internal sealed class PartitionSearch(Adjacency graph, Effort effort, DetectionOptions options, Work work, bool isContracted = false)
{
    /// <summary>The best partition found, or null if the graph has no edges. Its sets have not been judged yet.</summary>
    /// <param name="previous">The cover to follow.</param>
    /// <param name="usual">The cover at resolution 1, if that has been found already.</param>
    public SearchResult? Run(PreviousCover? previous, Cover? usual = null)
    {
        if (graph.EdgeCount == 0) return null;
        if (usual is not null) return From(usual, previous);
        return isContracted ? With(contrast: null, previous) : WithBestContrast(previous);
    }

    /// <summary>The partition at another resolution, with the weights read as they were for a cover at resolution 1.</summary>
    private SearchResult From(Cover usual, PreviousCover? previous)
    {
        if (previous is not null) return With(usual.Contrast, previous);
        var optimiser = new Optimiser(graph, usual.Contrast, effort, options, work);
        int[] labels = Array.ConvertAll(usual.Primaries(), primary => primary + 1);
        return optimiser.FromResolutionOne(Partition.Of(optimiser.Nodes, labels, work));
    }

    /// <summary>Reads the weights softly, and also sharply if they then say more than the edges do.</summary>
    private SearchResult WithBestContrast(PreviousCover? previous)
    {
        var soft = With(Weighting.FirstContrast, previous);
        if (!Weighting.Matter(graph)) return soft;
        double ofEdges = Support.OfEdgesAlone(graph, soft.Partition.Labels, work);
        if (ofEdges > Support.MostOfWeights(graph)) return soft;

        // The sizes of the nodes can explain all weights, as when each label has a type of its own.
        var sharpCounts = Weighting.Apply(graph, Contrast.Sharp);
        if (!Weighting.Matter(sharpCounts)) return soft;
        var softSupport = new Support(ofEdges, Support.OfHeavyEdges(sharpCounts, soft.Partition.Labels));
        bool edgesSayMore = softSupport.OfEdges > softSupport.OfWeights;
        if (edgesSayMore) return soft;

        // A sharp reading thins any graph out and would make communities of random weights, so it has to beat chance.
        // Where the edges alone say nothing, it need not beat the soft one too.
        var sharp = With(Contrast.Sharp, previous);
        var support = Support.Of(sharpCounts, sharp.Partition.Labels, work);
        double toBeat = softSupport.OfEdges > 0 ? softSupport.Total : 0;
        return support.OfWeights > 0 && support.Total > toBeat ? sharp : soft;
    }

    private SearchResult With(Contrast? contrast, PreviousCover? previous)
    {
        var optimiser = new Optimiser(graph, contrast, effort, options, work);
        return previous is null ? optimiser.FromScratch() : new WarmStart(optimiser, previous, options.Steadiness, work).Run();
    }
}
