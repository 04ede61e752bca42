using Ueoc.Core.Covers;
using Ueoc.Core.Graphs;
using Ueoc.Core.Hierarchy;

namespace Ueoc.Core.Tracking;

/// <summary>
/// Runs the pipeline on a graph in which only some nodes are members. The search sees all nodes, and its result is then
/// cut down to the members. A saved result has only members, so it first gets their <see cref="Surroundings"/> back.
/// </summary>
internal sealed class MemberDetection(Graph graph, DetectionOptions options, Work work)
{
    // Nearly all covers settle within a few rounds. This ends one that does not.
    private const int MostRounds = 8;

    private readonly Graph _searched = graph.ForSearch();

    public CoverTree Run() => OfMembers(LevelSelection.Of(new Pipeline(_searched, options, work).Run(previous: null), options));

    public CoverTree Follow(SavedTree saved, Components components)
    {
        saved = WithNodes(saved, community => graph.Adjacency.MembersIn(community.Nodes));
        var before = LevelSelection.Of(saved.MeasuredOn(graph, work), options);
        if (saved.Digests is not null) return IsUnchanged(saved, components) ? before : FollowOnce(saved, components);

        // Without digests, the two rules of Following hold an unchanged graph: a plain run's tree stays, and any other is settled.
        if (Run() is var plain && plain.HasSameSetsAs(before)) return plain;
        for (int round = 1; ; round++)
        {
            var tree = FollowOnce(saved, components);
            if (round == MostRounds || tree.HasSameSetsAs(before)) return tree;
            before = tree;
            saved = SavedTree.Of(tree, graph, withStrengths: false).FoundWith(options);
        }
    }

    private static SavedTree WithNodes(SavedTree tree, Func<SavedCommunity, int[]> nodesOf) =>
        tree with { Communities = [.. tree.Communities.Select(community => community with { Nodes = nodesOf(community), Strengths = null })] };

    private bool IsUnchanged(SavedTree saved, Components components)
    {
        var known = saved.Digests!.ToHashSet();
        bool isSameGraph = components.Digests.Zip(components.Sizes, (digest, size) => size == 1 || known.Contains(digest)).All(same => same);
        bool isSameRange = saved.Asked == (options.Levels is null ? null : options.AskedLevels) && saved.LeafSize == options.LeafSize;
        return isSameGraph && isSameRange && saved.Communities.Count > 0
            && saved.Communities.All(community => community.Nodes.Length == community.Size);
    }

    private CoverTree FollowOnce(SavedTree saved, Components components) =>
        OfMembers(new Following(_searched, components, options, work).Run(WithSurroundings(saved)));

    private CoverTree OfMembers(CoverTree tree)
    {
        var whole = SavedTree.Of(tree, _searched, withStrengths: false) with { Level = tree.Main.Number };
        var members = WithNodes(whole, community => graph.Adjacency.MembersIn(community.Nodes)).MeasuredOn(graph, work);
        return LevelSelection.Of(new CoverTree(members.Levels, tree.IsNumbered) { Extent = tree.Extent }, options);
    }

    /// <summary>
    /// The members' strengths would not show a change among the other nodes. So they are given as unknown, and in a
    /// component that has changed, only the change penalty keeps a node in place.
    /// </summary>
    private SavedTree WithSurroundings(SavedTree saved)
    {
        var surroundings = new Surroundings(graph.Adjacency);
        var children = saved.Communities.ToLookup(community => community.Parent);
        var wholes = new Dictionary<long, int[]>();
        foreach (var community in saved.Communities.OrderByDescending(saved.LevelOf))
        {
            var parts = children[community.Id].Select(child => wholes.GetValueOrDefault(child.Id, []));
            int[] nodes = NodeSets.Union([surroundings.Around(community.Nodes), .. parts]);
            wholes[community.Id] = nodes.Length == 0 ? nodes : surroundings.Connected(nodes);
        }

        int finest = saved.Communities.Select(saved.LevelOf).DefaultIfEmpty().Max();
        return saved with
        {
            Communities = [.. saved.Communities.Select(community => AsWhole(community, wholes[community.Id]))],
            LeafSize = saved.IsLevelOfLeaves(finest) ? saved.LeafSize : null,
        };

        static SavedCommunity AsWhole(SavedCommunity community, int[] nodes) => community with
        {
            Nodes = nodes,
            Size = community.Size + nodes.Length - community.Nodes.Length,
            Strengths = [.. Enumerable.Repeat(double.NaN, nodes.Length)],
            Conductance = null,
        };
    }
}
