using System.Diagnostics;
using Ueoc.Core.Covers;
using Ueoc.Core.Graphs;
using Ueoc.Core.Model;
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
    /// <param name="toFill">A part of the graph, in which every node that has an edge is to end in a community.</param>
    public Cover Run(IReadOnlyList<int[]> chosen, IReadOnlyList<int[]> kept, Cover? previous = null, Adjacency? toFill = null)
    {
        // The paper's cuts are reported as it makes them.
        bool isPaper = options.Method == DetectionMethod.Paper;
        var sets = isPaper ? [.. kept] : ConnectedParts.OfAll(graph.Adjacency, kept, work);
        var tidied = chosen.Count > 0 ? new Tidying(graph.Adjacency, options, work).Run(chosen, previous) : [];
        sets.AddRange(tidied.Select(community => community.Nodes));
        sets.RemoveAll(set => set.Length < options.SmallestCommunity);
        if (toFill is not null) sets = Filled(toFill, sets);
        if (options.Keep == Keep.Significant) sets = SignificantOf(sets, pieces: isPaper || options.MaxSize is null ? [] : kept);
        if (options.MaxSize is { } most && sets.Exists(set => set.Length > most))
            sets = new SizeLimit(graph.Adjacency, contrast, options, most, work).Apply(sets, previous?.Sets);

        sets.Sort(NodeSets.LargestFirst);
        var reused = CommunityMeter.Reusing(tidied);
        return Measured(sets, known: set => reused(set) ?? previous?.Find(set));
    }

    /// <summary>
    /// The level next to a finished one. The step that made its sets has connected them, fitted them to the limits and
    /// ordered them, since a change here would break the links between parents and children.
    /// </summary>
    public Cover Beside(Cover neighbour, List<int[]> sets) => sets.TrueForAll(set => options.Allows(set.Length))
        ? Measured(sets, known: neighbour.Find)
        : throw new UnreachableException("A step between levels made a community that breaks a size limit.");

    /// <summary>Nodes join their neighbours' communities. A component that has none becomes one.</summary>
    private List<int[]> Filled(Adjacency part, List<int[]> sets)
    {
        sets.Sort(NodeSets.LargestFirst);
        var (filled, unreached) = new Filling(part, sets).Run();
        return [.. filled, .. new ConnectedParts(part).Of(unreached).Where(set => set.Length >= options.SmallestCommunity)];
    }

    /// <summary>The pieces of an earlier cut stay, since it was their whole that had to be significant.</summary>
    private List<int[]> SignificantOf(List<int[]> sets, IEnumerable<int[]> pieces)
    {
        var evidence = new Evidence(graph.Adjacency, contrast);
        var exempt = pieces.ToHashSet(NodeSets.SameMembers);
        return sets.FindAll(set => exempt.Contains(set) || evidence.IsSignificant(set));
    }

    private Cover Measured(List<int[]> sets, Func<int[], Community?> known) =>
        new(graph, CommunityMeter.Measure(graph.Adjacency, sets, work, known)) { Contrast = contrast };
}
