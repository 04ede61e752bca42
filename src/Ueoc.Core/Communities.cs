using Ueoc.Core.Covers;
using Ueoc.Core.Local;
using Ueoc.Core.Walks;

namespace Ueoc.Core;

/// <summary>Finds overlapping communities. The same graph and settings always give the same result.</summary>
public static class Communities
{
    /// <summary>Covers a graph with communities.</summary>
    /// <exception cref="InputException">An option is out of range.</exception>
    public static Cover Detect(
        Graph graph,
        DetectionOptions? options = null,
        IProgress<DetectionProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        options ??= new DetectionOptions();
        options.Validate();
        var work = new Work(options.Threads, progress, cancellationToken);
        var sets =
            options.Method == DetectionMethod.Paper
                ? new PaperMethod(graph.Adjacency, options).Cover(work)
                : new LocalMethod(graph.Adjacency, options, work).Cover();
        return Finish(graph, sets, options, work);
    }

    /// <summary>One node's natural community, found without covering the graph, or null if it has none of the minimum size.</summary>
    /// <exception cref="InputException">An option is out of range.</exception>
    public static Community? Around(Graph graph, int node, DetectionOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)node, (uint)graph.NodeCount, nameof(node));
        options ??= new DetectionOptions();
        options.Validate();
        if (graph.Adjacency.EdgesAt(node) == 0) return null;
        var work = new Work(1, null, cancellationToken);
        int[] members = options.Method == DetectionMethod.Paper
            ? new PaperMethod(graph.Adjacency, options).Around(node, work)
            : new Neighbourhood(graph.Adjacency, options, work).Around(node);
        return Finish(graph, [members], options, work).Communities.SingleOrDefault();
    }

    /// <summary>Reworks an earlier cover, measured on today's graph, around the nodes whose edges changed.</summary>
    internal static Cover Update(
        Cover previous,
        bool[] changed,
        DetectionOptions options,
        IProgress<DetectionProgress>? progress,
        CancellationToken cancellationToken)
    {
        var work = new Work(options.Threads, progress, cancellationToken);
        return Finish(previous.Graph, new LocalMethod(previous.Graph.Adjacency, options, work).Update(previous, changed), options, work);
    }

    internal static int LargestFirst(int[] a, int[] b) => a.Length != b.Length ? b.Length - a.Length : a.AsSpan().SequenceCompareTo(b);

    private static Cover Finish(Graph graph, List<int[]> sets, DetectionOptions options, Work work)
    {
        sets.RemoveAll(set => set.Length < options.LeastSize);
        foreach (int[] set in sets) Array.Sort(set);
        sets.Sort(LargestFirst);
        var cover = new Cover(graph, CommunityMeter.Measure(graph.Adjacency, sets, work));
        work.Report("done", 1);
        return cover;
    }
}
