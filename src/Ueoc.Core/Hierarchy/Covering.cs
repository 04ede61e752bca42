using Ueoc.Core.Covers;
using Ueoc.Core.Graphs;
using Ueoc.Core.Model;
using Ueoc.Core.Overlaps;
using Ueoc.Core.Search;

namespace Ueoc.Core.Hierarchy;

/// <summary>Covers one graph, the whole one or a single community: search, test each set, choose overlaps.</summary>
/// <param name="whole">The whole graph. Its communities share its budget of effort.</param>
/// <param name="options">The settings.</param>
/// <param name="work">The threads.</param>
internal sealed class Covering(Adjacency whole, DetectionOptions options, Work work)
{
    /// <summary>The sets that a whole graph's nodes choose, and how the search read its weights.</summary>
    /// <param name="graph">The graph.</param>
    /// <param name="previous">Its previous cover.</param>
    /// <param name="keepsAll">Whether every set counts as a community, and no node as an outlier.</param>
    /// <param name="usual">Its cover at resolution 1, if that has been found already.</param>
    public (IReadOnlyList<int[]> Sets, Contrast Contrast) OfGraph(Adjacency graph, PreviousCover? previous, bool keepsAll, Cover? usual)
    {
        var result = new PartitionSearch(graph, Effort.For(graph), options, work).Run(previous, usual);
        if (result is null) return ([], Weighting.FirstContrast);
        int[][] sets = SetsOf(result, keepsAll);
        return ([.. sets, .. Cohesion.ComponentsBeside(graph, sets)], result.Contrast!.Value);
    }

    /// <summary>
    /// The parts of a connected community. They are connected, and together have all its members. One that does not
    /// divide is its own only part.
    /// </summary>
    /// <param name="community">The community, as a graph of its own.</param>
    /// <param name="previous">Its previous parts.</param>
    /// <param name="isPrimary">
    /// The members whose primary community it is, if not all. Only they are searched, and the others join the parts
    /// afterwards. A hub that is at home elsewhere would otherwise hold the parts together.
    /// </param>
    public List<int[]> OfCommunity(Adjacency community, PreviousCover? previous, bool[]? isPrimary = null)
    {
        if (previous is { HasActiveNodes: false }) return Nesting.Fit(community, previous.Sets, options.LeastSize);
        if (previous is null && community.IsStar()) return [NodeSets.All(community.NodeCount)];

        var searched = isPrimary?.Contains(false) == true ? community.WithEdgesAmong(isPrimary) : community;
        var result = new PartitionSearch(searched, Effort.For(whole), options, work).Run(previous);
        var parts = result is null ? [] : new Tidying(community, options, work).Run(SetsOf(result, keepsAll: false));
        return Nesting.Fit(community, Array.ConvertAll(parts, part => part.Nodes), options.LeastSize);
    }

    /// <summary>The overlapping sets that a search's partition leads to.</summary>
    public int[][] SetsOf(SearchResult result, bool keepsAll)
    {
        using var timing = work.Time(DetectionPhase.Overlaps);
        var partition = result.Partition;
        bool[] isCommunity = keepsAll
            ? Array.ConvertAll(partition.Communities.ToArray(), set => set.Size > 1)
            : new CommunityTest(partition, work).Run(result.Penalty);
        var outlierTest = keepsAll ? null : OutlierTest.After(partition, isCommunity);
        return new OverlapLoop(partition, isCommunity, outlierTest, result.Penalty, work).Run();
    }
}
