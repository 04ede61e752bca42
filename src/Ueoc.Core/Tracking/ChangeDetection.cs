using Ueoc.Core.Hierarchy;

namespace Ueoc.Core.Tracking;

/// <summary>
/// Works out where a graph has changed since a state was saved, without a copy of the earlier graph. A component whose
/// digest is the same is <i>frozen</i>. In the others, a node whose edges may have changed is <i>active</i>.
/// </summary>
internal sealed class ChangeDetection(SavedTree saved, Graph graph, DetectionOptions options, GuidanceChange guidance)
{
    // Files keep six decimals.
    private const double Rounding = 1e-6;

    private readonly Dictionary<long, SavedCommunity> _savedById = saved.Communities.ToDictionary(community => community.Id);
    private readonly DetectionOptions _settings = saved.Settings!;

    private int[] ComponentOf => graph.Components.Labels;

    private bool HasSameGraph => saved.Signature.Digest is { } digest && digest == graph.Signature.Digest;

    /// <summary>The pipeline's argument, or null if there is nothing to follow.</summary>
    public static PreviousLevels? Since(SavedTree saved, Graph graph, Guidance guidance, DetectionOptions options, Work work)
    {
        using var timing = work.Time(DetectionPhase.Tracking);
        var change = new GuidanceChange(saved, guidance);
        return new ChangeDetection(saved.Without(change.Freed), graph, options, change).Run(work);
    }

    private PreviousLevels? Run(Work work)
    {
        var making = new Restoring(saved, graph, work).Run();
        var tree = making.Tree;
        bool[] isFrozen = UnchangedComponents();
        bool isAsSaved = HasSameGraph && !isFrozen.Contains(false) && HasAllParents(tree);
        bool isUnchanged = isAsSaved && guidance.IsNone && _settings.AskSameLevelsAs(options);
        if (!isUnchanged && tree.Main.Parents.Count == 0) return null;

        // A guided community need not be connected or large enough, and so is made again.
        foreach (int node in saved.Communities.Where(guidance.Touches).SelectMany(community => community.Nodes).Concat(guidance.Nodes))
            isFrozen[ComponentOf[node]] = false;

        // What the state lacks has to be found, even where the graph is unchanged. A count is shared among all components.
        bool mayFreeze = making.IsComplete && options.Count is null;
        bool[] isFrozenNode = Array.ConvertAll(ComponentOf, component => mayFreeze && isFrozen[component]);
        var shown = tree.Levels.Where(level => level.Cover.Ids.Any(_savedById.ContainsKey));
        var isActive = isUnchanged ? [] : shown.ToDictionary(level => level.Number, level => ActiveNodes(level.Cover, isFrozenNode));
        return new PreviousLevels(making, _settings, isActive, isFrozenNode) { IsUnchanged = isUnchanged };
    }

    private static bool HasAllParents(CoverTree tree) => tree.Levels.Skip(1).All(level => !level.Parents.Contains(-1));

    /// <summary>Whatever the digests say, a component has changed if somebody has edited its memberships.</summary>
    private bool[] UnchangedComponents()
    {
        if (saved.Signature is { Digest: null, ComponentDigests: [] }) return new bool[graph.Components.Count];
        bool[] isUnchanged = graph.ComponentsKnownTo(saved.Signature);
        foreach (var community in saved.Communities)
        {
            bool isInOneComponent = Array.TrueForAll(community.Nodes, node => ComponentOf[node] == ComponentOf[community.Nodes[0]]);
            if (community.IsIntact && (isInOneComponent || guidance.Touches(community))) continue;
            foreach (int node in community.Nodes) isUnchanged[ComponentOf[node]] = false;
        }

        return isUnchanged;
    }

    private bool[] ActiveNodes(Cover cover, bool[] isFrozen)
    {
        // Without strengths we cannot tell which nodes changed. They are of no use if the sets shown were not those searched.
        bool hasStrengths = !options.ShowsOtherNodesOf(graph) && saved.Communities.All(community => community.Strengths is not null);
        if (!hasStrengths || options.Steadiness == 0) return Array.ConvertAll(isFrozen, frozen => !frozen);

        // A digest outranks a strength, which a tolerance may have left out of date.
        bool[] hasChanged = ChangedNodes(cover);
        for (int node = 0; node < hasChanged.Length; node++) hasChanged[node] &= !isFrozen[node];
        foreach (int node in guidance.Nodes) hasChanged[node] = true;
        return hasChanged;
    }

    /// <summary>The members whose strength differs, the outliers beside them, and the nodes that strengths say nothing about.</summary>
    private bool[] ChangedNodes(Cover cover)
    {
        bool[] isShown = ShownByStrengths(cover);
        bool[] hasChanged = Array.ConvertAll(ComponentOf, component => !isShown[component]);
        foreach (var (id, today) in cover.Ids.Zip(cover.Communities))
        {
            double[] strengths = _savedById[id].Strengths!;
            for (int place = 0; place < strengths.Length; place++)
            {
                if (Math.Abs(strengths[place] - today.StrengthOf[place]) <= Rounding) continue;
                hasChanged[today.Nodes[place]] = true;
                foreach (int neighbour in graph.Adjacency.Neighbours(today.Nodes[place])) hasChanged[neighbour] |= cover.PrimaryOf(neighbour) < 0;
            }
        }

        return hasChanged;
    }

    /// <summary>
    /// For each component, whether a cover's strengths would show a change that matters. They would not if there are
    /// none, or if all are 1. Nothing matters in a component that is too small for a community, or in one that is a
    /// community and too small for two.
    /// </summary>
    private bool[] ShownByStrengths(Cover cover)
    {
        var sizes = graph.Components.Sizes;
        int roomForOne = options.SmallestCommunity;
        long roomForTwo = (2L * roomForOne) - 1;
        bool[] isShown = [.. sizes.Select(size => size < roomForOne)];
        foreach (var community in cover.Communities)
        {
            int component = ComponentOf[community.Nodes[0]];
            isShown[component] |= community.Boundary > 0 || sizes[component] < roomForTwo;
        }

        return isShown;
    }
}
