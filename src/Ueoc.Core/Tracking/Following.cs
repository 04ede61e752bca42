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
        if (!HasMembers(saved)) return LevelSelection.Of(_pipeline.Run(previous: null), _options);
        var changes = new ChangeDetection(saved, _graph, _components, _options, _work);
        bool[] unchanged = saved.HasStrengths ? changes.UnchangedComponents() : _plainRunCheck.UnchangedComponents(changes.Tree);
        var tree = Settle(saved, changes, unchanged);

        // A plain run is costly, so with strengths it is asked only if a graph that looks unchanged got other communities.
        bool looksUnchanged = saved is { HasStrengths: true, Digests: null } && !changes.AnyMeasureDiffers;
        if (looksUnchanged && !Asked(tree).HasSameSetsAs(Asked(changes.Tree)) && _plainRunCheck.Gives(changes.Tree))
            tree = _pipeline.Run(changes.Freezing([.. Enumerable.Repeat(true, _components.Count)]));
        return Asked(tree);
    }

    private static bool HasMembers(SavedTree saved) => saved.Communities.Any(community => community.Nodes.Length > 0);

    /// <summary>Follows the saved tree, and then the result as the next run would, until a result comes up again.</summary>
    private CoverTree Settle(SavedTree saved, ChangeDetection changes, bool[] unchanged)
    {
        // The levels on the way to those that were asked for are carried from round to round if the saved tree had them.
        bool hasLevelZero = saved.IsTree && changes.Tree.Main.Number == 0;
        var keptLevels = hasLevelZero ? _options with { Level = 0, Levels = _options.AskedLevels.FromZero() } : _options;

        var previous = changes.Freezing(unchanged);
        var tree = _pipeline.Run(previous);
        List<CoverTree> seen = [changes.Tree];
        for (int round = 1; round < MostRounds && !previous.IsAllFrozen; round++)
        {
            var kept = LevelSelection.Of(tree, keptLevels);
            if (IsRecognisable(kept.Main.Cover, saved) || seen.Exists(kept.HasSameSetsAs)) break;
            seen.Add(kept);

            var next = SavedTree.Of(kept, _graph, saved.HasStrengths).FoundWith(_options);
            if (!HasMembers(next)) return _pipeline.Run(previous: null);
            var nextChanges = new ChangeDetection(next, _graph, _components, _options, _work);
            previous = nextChanges.Freezing([.. nextChanges.UnchangedComponents().Zip(unchanged, (now, before) => now || before)]);
            tree = _pipeline.Run(previous);
        }

        return tree;
    }

    /// <summary>Whether the next run would freeze the whole of a cover, if it were saved as the last one was.</summary>
    private bool IsRecognisable(Cover cover, SavedTree saved)
    {
        if (cover.Communities.Count == 0 || !saved.HasStrengths) return false;
        return saved.Digests is not null || !ChangeDetection.ShownByStrengths(cover, _components, _options).Contains(false);
    }

    private CoverTree Asked(CoverTree tree) => LevelSelection.Of(tree, _options);
}
