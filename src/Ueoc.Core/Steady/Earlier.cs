using Ueoc.Core.Covers;

namespace Ueoc.Core.Steady;

/// <summary>An earlier cover laid on today's graph, and where that graph has changed.</summary>
/// <param name="Communities">Those that still have members, in the order of <paramref name="Cover"/>.</param>
/// <param name="Cover">The same, measured today.</param>
/// <param name="Still">The nodes of the components that are known to be as they were.</param>
/// <param name="Open">The nodes that have reason to move. Following opens more.</param>
internal sealed record Earlier(IReadOnlyList<Former> Communities, Cover Cover, bool[] Still, bool[] Open)
{
    public IEnumerable<int[]> Sets => Cover.Communities.Select(community => community.Nodes);

    /// <summary>Null if there is nothing to build on.</summary>
    public static Earlier? Of(Graph graph, Past past, Components? components, DetectionOptions options, Work work)
    {
        List<Former> former = [.. past.Communities.Where(community => community.Nodes.Length > 0)];
        if (former.Count == 0 || graph.EdgeCount == 0) return null;

        // In the order of a detection, so that ties for a node's primary community fall as they did.
        former.Sort((a, b) => Core.Communities.LargestFirst(a.Nodes, b.Nodes));
        var cover = new Cover(graph, CommunityMeter.Measure(graph.Adjacency, former.ConvertAll(community => community.Nodes), work));
        var change = new Change(former, cover, options, work.Silent);
        bool[] still = change.Still(past.Digests, components);
        return new Earlier(former, cover, still, change.Open(still));
    }
}
