using Ueoc.Core.Around;
using Ueoc.Core.Explaining;
using Ueoc.Core.Graphs;
using Ueoc.Core.Hierarchy;
using Ueoc.Core.Model;
using Ueoc.Core.Tracking;
using Ueoc.Core.Walks;

namespace Ueoc.Core;

/// <summary>
/// The facade of the method. <see cref="Communities"/>, the database library and the executable reach it only here, and
/// exchange only the types of this namespace with it.
/// </summary>
internal static class Engine
{
    /// <summary>Covers a graph at the levels that are asked for. The communities' ids count from 1.</summary>
    /// <param name="graph">The graph.</param>
    /// <param name="previous">A result to start from, found with the same settings.</param>
    /// <param name="options">The settings.</param>
    /// <param name="work">The threads, progress and cancellation.</param>
    /// <param name="components">The graph's, if the caller has them already.</param>
    public static CoverTree Detect(
        Graph graph,
        SavedTree? previous,
        DetectionOptions options,
        Work work,
        Components? components = null)
    {
        options.Validate();
        bool isPaper = options.Method == DetectionMethod.Paper;
        if (isPaper && previous is not null) throw new InputException("Following an earlier cover needs the local method.");
        if (isPaper && graph.HasNonMembers) throw new InputException("--members needs the local method.");
        if (isPaper) return DetectAsPublished(graph, options, work);
        if (graph.HasNonMembers)
        {
            var detection = new MemberDetection(graph, options, work);
            return previous is null ? detection.Run() : detection.Follow(previous, components ?? graph.FindComponents());
        }

        if (previous is not null) return new Following(graph, components ?? graph.FindComponents(), options, work).Run(previous);
        return LevelSelection.Of(new Pipeline(graph, options, work).Run(previous: null), options);
    }

    /// <summary>
    /// As <see cref="Detect"/>, for a previous result that does not know its settings. Its ids are carried on.
    /// </summary>
    public static CoverTree Follow(Graph graph, SavedTree previous, DetectionOptions options, Work work)
    {
        options.Validate();
        previous = previous.FoundWith(options);
        var tree = Detect(graph, previous, options, work);

        using var timing = work.Time(DetectionPhase.Tracking);
        var lineage = Match(previous, tree);
        return lineage.Numbered(lineage.Ids(previous.LastId));
    }

    public static ILineage Match(SavedTree previous, CoverTree tree) => new TreeLineage(previous, tree);

    /// <summary>One of a node's communities, or null if it has none of the minimum size.</summary>
    public static Community? Around(Graph graph, int node, DetectionOptions options, CancellationToken cancellation)
    {
        options.Validate();
        options = options.OfMainLevel;
        if (!graph.IsMember(node)) throw new InputException($"{Wording.Quote(graph.NameOf(node))} has none of the labels in --members.");
        if (graph.Adjacency.EdgesAt(node) == 0) return null;
        var work = Work.OnOneThread(cancellation);
        if (options.Method == DetectionMethod.Paper && !graph.HasNonMembers)
            return Finished(new PaperMethod(graph.Adjacency, options).Around(node, work));
        if (CanExplore(graph.EdgeCount, options) && !graph.HasNonMembers)
        {
            int[]? members = Neighbourhood.In(graph.Adjacency, options, work).Around(node);
            if (members is not null && Finished(members) is { } found) return found;
        }

        // Only a whole cover knows the levels, and that a node is an outlier.
        var cover = Detect(graph, previous: null, options, new Work(options.Threads, null, cancellation)).Main.Cover;
        return cover.PrimaryOf(node) < 0 ? null : cover.Communities[cover.PrimaryOf(node)];

        Community? Finished(int[] set) => new Finishing(graph, Weighting.FirstContrast, options, work)
            .Run(chosen: [], kept: [set]).Communities
            .FirstOrDefault(piece => piece.Nodes.Contains(node));
    }

    /// <summary>A cover of the one community around a named node, or of none.</summary>
    public static Cover CoverAround(Graph graph, string name, DetectionOptions options, CancellationToken cancellation) =>
        Cover.Of(graph, Around(graph, graph.Require(name), options, cancellation) is { } community ? [community.Members] : []);

    /// <summary>Whether one node's community is looked for without covering a graph of so many edges.</summary>
    public static bool CanExplore(long edges, DetectionOptions options) => options.MinStrength is null && Neighbourhood.Suits(edges, options);

    /// <summary>Starts that search from a node's id, in a graph of about so many nodes and edges.</summary>
    public static IExploration Explore(long origin, long nodes, long edges, DetectionOptions options) =>
        new Exploration(origin, nodes, edges, options);

    public static IReadOnlyList<Certainty> CertaintyOf(Cover cover) => Evidence.OfEach(cover);

    public static Explanation Explain(CoverTree tree, int node) => new Explainer(tree).Explain(node);

    /// <summary>How clearly the covers of disjoint graphs divide them, each counting by its edges.</summary>
    public static CoverStructure StructureOf(IEnumerable<Cover> covers) => StructureMeter.Measure(covers);

    /// <summary>A cover's graph with the weights as its search read them, and the step of which each is a multiple.</summary>
    public static (Adjacency Counts, float Step) CountsOf(Cover cover) => (Weighting.CountsOf(cover), Weighting.Step);

    private static CoverTree DetectAsPublished(Graph graph, DetectionOptions options, Work work)
    {
        var cuts = new PaperMethod(graph.Adjacency, options).Cover(work);
        var cover = new Finishing(graph, Weighting.FirstContrast, options, work).Run(chosen: [], kept: cuts);
        work.Report("done", 1);
        return CoverTree.Of(cover);
    }
}
