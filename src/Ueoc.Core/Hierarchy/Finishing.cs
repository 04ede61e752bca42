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
    /// <summary>The communities, before any size limit cuts them.</summary>
    /// <param name="chosen">Sets that their members have just chosen. They are tidied.</param>
    /// <param name="kept">Sets that stay as they are, unless they are not connected or too small.</param>
    /// <param name="previous">A previous cover on this graph, whose measures serve again.</param>
    /// <param name="toFill">A part of the graph, in which every node that has an edge is to end in a community.</param>
    public Cover Run(IReadOnlyList<int[]> chosen, IReadOnlyList<int[]> kept, Cover? previous = null, Adjacency? toFill = null)
    {
        using var timing = work.Time(DetectionPhase.Finishing);
        // The paper's cuts are reported as it makes them.
        bool isPaper = options.Method == DetectionMethod.Paper;
        var adjacency = graph.Adjacency;
        var tidied = chosen.Count > 0 ? new Tidying(adjacency, options, work).Run(chosen, previous) : [];
        List<int[]> sets = isPaper ? [.. kept] : [.. tidied.Select(community => community.Nodes)];
        sets.RemoveAll(IsTooSmall);
        if (toFill is not null) sets = Filled(toFill, sets);
        if (!isPaper) sets.AddRange(ConnectedParts.OfAll(adjacency, kept, work).Where(set => !IsTooSmall(set)));

        var reused = CommunityMeter.Reusing(tidied);
        return Measured(KeptOf(sets), known: set => reused(set) ?? previous?.Find(set));
    }

    /// <summary>A cover with pieces in place of the communities that are too large.</summary>
    /// <param name="uncut">The cover.</param>
    /// <param name="previous">The previous pieces. A community is cut along them.</param>
    /// <param name="isFrozen">Whether a set lies where the previous pieces stay as they are.</param>
    public Cover Cut(Cover uncut, Cover? previous = null, Func<int[], bool>? isFrozen = null)
    {
        if (options.MaxSize is not { } most || uncut.Sets.All(set => graph.Adjacency.SizeOf(set) <= most)) return uncut;
        using var timing = work.Time(DetectionPhase.Finishing);
        isFrozen ??= _ => false;
        var sets = new SizeLimit(graph.Adjacency, contrast, options, most, work).Apply([.. uncut.Sets.Where(set => !isFrozen(set))], previous?.Sets);
        var wholes = new Intersections(uncut);
        sets.AddRange((previous?.Sets ?? []).Where(piece => isFrozen(piece) && wholes.MajorityOf(piece) >= 0));
        return Measured(KeptOf(sets), known: set => uncut.Find(set) ?? previous?.Find(set));
    }

    /// <summary>
    /// The level next to a finished one. The step that made its sets has connected them, fitted them to the limits and
    /// ordered them, since a change here would break the links between parents and children.
    /// </summary>
    public Cover Beside(Cover neighbour, List<int[]> sets) => Measured(sets, known: neighbour.Find);

    private bool IsTooSmall(int[] set) => graph.Adjacency.SizeOf(set) < options.LeastSize;

    /// <summary>The sets that <see cref="DetectionOptions.Keep"/> allows, largest first.</summary>
    private List<int[]> KeptOf(List<int[]> sets)
    {
        var kept = sets.FindAll(Evidence.TestFor(options, graph.Adjacency, contrast));
        kept.Sort(NodeSets.LargestFirst);
        return kept;
    }

    /// <summary>Nodes join their neighbours' communities. A component that has none becomes one.</summary>
    private List<int[]> Filled(Adjacency part, List<int[]> sets)
    {
        sets.Sort(NodeSets.LargestFirst);
        var (filled, unreached) = new Filling(part, sets).Run();
        return [.. filled, .. new ConnectedParts(part).Of(unreached).Where(set => !IsTooSmall(set))];
    }

    private Cover Measured(List<int[]> sets, Func<int[], Community?> known) =>
        new(graph, CommunityMeter.Measure(graph.Adjacency, sets, work, known)) { Contrast = contrast };
}
