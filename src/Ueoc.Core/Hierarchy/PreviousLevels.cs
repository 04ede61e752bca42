using Ueoc.Core.Covers;
using Ueoc.Core.Graphs;
using Ueoc.Core.Model;

namespace Ueoc.Core.Hierarchy;

/// <summary>
/// An earlier result on today's graph, and where that graph has changed. It is immutable. Each step of the pipeline
/// asks it for the <see cref="PreviousCover"/> of the graph that the step searches.
/// </summary>
/// <param name="tree">The earlier levels, measured today.</param>
/// <param name="isActive">For each level's number, the nodes whose edges may have changed.</param>
/// <param name="isFrozen">The nodes that keep their communities, since their component is known to be unchanged.</param>
/// <param name="known">The levels that the earlier run looked for. Of those, the graph had none that the tree lacks.</param>
internal sealed class PreviousLevels(CoverTree tree, IReadOnlyDictionary<int, bool[]> isActive, bool[] isFrozen, LevelRange known)
{
    public IReadOnlyList<TreeLevel> Levels => tree.Levels;

    /// <summary>The level that the leaf size added below the others, with its active nodes.</summary>
    public (TreeLevel Level, bool[] IsActive)? Leaves { get; init; }

    /// <summary>The level nearest to 0.</summary>
    public TreeLevel Main { get; } = tree.Main;

    public bool IsAllFrozen { get; } = !isFrozen.Contains(false);

    /// <summary>Whether a community is frozen. Its members all are, or none is.</summary>
    public bool IsFrozen(int[] members) => isFrozen[members[0]];

    public int[] WithoutFrozen(int[] nodes) => Array.FindAll(nodes, node => !isFrozen[node]);

    public Adjacency WithoutFrozen(Adjacency graph) => graph.WithEdgesAmong(Array.ConvertAll(isFrozen, frozen => !frozen));

    public bool Knows(int level) => known.Contains(level);

    public ReadOnlySpan<bool> IsActiveAt(int level) => isActive[level];

    /// <summary>
    /// Other levels in place of these, each with the active nodes of the level that <paramref name="source"/> names.
    /// </summary>
    public PreviousLevels With(IEnumerable<TreeLevel> levels, Func<int, int> source)
    {
        var other = new CoverTree(levels, isNumbered: true);
        var active = other.Levels.ToDictionary(level => level.Number, level => isActive[source(level.Number)]);
        return new PreviousLevels(other, active, isFrozen, known) { Leaves = Leaves };
    }

    /// <summary>
    /// For each community of one of today's levels, its previous children on its subgraph. Null if they are not known.
    /// </summary>
    public Func<int, PreviousCover>? ChildrenOf(TreeLevel today)
    {
        if (!Knows(today.Number + 1)) return null;

        // Beyond the end of the earlier tree, each community is taken to have been its own only child.
        var children = LastUpTo(today.Number + 1);
        return ChildrenOf(today, LastUpTo(today.Number), children, CoverOf(children));
    }

    /// <summary>The same for the pieces that the leaf size cut off today's finest level. Null if it cut none.</summary>
    public Func<int, PreviousCover>? LeavesOf(TreeLevel today) => Leaves is var (leaves, isActiveThere)
        ? ChildrenOf(today, parents: tree.Levels[^1], leaves, PreviousCover.Of(leaves.Cover, isActiveThere))
        : null;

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

    private static Func<int, PreviousCover> ChildrenOf(TreeLevel today, TreeLevel parents, TreeLevel children, PreviousCover cover)
    {
        int ParentOf(int child) => children == parents ? child : children.Parents[child];

        // A child stays with its parent's successor if that has half of it, and otherwise goes to whichever has most.
        var successors = Matching.Of(parents.Cover, today.Cover).Successors;
        var intersections = new Intersections(today.Cover);
        var childrenOf = Enumerable.Range(0, children.Parents.Count).ToLookup(child =>
        {
            int successor = ParentOf(child) < 0 ? -1 : successors[ParentOf(child)];
            return intersections.MajorityOf(children.Cover.Sets[child], preferred: successor);
        });
        return parent => cover.Restrict(today.Cover.Sets[parent], childrenOf[parent]);
    }

    private PreviousCover CoverOf(TreeLevel level) => PreviousCover.Of(level.Cover, isActive[level.Number]);

    private TreeLevel? At(int number) => tree.Levels.FirstOrDefault(level => level.Number == number);

    private TreeLevel LastUpTo(int number) => tree.Levels.Last(level => level.Number <= number);
}
