using System.Diagnostics.CodeAnalysis;

namespace Ueoc.Core;

/// <summary>Finds overlapping communities. The same graph and settings always give the same result.</summary>
[SuppressMessage("ApiDesign", "RS0026", Justification = "The overloads differ in a required parameter.")]
public static class Communities
{
    /// <summary>Covers a graph with communities. Of a range of levels it gives the one nearest to 0.</summary>
    /// <exception cref="InputException">An option is out of range.</exception>
    public static Cover Detect(
        Graph graph,
        DetectionOptions? options = null,
        IProgress<DetectionProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        options?.Validate();
        return DetectTree(graph, options?.OfMainLevel, progress, cancellationToken).Main.Cover;
    }

    /// <summary>
    /// Carries an earlier cover on to today's graph, changing only what gains more than
    /// <see cref="DetectionOptions.Steadiness"/> asks. A community that is recognisably the same keeps its id.
    /// </summary>
    /// <param name="graph">Today's graph.</param>
    /// <param name="previous">A cover of any graph whose nodes have the same names.</param>
    /// <param name="options">The settings. With others than that cover's, or the paper's method, only the ids are carried on.</param>
    /// <param name="progress">Told of each phase.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InputException">An option is out of range.</exception>
    public static Cover Follow(
        Graph graph,
        Cover previous,
        DetectionOptions? options = null,
        IProgress<DetectionProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        options?.Validate();
        return FollowTree(graph, CoverTree.Of(previous), options?.OfMainLevel, progress, cancellationToken).Main.Cover;
    }

    /// <summary>
    /// Covers a graph at each of <see cref="DetectionOptions.Levels"/>, and links each community to its parent.
    /// </summary>
    /// <exception cref="InputException">An option is out of range.</exception>
    public static CoverTree DetectTree(
        Graph graph,
        DetectionOptions? options = null,
        IProgress<DetectionProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        options ??= new DetectionOptions();
        return Engine.Detect(graph, saved: null, options, new Work(options.Threads, progress, cancellationToken));
    }

    /// <summary>Carries an earlier tree on to today's graph, as <see cref="Follow"/> does a cover.</summary>
    /// <exception cref="InputException">An option is out of range.</exception>
    public static CoverTree FollowTree(
        Graph graph,
        CoverTree previous,
        DetectionOptions? options = null,
        IProgress<DetectionProgress>? progress = null,
        CancellationToken cancellationToken = default) => FollowTree(graph, DetectionState.Of(previous), options, progress, cancellationToken);

    /// <summary>The same, from a state that was saved.</summary>
    /// <exception cref="InputException">An option is out of range.</exception>
    public static CoverTree FollowTree(
        Graph graph,
        DetectionState previous,
        DetectionOptions? options = null,
        IProgress<DetectionProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        options ??= new DetectionOptions();
        var work = new Work(options.Threads, progress, cancellationToken);
        return Engine.Follow(graph, previous.On(graph), options, work);
    }

    /// <summary>
    /// For each of a cover's communities, how much likelier its inner edges are than in a random graph with the same degrees, in
    /// nats, and whether at most one such graph in twenty has a set that is as clear.
    /// </summary>
    public static IReadOnlyList<(double Evidence, bool IsSignificant)> CertaintyOf(Cover cover) =>
        [.. Engine.CertaintyOf(cover).Select(certainty => (certainty.Evidence, certainty.IsSignificant))];

    /// <summary>Why a node is in its communities, and not in the next.</summary>
    public static Explanation Explain(CoverTree tree, int node) => Engine.Explain(tree, node);

    /// <summary>
    /// One of a node's communities, or null if it has none of the minimum size. In a large graph, at the default level
    /// and resolution, it is first looked for without covering the graph.
    /// </summary>
    /// <exception cref="InputException">An option is out of range.</exception>
    public static Community? Around(
        Graph graph,
        int node,
        DetectionOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)node, (uint)graph.NodeCount, nameof(node));
        return Engine.Around(graph, node, options ?? new DetectionOptions(), cancellationToken);
    }
}
