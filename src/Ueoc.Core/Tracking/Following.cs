using Ueoc.Core.Covers;
using Ueoc.Core.Graphs;
using Ueoc.Core.Hierarchy;

namespace Ueoc.Core.Tracking;

/// <summary>
/// Hands a saved tree to the pipeline, so that following an unchanged graph changes nothing. Where digests or strengths
/// show that a component is unchanged, it is frozen. Where they cannot, as in a <c>lines</c> file, two rules hold it:
/// a tree that a plain run gives is left as it is, and any other is followed until following it changes nothing.
/// </summary>
internal sealed class Following
{
    // Nearly all covers settle within a few rounds. This ends one that does not.
    private const int MostRounds = 16;

    // Up to this many edges a round takes a moment, so one more is made in any doubt.
    private const int MostEdgesForSpareRound = 1 << 17;

    private readonly Graph _graph;
    private readonly Components _components;
    private readonly DetectionOptions _options;
    private readonly Work _work;
    private readonly Pipeline _pipeline;
    private readonly PlainRunCheck _plainRunCheck;

    public Following(Graph graph, Components components, DetectionOptions options, Work work)
    {
        _graph = graph;
        _components = components;
        _options = options;
        _work = work;
        _pipeline = new Pipeline(graph, options, work);
        _plainRunCheck = new PlainRunCheck(graph, components, options, work.Silent);
    }

    /// <summary>Today's tree, without the saved one's ids.</summary>
    public CoverTree Run(SavedTree saved)
    {
        if (!HasMembers(saved)) return Asked(_pipeline.Run(previous: null));
        var changes = ChangesSince(saved);
        bool[] isUnchanged = saved.HasStrengths
            ? changes.UnchangedComponents()
            : _plainRunCheck.UnchangedComponents(changes.Tree, graph => IsSettledOn(graph, saved));
        var tree = Asked(FollowUntilSettled(saved, changes, isUnchanged));

        // A plain run takes time. So with strengths it is tried last, and only if a graph that looks unchanged has been
        // given other communities.
        bool looksUnchanged = HasOnlyStrengths(saved) && !changes.AnyMeasureDiffers;
        bool isDoubtful = looksUnchanged && !tree.HasSameSetsAs(Asked(changes.Tree));
        if (!isDoubtful || !_plainRunCheck.Gives(changes.Tree)) return tree;
        Array.Fill(isUnchanged, true);
        return Asked(_pipeline.Run(changes.Freezing(isUnchanged, byStrengths: false)));
    }

    private static bool HasOnlyStrengths(SavedTree saved) => saved is { HasStrengths: true, Digests: null };

    private static bool HasMembers(SavedTree saved) => saved.Communities.Any(community => community.Nodes.Length > 0);

    /// <summary>Follows the saved tree, and then each result as the next run would, until one comes up again.</summary>
    private CoverTree FollowUntilSettled(SavedTree saved, ChangeDetection changes, bool[] isUnchanged)
    {
        bool byStrengths = HasOnlyStrengths(saved);
        var previous = changes.Freezing(isUnchanged, byStrengths);
        var tree = _pipeline.Run(previous);

        // The levels on the way to those that were asked for are carried from round to round if the saved tree had them.
        bool hasLevelZero = saved.IsTree && changes.Tree.Main.Number == 0;
        var carried = hasLevelZero ? _options with { Level = 0, Levels = _options.AskedLevels.FromZero() } : _options;
        List<CoverTree> seen = [changes.Tree];
        while (!previous.IsAllFrozen && seen.Count < MostRounds)
        {
            var result = LevelSelection.Of(tree, carried);
            if (seen.Exists(result.HasSameSetsAs) || !MayChangeAgain(result.Main.Cover, seen[^1].Main.Cover, saved)) break;
            seen.Add(result);

            var resaved = SavedTree.Of(result, _graph, saved.HasStrengths).FoundWith(_options);
            if (!HasMembers(resaved)) return _pipeline.Run(previous: null);
            var nextChanges = ChangesSince(resaved);
            bool[] isSettled = nextChanges.UnchangedComponents();
            for (int component = 0; component < isSettled.Length; component++) isSettled[component] |= isUnchanged[component];
            previous = nextChanges.Freezing(isSettled, byStrengths);
            tree = _pipeline.Run(previous);
        }

        return tree;
    }

    /// <summary>
    /// Whether the next run might change a round's result, if that were saved in the same form as the last.
    /// </summary>
    private bool MayChangeAgain(Cover result, Cover before, SavedTree saved)
    {
        if (result.Communities.Count == 0 || !saved.HasStrengths) return true;
        if (saved.Digests is not null) return false;
        if (_graph.EdgeCount <= MostEdgesForSpareRound) return true;

        // The next run would reconsider only what strengths say nothing about. In a large graph that would meet nearly
        // the same objective, so what this round left alone would stay so.
        bool[] isShown = ChangeDetection.ShownByStrengths(result, _components, _options);
        bool IsHidden(int[] set) => !isShown[_components.Labels[set[0]]];
        return !result.Sets.Where(IsHidden).SequenceEqual(before.Sets.Where(IsHidden), NodeSets.SameMembers);
    }

    /// <summary>Whether one round on another graph of the same nodes would leave the saved tree as it is.</summary>
    private bool IsSettledOn(Graph graph, SavedTree saved)
    {
        var components = graph.FindComponents();
        var changes = new ChangeDetection(saved, graph, components, _options, _work);
        var previous = changes.Freezing(new bool[components.Count], byStrengths: false);
        return Asked(new Pipeline(graph, _options, _work.Silent).Run(previous)).HasSameSetsAs(Asked(changes.Tree));
    }

    private ChangeDetection ChangesSince(SavedTree saved) => new(saved, _graph, _components, _options, _work);

    private CoverTree Asked(CoverTree tree) => LevelSelection.Of(tree, _options);
}
