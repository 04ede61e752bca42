using Ueoc.Core.Covers;
using Ueoc.Core.Explaining;
using Ueoc.Core.Local;
using Ueoc.Core.Sizing;
using Ueoc.Core.Steady;
using Ueoc.Core.Trees;
using Ueoc.Core.Walks;

namespace Ueoc.Core;

/// <summary>Finds overlapping communities. The same graph and settings always give the same result.</summary>
public static class Communities
{
    /// <summary><see cref="LargestFirst"/>, for sorts that keep equals in order.</summary>
    internal static Comparer<int[]> BySize { get; } = Comparer<int[]>.Create(LargestFirst);

    /// <summary>Covers a graph with communities. Of a range of levels it gives the one nearest to 0.</summary>
    /// <exception cref="InputException">An option is out of range.</exception>
    public static Cover Detect(
        Graph graph,
        DetectionOptions? options = null,
        IProgress<DetectionProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        options ??= new DetectionOptions();
        options.Validate();
        return Detect(graph, options.OfMainLevel, new Work(options.Threads, progress, cancellationToken));
    }

    /// <summary>
    /// Carries an earlier cover on to today's graph, changing only what earns <see cref="DetectionOptions.Steadiness"/>. A community
    /// that is recognisably the same keeps its id.
    /// </summary>
    /// <param name="graph">Today's graph.</param>
    /// <param name="previous">A cover of any graph whose nodes have the same names, found with the same options.</param>
    /// <param name="options">The settings. The method must be the local one.</param>
    /// <param name="progress">Told of each phase.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InputException">An option is out of range.</exception>
    public static Cover Follow(
        Graph graph,
        Cover previous,
        DetectionOptions? options = null,
        IProgress<DetectionProgress>? progress = null,
        CancellationToken cancellationToken = default) =>
        FollowTree(graph, CoverTree.Of(previous), options?.OfMainLevel, progress, cancellationToken).Main.Cover;

    /// <summary>Covers a graph at each of <see cref="DetectionOptions.Levels"/>, and links each community to its parent.</summary>
    /// <exception cref="InputException">An option is out of range.</exception>
    public static CoverTree DetectTree(
        Graph graph,
        DetectionOptions? options = null,
        IProgress<DetectionProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        options ??= new DetectionOptions();
        options.Validate();
        return new TreeMethod(graph, options, new Work(options.Threads, progress, cancellationToken)).Detect();
    }

    /// <summary>Carries an earlier tree on to today's graph, as <see cref="Follow"/> does a cover.</summary>
    /// <exception cref="InputException">An option is out of range.</exception>
    public static CoverTree FollowTree(
        Graph graph,
        CoverTree previous,
        DetectionOptions? options = null,
        IProgress<DetectionProgress>? progress = null,
        CancellationToken cancellationToken = default) =>
        FollowPast(graph, Past.Of(previous, graph), options ?? new DetectionOptions(), progress, cancellationToken);

    /// <summary>Why a node is in its communities, and not in the next.</summary>
    public static Explanation Explain(CoverTree tree, int node) => new Explainer(tree).Explain(node);

    /// <summary>
    /// One of a node's communities, or null if it has none of the minimum size. In a large graph, at the default level and resolution,
    /// it is first looked for without covering the graph.
    /// </summary>
    /// <exception cref="InputException">An option is out of range.</exception>
    public static Community? Around(Graph graph, int node, DetectionOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)node, (uint)graph.NodeCount, nameof(node));
        options ??= new DetectionOptions();
        options.Validate();
        options = options.OfMainLevel;
        if (graph.Adjacency.EdgesAt(node) == 0) return null;
        var work = new Work(1, null, cancellationToken);
        if (options.Method == DetectionMethod.Paper) return Measured(new PaperMethod(graph.Adjacency, options).Around(node, work));
        int[]? members = Neighbourhood.Suits(graph.EdgeCount, options) ? new Neighbourhood(graph.Adjacency, options, work).Around(node) : null;
        if (members is not null && Measured(members) is { } found) return found;

        // Only a whole cover knows the levels, and that a node is an outlier.
        var cover = Detect(graph, options, null, cancellationToken);
        return cover.PrimaryOf(node) < 0 ? null : cover.Communities[cover.PrimaryOf(node)];

        Community? Measured(int[] set) =>
            Finish(graph, [set], null, options, work).Communities.FirstOrDefault(piece => piece.Nodes.Contains(node));
    }

    /// <summary>A cover of the one community around a named node, or of none.</summary>
    internal static Cover CoverAround(Graph graph, string name, DetectionOptions options, CancellationToken cancellationToken) =>
        Cover.Of(graph, Around(graph, graph.Require(name), options, cancellationToken) is { } community ? [community.Members] : []);

    /// <summary>Follows what is taken to have been found with the same settings.</summary>
    internal static CoverTree FollowPast(
        Graph graph,
        Past past,
        DetectionOptions options,
        IProgress<DetectionProgress>? progress,
        CancellationToken cancellation)
    {
        options.Validate();
        if (options.Method == DetectionMethod.Paper) throw new InputException("Following an earlier cover needs the local method.");
        bool isTree = past.Communities.Any(community => community.Level is not null);
        past = past with { Level = options.OfMainLevel.Level, Asked = isTree ? options.Levels : null };
        return new TreeMethod(graph, options, new Work(options.Threads, progress, cancellation)).Follow(past).After(past);
    }

    internal static Cover Detect(Graph graph, DetectionOptions options, Work work)
    {
        if (options.Method == DetectionMethod.Paper)
            return Finish(graph, new PaperMethod(graph.Adjacency, options).Cover(work), null, options, work);
        var (sets, levels) = new LocalMethod(graph.Adjacency, options, work).Cover();
        return Finish(graph, sets, levels, options, work);
    }

    internal static int LargestFirst(int[] a, int[] b) => a.Length != b.Length ? b.Length - a.Length : a.AsSpan().SequenceCompareTo(b);

    internal static Cover Finish(Graph graph, List<int[]> sets, CoverLevels? levels, DetectionOptions options, Work work, Cover? measured = null)
    {
        sets.RemoveAll(set => set.Length < options.LeastSize);
        foreach (int[] set in sets) Array.Sort(set);
        sets = Dividing.Run(graph.Adjacency, sets, options, work);
        sets.Sort(LargestFirst);
        var cover = new Cover(graph, CommunityMeter.Measure(graph.Adjacency, sets, work, measured)) { Levels = levels };
        work.Report("done", 1);
        return cover;
    }
}
