using Ueoc.Core.Around;
using Ueoc.Core.Explaining;
using Ueoc.Core.Graphs;
using Ueoc.Core.Hierarchy;
using Ueoc.Core.Model;
using Ueoc.Core.Steering;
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
    /// <param name="saved">The state to start from. One of other settings, or of another revision, is not followed.</param>
    /// <param name="options">The settings.</param>
    /// <param name="work">The threads, progress and cancellation.</param>
    /// <param name="corrected">The state whose corrections hold, followed or not, if that is another.</param>
    public static CoverTree Detect(Graph graph, SavedTree? saved, DetectionOptions options, Work work, SavedTree? corrected = null)
    {
        options.Validate();
        var followed = options.Method == DetectionMethod.Local && saved?.IsFollowedWith(options) == true ? saved : null;
        var guidance = Guiding.Of(graph, corrected ?? saved ?? new SavedTree([]), options, isFollowed: followed is not null);
        if (options.Method == DetectionMethod.Paper) return DetectAsPublished(graph, guidance, options, work);

        var previous = followed is null ? null : ChangeDetection.Since(followed, graph, guidance, options, work);
        var making = new Pipeline(graph.ForSearch(), options, previous, guidance, work).Run();
        var tree = new Projection(graph, options, making, work).Run();
        work.Report("done", 1);
        return tree;
    }

    /// <summary>As <see cref="Detect"/>, with the saved ids carried on. A bare cover is taken to have today's settings.</summary>
    public static CoverTree Follow(Graph graph, SavedTree saved, DetectionOptions options, Work work)
    {
        if (saved.Settings is null) saved = saved with { Settings = options };
        var tree = Detect(graph, saved, options, work);

        using var timing = work.Time(DetectionPhase.Tracking);
        var lineage = Match(saved, tree);
        return lineage.Numbered(lineage.Ids(saved.LastId));
    }

    /// <summary>The <see cref="SavedCommunity.Origin"/> of each community that has one, by id.</summary>
    public static Dictionary<long, string> OriginsOf(CoverTree tree, NodeDigests digests) => new Saving(tree, digests).Run();

    /// <summary>What the user had said about a community when it was saved with an origin.</summary>
    public static Guide GuideSeenIn(string? origin, NodeDigests digests) => Origin.Parse(origin)?.Seen?.In(digests) ?? Guide.None;

    public static ILineage Match(SavedTree previous, CoverTree tree) => new TreeLineage(previous, tree);

    /// <summary>One of a node's communities, or null if it has none of the minimum size.</summary>
    public static Community? Around(Graph graph, int node, DetectionOptions options, CancellationToken cancellation)
    {
        options.Validate();
        options = options.OfMainLevel;
        if (!graph.IsMember(node)) throw new InputException($"{Wording.Quote(graph.NameOf(node))} has none of the labels in --members.");
        if (graph.Adjacency.EdgesAt(node) == 0) return null;
        var work = Work.OnOneThread(cancellation);
        bool isPlain = !graph.HasNonMembers && graph.KnownGroups is [];
        if (options.Method == DetectionMethod.Paper && isPlain)
            return Finished(new PaperMethod(graph.Adjacency, options).Around(node, work));
        if (CanExplore(graph.EdgeCount, options) && isPlain)
        {
            int[]? members = Neighbourhood.In(graph.Adjacency, options, work).Around(node);
            if (members is not null && Finished(members) is { } found) return found;
        }

        // Only a whole cover knows the levels, and that a node is an outlier.
        var cover = Detect(graph, saved: null, options, new Work(options.Threads, null, cancellation)).Main.Cover;
        return cover.PrimaryOf(node) < 0 ? null : cover.Communities[cover.PrimaryOf(node)];

        Community? Finished(int[] set) => Finish(graph, [set], options, work).Communities.FirstOrDefault(piece => piece.Nodes.Contains(node));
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

    private static CoverTree DetectAsPublished(Graph graph, Guidance guidance, DetectionOptions options, Work work)
    {
        if (graph.HasNonMembers) throw new InputException("--members needs the local method.");
        var cover = Finish(graph, new PaperMethod(graph.Adjacency, options).Cover(work), options, work);
        cover = new Steerer(guidance, options, work).OfFirstLevel(cover);
        work.Report("done", 1);
        return CoverTree.Of(cover);
    }

    private static Cover Finish(Graph graph, IReadOnlyList<int[]> sets, DetectionOptions options, Work work)
    {
        var finishing = new Finishing(graph, Weighting.FirstContrast, options, work);
        return finishing.Cut(finishing.Run(chosen: [], kept: sets));
    }
}
