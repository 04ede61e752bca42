using Ueoc.Core.Covers;
using Ueoc.Core.Graphs;
using Ueoc.Core.Model;

namespace Ueoc.Core.Hierarchy;

/// <summary>
/// An earlier result on today's graph, and where that graph has changed. It is immutable. Each step of the pipeline
/// asks it for the <see cref="PreviousCover"/> of the graph that the step searches.
/// </summary>
internal sealed class PreviousLevels
{
    // The objective would undo the leaves' cuts, so they are followed apart from the levels that it found.
    private readonly List<TreeLevel> _levels;
    private readonly TreeLevel? _leaves;
    private readonly LevelRange _known;
    private readonly Dictionary<int, bool[]> _isActive;
    private readonly bool[] _isFrozen;

    /// <param name="making">The earlier sets, measured today.</param>
    /// <param name="settings">What they were found with.</param>
    /// <param name="isActive">For the number of each level that was shown, the nodes whose edges may have changed.</param>
    /// <param name="isFrozen">The nodes that keep their communities, since their component is known to be unchanged.</param>
    public PreviousLevels(Making making, DetectionOptions settings, Dictionary<int, bool[]> isActive, bool[] isFrozen)
    {
        (Making, _isActive, _isFrozen) = (making, isActive, isFrozen);
        _levels = [.. making.Tree.Levels];
        _leaves = _levels is [.., var parents, var last] && AreLeaves(parents, last, settings.LeafSize) ? last : null;
        if (_leaves is not null) _levels.Remove(_leaves);
        _known = At(0) is null ? settings.AskedLevels : settings.AskedLevels.FromZero();
    }

    public Making Making { get; }

    /// <summary>Whether the graph, the settings and the memberships are all as they were saved.</summary>
    public bool IsUnchanged { get; init; }

    /// <summary>Whether a community is frozen. Its members all are, or none is.</summary>
    public bool IsFrozen(int[] members) => _isFrozen[members[0]];

    public int[] WithoutFrozen(int[] nodes) => Array.FindAll(nodes, node => !_isFrozen[node]);

    public Adjacency WithoutFrozen(Adjacency graph) => graph.WithEdgesAmong(Array.ConvertAll(_isFrozen, frozen => !frozen));

    /// <summary>Whether the earlier run looked for a level. If the tree lacks it all the same, the graph had none.</summary>
    public bool Knows(int level) => _known.Contains(level);

    public TreeLevel? At(int number) => _levels.Find(level => level.Number == number);

    /// <summary>A level that was not shown has no strengths, and takes the active nodes of the nearest that was.</summary>
    public bool[] IsActiveAt(int level) => _isActive.MinBy(shown => Math.Abs((long)shown.Key - level)).Value;

    /// <summary>
    /// For each community of one of today's levels, its previous children on its subgraph. Null if they are not known.
    /// </summary>
    public Func<int, PreviousCover>? ChildrenOf(TreeLevel today)
    {
        // Beyond the end of the earlier tree, each community is taken to have been its own only child.
        bool isKnown = Knows(today.Number + 1);
        return isKnown && LastUpTo(today.Number + 1) is { } children ? ChildrenOf(today, LastUpTo(today.Number), children) : null;
    }

    /// <summary>The same for the pieces that the leaf size cut off today's finest level. Null if it cut none.</summary>
    public Func<int, PreviousCover>? LeavesOf(TreeLevel today) => _leaves is null ? null : ChildrenOf(today, _levels[^1], _leaves);

    /// <summary>
    /// The previous parents of one of today's levels, on the graph of its communities. Null if there were none.
    /// </summary>
    public PreviousCover? ParentsOf(TreeLevel today)
    {
        if (!Knows(today.Number - 1) || At(today.Number - 1) is not { } parents) return null;

        // A community stays with its predecessor's parent if that has half of it, and otherwise goes to whichever has
        // most.
        var children = At(today.Number);
        var predecessors = children is null ? null : Matching.Of(children.Cover, today.Cover).Predecessors;
        return CoverOf(parents).Contract(today.Cover.Sets, preferredHome: child =>
        {
            int predecessor = predecessors?[child] ?? -1;
            return predecessor < 0 ? -1 : children!.Parents[predecessor];
        });
    }

    /// <summary>A level that the leaf size added divides just the communities that were too large.</summary>
    private static bool AreLeaves(TreeLevel parents, TreeLevel children, int? leafSize)
    {
        var divided = children.Parents.CountBy(parent => parent).Where(family => family is { Key: >= 0, Value: > 1 });
        var graph = parents.Cover.Graph.Adjacency;
        return leafSize is not null && children.Number > 0 && divided.All(family => graph.SizeOf(parents.Cover.Sets[family.Key]) > leafSize);
    }

    private Func<int, PreviousCover> ChildrenOf(TreeLevel today, TreeLevel? parents, TreeLevel children)
    {
        int ParentOf(int child) => children == parents ? child : children.Parents[child];

        // A child stays with its parent's successor if that has half of it, and otherwise goes to whichever has most.
        var successors = parents is null ? null : Matching.Of(parents.Cover, today.Cover).Successors;
        var intersections = new Intersections(today.Cover);
        var childrenOf = Enumerable.Range(0, children.Parents.Count).ToLookup(child =>
        {
            int successor = successors is null || ParentOf(child) < 0 ? -1 : successors[ParentOf(child)];
            return intersections.MajorityOf(children.Cover.Sets[child], preferred: successor);
        });
        var cover = CoverOf(children);
        return parent => cover.Restrict(today.Cover.Sets[parent], childrenOf[parent]);
    }

    private PreviousCover CoverOf(TreeLevel level) => PreviousCover.Of(level.Cover, IsActiveAt(level.Number));

    private TreeLevel? LastUpTo(int number) => _levels.FindLast(level => level.Number <= number);
}
