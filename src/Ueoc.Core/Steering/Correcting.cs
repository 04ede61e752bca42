using Ueoc.Core.Covers;
using Ueoc.Core.Graphs;
using Ueoc.Core.Model;

namespace Ueoc.Core.Steering;

/// <summary>
/// Makes a tree's finest communities, its <i>leaves</i>, obey their guides and their ancestors'. Excluded nodes leave, fixed
/// nodes join, and what that breaks is mended. A node that is left <i>loose</i> may follow its neighbours.
/// </summary>
/// <param name="cover">Any level of the tree, for its graph and the reading of the weights.</param>
/// <param name="tree">The tree, which is changed in place.</param>
/// <param name="options">The settings.</param>
internal sealed class Correcting(Cover cover, Draft tree, DetectionOptions options)
{
    private readonly Adjacency _graph = cover.Graph.Adjacency;
    private readonly HashSet<int> _loose = [];

    private List<Branch> Leaves => tree.Levels[^1];

    public void Run()
    {
        Leaves.ForEach(Exclude);
        var leavesBelow = Leaves.SelectMany(leaf => leaf.Upwards.Select(branch => (branch, leaf))).ToLookup(own => own.branch, own => own.leaf);
        foreach (var anchor in tree.Levels.AsEnumerable().Reverse().SelectMany(level => level).Where(own => own.Guide.IsAnchor).ToList())
            Fix(anchor, [.. leavesBelow[anchor]]);

        // The paper's cuts need not be connected.
        if (options.Method == DetectionMethod.Paper || !Leaves.Exists(leaf => leaf.IsChanged)) return;
        var (connectedParts, isKept) = (new ConnectedParts(_graph), Evidence.TestFor(options, cover));
        foreach (var leaf in Leaves.FindAll(leaf => leaf.IsChanged)) Mend(leaf, connectedParts.Of(leaf.Nodes), isKept);
        if (_loose.Count > 0) PlaceLooseNodes();
    }

    private void Exclude(Branch leaf)
    {
        int[] barred = NodeSets.Union(leaf.Upwards.Select(branch => NodeSets.Common(branch.Guide.Excluded, leaf.Nodes)));
        if (barred.Length == 0) return;
        _loose.UnionWith(barred);
        leaf.Change(NodeSets.Without(leaf.Nodes, barred));
    }

    /// <summary>A fixed node that none of an anchor's leaves has joins the one that it has most edges to.</summary>
    private void Fix(Branch anchor, List<Branch> leaves)
    {
        int[] held = anchor.Guide.Fixed;
        int[] missing = NodeSets.Without(held, NodeSets.Union(leaves.Select(leaf => NodeSets.Common(held, leaf.Nodes))));
        var leafOf = missing.ToLookup(node => leaves.Where(leaf => !leaf.Bars(node)).MaxBy(leaf => (LinkOf(node, leaf), leaf.Nodes.Length)));
        foreach (var joiners in leafOf)
        {
            var leaf = joiners.Key ?? tree.NewLeafBelow(anchor);
            leaf.Change(NodeSets.Union([leaf.Nodes, [.. joiners]]));
        }
    }

    private double LinkOf(int node, Branch leaf) =>
        NodeSets.Common(_graph.Neighbours(node).ToArray(), leaf.Nodes).Sum(other => (double)_graph.WeightBetween(node, other));

    /// <summary>
    /// A leaf keeps its largest connected part, and those with a fixed node. Any other is a community of its own if it can be. A
    /// guided one is never dropped, or its corrections would go with it.
    /// </summary>
    private void Mend(Branch leaf, List<int[]> parts, Predicate<int[]> isKept)
    {
        int[] held = NodeSets.Union(leaf.Upwards.Select(branch => NodeSets.Common(branch.Guide.Fixed, leaf.Nodes)));
        bool isGuided = held.Length > 0 || leaf.Upwards.Any(branch => branch.Guide.Excluded.Length > 0);
        List<int[]> kept = [];
        foreach (var (rank, part) in parts.OrderByDescending(_graph.SizeOf).Index())
        {
            bool IsCommunity() => _graph.SizeOf(part) >= options.SmallestCommunity && isKept(part);

            bool isMain = rank == 0 && (isGuided ? _graph.SizeOf(part) > 0 : IsCommunity());
            if (isMain || NodeSets.Common(held, part).Length > 0) kept.Add(part);
            else if (options.Count is null && IsCommunity()) Leaves.Add(new Branch(part, leaf.Parent));
            else _loose.UnionWith(part);
        }

        leaf.Change(NodeSets.Union(kept));
    }

    private void PlaceLooseNodes()
    {
        var sizes = Leaves.ConvertAll(leaf => _graph.SizeOf(leaf.Nodes));
        int room = Math.Min(options.MaxSize ?? int.MaxValue, tree.HasAllLevels ? options.LeafSize ?? int.MaxValue : int.MaxValue);
        var evidence = options.Keep == Keep.All ? null : Evidence.For(cover);
        var filling = new Filling(_graph, Leaves.ConvertAll(leaf => leaf.Nodes))
        {
            MayJoin = (node, set, joiners) => _loose.Contains(node)
                && !Leaves[set].Bars(node)
                && sizes[set] + joiners.Count < room
                && evidence?.WouldHold(node, NodeSets.Union([Leaves[set].Nodes, [.. joiners]])) != false,
        };
        foreach (var (leaf, nodes) in Leaves.Zip(filling.Run().Sets))
        {
            if (nodes.Length > leaf.Nodes.Length) leaf.Change(nodes);
        }
    }
}
