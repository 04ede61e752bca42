using Ueoc.Core.Covers;
using Ueoc.Core.Graphs;
using Ueoc.Core.Hierarchy;

namespace Ueoc.Core.Tracking;

/// <summary>
/// Works out where a graph has changed since a tree was saved, without a copy of the earlier graph. A component that is
/// known to be unchanged is <i>frozen</i>. In the others, a node whose edges may have changed is <i>active</i>.
/// </summary>
internal sealed class ChangeDetection
{
    // Files keep six decimals.
    private const double Rounding = 1e-6;

    private readonly SavedTree _saved;
    private readonly Components _components;
    private readonly DetectionOptions _options;
    private readonly Graph _graph;
    private readonly bool _hasStrengths;
    private readonly Dictionary<long, SavedCommunity> _savedById;

    // For each level's number, the members whose strength is not the saved one.
    private readonly Dictionary<int, bool[]> _strengthDiffers;

    public ChangeDetection(SavedTree saved, Graph graph, Components components, DetectionOptions options, Work work)
    {
        using var timing = work.Time(DetectionPhase.Tracking);
        _saved = saved;
        _graph = graph;
        _components = components;
        _options = options;
        _hasStrengths = saved.HasStrengths;
        _savedById = saved.Communities.ToDictionary(community => community.Id);
        Tree = saved.MeasuredOn(graph, work);
        _strengthDiffers = Tree.Levels.ToDictionary(level => level.Number, level => StrengthsThatDiffer(level.Cover));
    }

    /// <summary>The saved communities, measured on today's graph.</summary>
    public CoverTree Tree { get; }

    /// <summary>Whether any saved strength or conductance shows that the graph has changed.</summary>
    public bool AnyMeasureDiffers =>
        _strengthDiffers.Values.Any(differs => differs.Contains(true)) || WithOtherConductance(Tree.Main.Cover).Any();

    /// <summary>
    /// For each component, whether a cover's strengths would show a change that matters. They would not if there are
    /// none, or if all are 1. Nothing matters in a component that is too small for a community, or in one that is a
    /// community and too small for two.
    /// </summary>
    public static bool[] ShownByStrengths(Cover cover, Components components, DetectionOptions options)
    {
        int roomForOne = options.SmallestCommunity;
        long roomForTwo = (2L * roomForOne) - 1;
        bool[] isShown = [.. components.Sizes.Select(size => size < roomForOne)];
        foreach (var community in cover.Communities)
        {
            int component = components.Labels[community.Nodes[0]];
            isShown[component] |= community.Boundary > 0 || components.Sizes[component] < roomForTwo;
        }

        return isShown;
    }

    /// <summary>
    /// For each component, whether its digest, or else its strengths and conductances, say that it is unchanged.
    /// </summary>
    public bool[] UnchangedComponents()
    {
        if (_saved.Digests is not null) return [.. _components.Digests.Select(_saved.Digests.ToHashSet().Contains)];
        if (!_hasStrengths) return new bool[_components.Count];

        bool[] isUnchanged = ShownByStrengths(Tree.Main.Cover, _components, _options);
        bool[] differs = _strengthDiffers[Tree.Main.Number];
        for (int node = 0; node < differs.Length; node++) isUnchanged[_components.Labels[node]] &= !differs[node];
        foreach (var community in WithOtherConductance(Tree.Main.Cover))
            isUnchanged[_components.Labels[community.Nodes[0]]] = false;
        return isUnchanged;
    }

    /// <summary>The pipeline's argument, with these components frozen.</summary>
    /// <param name="components">For each component, whether it is unchanged.</param>
    /// <param name="byStrengths">Whether only strengths say so. They say nothing of the edges among outliers.</param>
    public PreviousLevels Freezing(bool[] components, bool byStrengths)
    {
        bool[] isIntact = IntactComponents();
        bool[] isFrozen = Array.ConvertAll(_components.Labels, component => components[component] && isIntact[component]);
        var isActive = Tree.Levels.ToDictionary(level => level.Number, level => ActiveNodes(level, isFrozen));
        if (byStrengths) ThawGroupsOfOutliers(isFrozen);
        var known = _saved.Asked ?? new LevelRange(_saved.Level, _saved.Level);
        var last = Tree.Levels[^1];
        if (Tree.Levels.Count < 2 || !_saved.IsLevelOfLeaves(last.Number))
            return new PreviousLevels(Tree, isActive, isFrozen, known.FromZero());

        // The objective would undo the leaves' cuts, so they are followed apart from the levels that it found.
        var found = new CoverTree(Tree.Levels.SkipLast(1), isNumbered: true);
        return new PreviousLevels(found, isActive, isFrozen, known.FromZero()) { Leaves = (last, isActive[last.Number]) };
    }

    /// <summary>
    /// Lets outliers that are linked to each other form a new community. Under a size limit or without level 0, looking
    /// for one would cost a plain run, so it waits for the next change in their component.
    /// </summary>
    private void ThawGroupsOfOutliers(bool[] isFrozen)
    {
        if (_options.MaxSize is not null || Tree.Main.Number != 0) return;
        var cover = Tree.Main.Cover;
        int[] outliers = Array.FindAll(NodeSets.All(isFrozen.Length), node => isFrozen[node] && cover.PrimaryOf(node) < 0);
        var groups = new ConnectedParts(_graph.Adjacency).Of(outliers).Where(group => group.Length >= _options.SmallestCommunity);
        foreach (int node in groups.SelectMany(group => group)) isFrozen[node] = false;
    }

    /// <summary>
    /// The components whose communities have all their members. Whatever the graph, somebody may have edited those, or
    /// an earlier method may have left some out.
    /// </summary>
    private bool[] IntactComponents()
    {
        int[] labels = _components.Labels;
        bool[] isIntact = [.. Enumerable.Repeat(true, _components.Count)];
        var main = Tree.Main.Cover;
        foreach (var (id, members) in main.Ids.Zip(main.Sets))
        {
            bool isInOneComponent = Array.TrueForAll(members, node => labels[node] == labels[members[0]]);
            if (isInOneComponent && members.Length == _savedById[id].Size) continue;
            foreach (int node in members) isIntact[labels[node]] = false;
        }

        for (int node = 0; node < labels.Length; node++) isIntact[labels[node]] &= !IsDoubtfulOutlier(main, node);
        return isIntact;
    }

    private bool IsDoubtfulOutlier(Cover cover, int node) => _saved.HasDoubtfulOutliers && cover.PrimaryOf(node) < 0;

    private bool[] ActiveNodes(TreeLevel level, bool[] isFrozen)
    {
        // Without strengths we cannot tell which nodes changed, and a steadiness of 0 asks to reconsider them all.
        bool[] differs = _strengthDiffers[level.Number];
        bool[] isActive = _hasStrengths && _options.Steadiness > 0
            ? ChangedNodes(level.Cover, differs)
            : [.. Enumerable.Repeat(true, differs.Length)];

        // A digest outranks a strength, which a tolerance may have left out of date. Without one, a strength at another
        // level may show a change that the main level's do not.
        bool trustsStrengths = _saved.Digests is null;
        for (int node = 0; node < isActive.Length; node++)
        {
            if (isFrozen[node]) isActive[node] = trustsStrengths && differs[node];
            else isActive[node] |= IsDoubtfulOutlier(level.Cover, node);
        }

        return isActive;
    }

    /// <summary>
    /// The members whose strength differs, the outliers beside them, and the nodes that strengths say nothing about.
    /// </summary>
    private bool[] ChangedNodes(Cover cover, bool[] strengthDiffers)
    {
        bool[] isShown = ShownByStrengths(cover, _components, _options);
        bool[] hasChanged = new bool[strengthDiffers.Length];
        for (int node = 0; node < hasChanged.Length; node++)
        {
            hasChanged[node] |= strengthDiffers[node] || !isShown[_components.Labels[node]];
            if (!strengthDiffers[node]) continue;
            foreach (int neighbour in _graph.Adjacency.Neighbours(node)) hasChanged[neighbour] |= cover.PrimaryOf(neighbour) < 0;
        }

        return hasChanged;
    }

    /// <summary>
    /// An edge between members whose strength is 1 comes or goes without changing any strength, but it does change the
    /// conductance. That of a community with over half of the volume depends on the other components, so it is not asked.
    /// </summary>
    private IEnumerable<Community> WithOtherConductance(Cover cover) => cover.Communities.Where((today, place) =>
        2 * today.Volume <= _graph.Adjacency.Volume
        && _savedById[cover.Ids[place]].Conductance is { } saved
        && Math.Abs(saved - today.Conductance) > Rounding);

    private bool[] StrengthsThatDiffer(Cover cover)
    {
        bool[] differs = new bool[_graph.NodeCount];
        foreach (var (id, today) in cover.Ids.Zip(cover.Communities))
        {
            if (_savedById[id].Strengths is not { } saved) continue;
            for (int place = 0; place < saved.Length; place++)
                differs[today.Nodes[place]] |= !(Math.Abs(saved[place] - today.StrengthOf[place]) <= Rounding);
        }

        return differs;
    }
}
