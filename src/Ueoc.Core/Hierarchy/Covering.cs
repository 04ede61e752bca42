using Ueoc.Core.Graphs;
using Ueoc.Core.Model;
using Ueoc.Core.Overlaps;
using Ueoc.Core.Search;

namespace Ueoc.Core.Hierarchy;

/// <summary>Covers one graph, the whole one or a single community: search, test each set, choose overlaps.</summary>
internal sealed class Covering(DetectionOptions options, Work work)
{
    /// <summary>
    /// The communities of a whole graph, and the search that found them, which is null if it found no divisions.
    /// </summary>
    public (IReadOnlyList<int[]> Sets, SearchResult? Search) OfGraph(Adjacency graph, PreviousCover? previous)
    {
        var result = new PartitionSearch(graph, options, work).Run(previous);
        return (result is null ? Undivided.CommunitiesOf(graph) : SetsOf(result, isInsideCommunity: false), result);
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
        var searched = isPrimary?.Contains(false) == true ? community.WithEdgesAmong(isPrimary) : community;
        var result = new PartitionSearch(searched, options, work).Run(previous);
        var parts = result is null ? [] : Tidying.Run(community, SetsOf(result, isInsideCommunity: true), options, work);
        return Nesting.Fit(community, parts, options.LeastSize);
    }

    /// <summary>The overlapping sets that a search's partition leads to.</summary>
    public int[][] SetsOf(SearchResult result, bool isInsideCommunity)
    {
        var penalty = ChangePenalty.For(result.Previous, options);
        bool[] isCommunity = new CommunityTest(result.Partition, options.Resolution, isInsideCommunity).Run(penalty);
        return new OverlapLoop(result.Partition, isCommunity, penalty, work).Run();
    }
}
