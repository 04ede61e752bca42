using System.Diagnostics;
using Ueoc.Core.Covers;
using Ueoc.Core.Graphs;
using Ueoc.Core.Overlaps;

namespace Ueoc.Core.Hierarchy;

/// <summary>The last step of every result: its communities are connected, sized, ordered and measured.</summary>
/// <param name="graph">The graph.</param>
/// <param name="contrast">How the search read the weights. The cover keeps it.</param>
/// <param name="options">The settings.</param>
/// <param name="work">The threads.</param>
internal sealed class Finishing(Graph graph, Contrast contrast, DetectionOptions options, Work work)
{
    /// <param name="chosen">Sets that their members have just chosen. They are tidied.</param>
    /// <param name="kept">Sets that stay as they are, unless they are not connected or break a size limit.</param>
    /// <param name="previous">
    /// A previous cover on this graph. A community that is too large is cut along its communities.
    /// </param>
    public Cover Run(IReadOnlyList<int[]> chosen, IReadOnlyList<int[]> kept, Cover? previous = null)
    {
        // The paper's cuts are reported as it makes them.
        bool isPaper = options.Method == DetectionMethod.Paper;
        var sets = isPaper ? [.. kept] : ConnectedParts.OfAll(graph.Adjacency, kept, work);
        if (chosen.Count > 0) sets.AddRange(Tidying.Run(graph.Adjacency, chosen, options, work));
        return SizedAndMeasured(sets, previous);
    }

    /// <summary>
    /// The level next to a finished one. The step that made its sets has connected them, fitted them to the limits and
    /// ordered them, since a change here would break the links between parents and children.
    /// </summary>
    public Cover Beside(Cover neighbour, List<int[]> sets)
    {
        var cover = SizedAndMeasured([.. sets], neighbour);
        return cover.Sets.SequenceEqual(sets, NodeSets.SameMembers)
            ? cover
            : throw new UnreachableException("A step between levels made a community that breaks a size limit.");
    }

    /// <summary>The measures of <paramref name="other"/> serve wherever it has the same community.</summary>
    private Cover SizedAndMeasured(List<int[]> sets, Cover? other)
    {
        sets.RemoveAll(set => set.Length < options.SmallestCommunity);
        if (sets.Exists(set => set.Length > options.MaxSize))
            sets = new SizeLimit(graph.Adjacency, contrast, options, work).Apply(sets, other?.Sets);
        sets.Sort(NodeSets.LargestFirst);
        return new Cover(graph, CommunityMeter.Measure(graph.Adjacency, sets, work, other)) { Contrast = contrast };
    }
}
