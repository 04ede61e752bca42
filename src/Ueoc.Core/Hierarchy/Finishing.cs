using System.Diagnostics;
using Ueoc.Core.Covers;
using Ueoc.Core.Graphs;

namespace Ueoc.Core.Hierarchy;

/// <summary>The last step of every result: its communities are connected, sized, ordered and measured.</summary>
internal sealed class Finishing(Graph graph, DetectionOptions options, Work work)
{
    /// <param name="sets">The communities.</param>
    /// <param name="contrast">How the search read the weights. The cover keeps it.</param>
    /// <param name="measured">A cover of the same graph, whose measures serve where it has the same community.</param>
    /// <param name="previousPieces">The communities of a previous cover, along which one that is too large is cut.</param>
    public Cover Run(IReadOnlyList<int[]> sets, Contrast contrast, Cover? measured = null, IReadOnlyList<int[]>? previousPieces = null)
    {
        // The paper's cuts are reported as it makes them.
        bool isPaper = options.Method == DetectionMethod.Paper;
        List<int[]> communities = isPaper ? [.. sets] : ConnectedParts.OfAll(graph.Adjacency, sets, work);
        int leastSize = isPaper ? options.LeastSize : Math.Max(2, options.LeastSize);
        communities.RemoveAll(set => set.Length < leastSize);

        if (communities.Exists(set => set.Length > options.MaxSize))
            communities = new SizeLimit(graph.Adjacency, contrast, options, work).Apply(communities, previousPieces);
        communities.Sort(NodeSets.LargestFirst);
        return new Cover(graph, CommunityMeter.Measure(graph.Adjacency, communities, work, measured)) { Contrast = contrast };
    }

    /// <summary>
    /// The level next to a finished one. Its sets come in order, connected and within the limits, since a change here
    /// would break the links between parents and children.
    /// </summary>
    public Cover Beside(Cover neighbour, List<int[]> sets)
    {
        var cover = Run(sets, neighbour.Contrast!.Value, measured: neighbour);
        return cover.Sets.SequenceEqual(sets, NodeSets.SameMembers)
            ? cover
            : throw new UnreachableException("A step proposed a community that is not connected, or not within the limits.");
    }
}
