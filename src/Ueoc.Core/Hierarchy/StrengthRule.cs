using Ueoc.Core.Covers;
using Ueoc.Core.Graphs;
using Ueoc.Core.Model;

namespace Ueoc.Core.Hierarchy;

/// <summary>
/// Chooses a finished tree's further members by <see cref="DetectionOptions.MinStrength"/>. Besides its primary community,
/// a node is in each whose primary members have that share of its edges. Further members do not count, or a community
/// would spread from node to node along any chain. Every community stays, and so does every primary membership.
/// </summary>
/// <param name="graph">The graph.</param>
/// <param name="levels">The levels that are shown, the coarsest first, over all nodes.</param>
/// <param name="options">The settings.</param>
internal sealed class StrengthRule(Adjacency graph, IReadOnlyList<TreeLevel> levels, DetectionOptions options)
{
    // A share of exactly the minimum counts, however the weights were rounded.
    private const double Rounding = 1e-6;

    private readonly ConnectedParts _connectedParts = new(graph);
    private readonly int[][][] _sets = new int[levels.Count][][];

    private int Finest => levels.Count - 1;

    /// <summary>A node that is excluded from a community is added to none that shares its topmost ancestor, since they must nest.</summary>
    private HashSet<(int Topmost, int Node)> Barred => field ??=
    [
        .. from level in levels.Index()
           from guide in level.Item.Cover.Guides.Index()
           from node in guide.Item.Excluded
           select (TopmostOf(level.Index, guide.Index), node),
    ];

    /// <summary>For each level, each community's new nodes, in the same order.</summary>
    /// <param name="primaries">For each level, the place of each node's primary community, or -1.</param>
    public int[][][] Run(IReadOnlyList<int[]> primaries)
    {
        for (int depth = Finest; depth >= 0; depth--) _sets[depth] = SetsAt(depth, primaries[depth]);
        for (int depth = 0; depth < Finest; depth++) HandDown(depth);
        RestoreBrokenFamilies();
        return _sets;
    }

    private int TopmostOf(int depth, int place) => depth == 0 ? place : TopmostOf(depth - 1, levels[depth].Parents[place]);

    private ILookup<int, int> ChildrenAt(int depth) =>
        (depth < Finest ? levels[depth + 1].Parents : []).Index().ToLookup(child => child.Item, child => child.Index);

    private int? MostMembersAt(int depth) => depth == Finest && options.LeafSize is { } leaf
        ? Math.Min(leaf, options.MaxSize ?? leaf)
        : options.MaxSize;

    private int[][] SetsAt(int depth, int[] primaries)
    {
        var before = levels[depth].Cover.Sets;
        var children = ChildrenAt(depth);
        var candidates = Candidates(primaries, before.Count);
        return [.. before.Select((set, place) =>
        {
            int[] own = Array.FindAll(set, node => primaries[node] == place || graph.IsMember?[node] == false);
            int[] held = levels[depth].Cover.Guides[place].Held;
            int[] kept = NodeSets.Union([own, held, .. children[place].Select(child => _sets[depth + 1][child])]);
            int room = (MostMembersAt(depth) ?? int.MaxValue) - graph.SizeOf(kept);
            var added = candidates[place].Except(kept).Where(node => !Barred.Contains((TopmostOf(depth, place), node)));
            return Mended(NodeSets.Union([kept, [.. added.Take(room)]]), set, held);
        })];
    }

    /// <summary>For each community, the nodes that the rule would add to it, the strongest first.</summary>
    private ILookup<int, int> Candidates(int[] primaries, int count)
    {
        int[] labels = Array.ConvertAll(primaries, primary => primary < 0 ? count : primary);
        var links = new Tally(count + 1);
        List<(int Place, int Node, double Share)> found = [];
        foreach (int node in graph.MembersIn(NodeSets.All(graph.NodeCount)).Where(node => primaries[node] >= 0))
        {
            links.AddEdges(graph, node, labels, except: primaries[node]);
            foreach (var (place, link) in links.Drain())
            {
                double share = link / graph.Degrees[node];
                if (share >= options.MinStrength - Rounding) found.Add((place, node, share));
            }
        }

        return found.OrderByDescending(one => one.Share).ToLookup(one => one.Place, one => one.Node);
    }

    /// <summary>A set with those of its earlier members that it needs in order to be large enough and connected.</summary>
    private int[] Mended(int[] set, int[] before, int[] held)
    {
        if (graph.SizeOf(set) < options.LeastSize) return NodeSets.Union([set, before]);
        while (true)
        {
            int[][] parts = [.. _connectedParts.Of(set).Where(part => graph.SizeOf(part) > 0).OrderByDescending(part => part.Length)];
            var strays = parts.Skip(1).Where(part => NodeSets.Common(part, held).Length == 0).SelectMany(part => part);
            int[] links = [.. strays.SelectMany(node => graph.Neighbours(node).ToArray()).Intersect(before).Except(set)];
            if (links.Length == 0) return parts is [var only] ? only : NodeSets.Union(parts);
            set = NodeSets.Union([set, links]);
        }
    }

    /// <summary>A member that is in none of a community's children joins the one that it has most edges to.</summary>
    private void HandDown(int depth)
    {
        int[][] below = _sets[depth + 1];
        foreach (var children in ChildrenAt(depth))
        {
            var parent = new InducedSubgraph(graph, _sets[depth][children.Key]);
            var parts = parent.ToOwn(children.Select(child => below[child]));
            var filled = parent.ToWhole(new Filling(parent.Graph, parts, MostMembersAt(depth + 1) ?? int.MaxValue).Run().Sets);
            foreach (var (child, set) in children.Zip(filled)) below[child] = set;
        }
    }

    /// <summary>
    /// The size limits and <see cref="Keep.Significant"/> come first. A community that would break one is left as it was,
    /// with all those that share its topmost ancestor, so that they still nest.
    /// </summary>
    private void RestoreBrokenFamilies()
    {
        var isKept = Evidence.TestFor(options, levels[0].Cover);
        var all = _sets.SelectMany((sets, depth) => sets.Select((_, place) => (Depth: depth, Place: place)));
        foreach (var family in all.ToLookup(own => TopmostOf(own.Depth, own.Place)))
        {
            if (family.All(own => IsSound(_sets[own.Depth][own.Place], own.Depth))) continue;
            foreach (var (depth, place) in family) _sets[depth][place] = levels[depth].Cover.Sets[place];
        }


        bool IsSound(int[] set, int depth) => !(graph.SizeOf(set) > MostMembersAt(depth)) && isKept(set);
    }
}
