using Ueoc.Core.Covers;
using Ueoc.Core.Graphs;

namespace Ueoc.Core;

/// <summary>Communities of one graph. A node may be in several, or in none.</summary>
public sealed class Cover
{
    /// <summary>The id of a community that stands beside a job's, and matches none of them. Files leave it empty.</summary>
    internal const long NoId = 0;

    private readonly int[] _primary;

    /// <param name="graph">The graph.</param>
    /// <param name="communities">The communities.</param>
    /// <param name="primaryMembers">For each, the members whose primary community it is even if they have a stronger one.</param>
    /// <param name="guides">For each, what the user has said about it.</param>
    internal Cover(Graph graph, Community[] communities, IEnumerable<int[]>? primaryMembers = null, IReadOnlyList<Guide>? guides = null)
    {
        Graph = graph;
        Communities = Array.AsReadOnly(communities);
        Sets = Array.ConvertAll(communities, community => community.Nodes);
        Memberships = new Memberships(graph.NodeCount, Sets);
        Ids = [.. Enumerable.Range(1, communities.Length).Select(number => (long)number)];
        Guides = guides ?? [.. Enumerable.Repeat(Guide.None, communities.Length)];
        _primary = Strongest();
        Covers.Primaries.Prefer(_primary, communities, place => Guides[place].Held);
        Covers.Primaries.Prefer(_primary, communities, place => Guides[place].Pinned);
        foreach (var (place, members) in (primaryMembers ?? []).Index())
        {
            foreach (int node in members) _primary[node] = place;
        }
    }

    /// <summary>The same communities, without what the other knows of an earlier cover.</summary>
    internal Cover(Cover other)
    {
        Graph = other.Graph;
        Communities = other.Communities;
        Sets = other.Sets;
        Memberships = other.Memberships;
        Ids = other.Ids;
        Guides = other.Guides;
        Levels = other.Levels;
        Contrast = other.Contrast;
        Source = other.Source;
        LastId = other.LastId;
        _primary = other._primary;
    }

    /// <summary>The graph that is covered.</summary>
    public Graph Graph { get; }

    /// <summary>The communities. A detection lists the largest first.</summary>
    public IReadOnlyList<Community> Communities { get; }

    /// <summary>Each community's id. They count from 1, unless they continue an earlier cover's.</summary>
    public IReadOnlyList<long> Ids { get; internal init; }

    /// <summary>
    /// The share of an earlier cover's memberships that this one has lost, if it follows one. Departed nodes do not
    /// count.
    /// </summary>
    public double? LostShare { get; internal init; }

    /// <summary>
    /// Who has joined and left which community since the earlier cover, by id. It is empty unless this one follows one.
    /// </summary>
    public IEnumerable<MembershipChange> Changes { get; internal init; } = [];

    /// <summary>Its level, as <see cref="DetectionOptions.Level"/> counts them, if the local method detected it.</summary>
    public int? Level => Source?.Level.Number;

    /// <summary>What its detection learnt of the graph's levels, if it is the main one.</summary>
    internal CoverLevels? Levels { get; init; }

    /// <summary>Null unless the local method detected it.</summary>
    internal CoverSource? Source { get; init; }

    /// <summary>The highest id that an earlier cover has had, if this one follows any.</summary>
    internal long LastId { get; init; }

    internal Memberships Memberships { get; }

    /// <summary>What the user has said about each community.</summary>
    internal IReadOnlyList<Guide> Guides { get; }

    /// <summary>Each community's members, ascending.</summary>
    internal IReadOnlyList<int[]> Sets { get; }

    /// <summary>
    /// How the search that found the communities read the weights. It is null for sets that were only measured.
    /// </summary>
    internal Contrast? Contrast { get; init; }

    /// <summary>The cover of each community's <see cref="Community.Whole"/>.</summary>
    internal Cover Whole => field ??= Communities.All(community => community.Whole == community)
        ? this
        : new Cover(Graph, [.. Communities.Select(community => community.Whole)], Sets.Select(PrimaryMembersOf), Guides)
        {
            Ids = Ids,
            Contrast = Contrast,
        };

    /// <summary>The nodes that could be members, and are in no community.</summary>
    internal IEnumerable<int> Outliers => Enumerable.Range(0, Graph.NodeCount).Where(node => _primary[node] < 0 && Graph.IsMember(node));

    /// <summary>How sure each community is, once somebody has worked that out.</summary>
    internal IReadOnlyList<Certainty>? Certainties { get; set; }

    /// <summary>Measures sets of nodes, such as known groups, keeping their order. Empty sets are left out.</summary>
    public static Cover Of(Graph graph, IEnumerable<IEnumerable<int>> sets)
    {
        int[][] members = [.. sets.Select(set => set.Distinct().Order().ToArray()).Where(set => set.Length > 0)];
        if (members.Any(set => set[0] < 0 || set[^1] >= graph.NodeCount))
            throw new ArgumentOutOfRangeException(nameof(sets), "A member is not a node of the graph.");
        return new Cover(graph, MemberMeter.Measure(graph, members, Work.OnOneThread()));
    }

    /// <summary>The places in <see cref="Communities"/> of a node's communities. An outlier has none.</summary>
    public ReadOnlySpan<int> CommunitiesOf(int node) => Memberships.Of(node);

    /// <summary>
    /// The place of the community where a node is strongest, the first of equals, or -1 for an outlier. One where it is pinned
    /// or known comes first. With a <see cref="DetectionOptions.MinStrength"/>, it is the one that it would be without.
    /// </summary>
    public int PrimaryOf(int node) => _primary[node];

    /// <summary>The known group that a community stands for, by its place, or null.</summary>
    public string? GroupOf(int community) => Guides[community].Group;

    /// <summary>Whether a node is pinned in a community, by its place.</summary>
    public bool IsPinned(int node, int community) => Array.BinarySearch(Guides[community].Pinned, node) >= 0;

    /// <summary>The same communities under other ids, such as those that they were saved with.</summary>
    /// <exception cref="ArgumentException">There is not exactly one id for each community, or one is repeated.</exception>
    public Cover WithIds(IEnumerable<long> ids)
    {
        long[] given = [.. ids];
        if (given.Length != Communities.Count || given.Distinct().Count() != given.Length)
            throw new ArgumentException("Each community needs an id of its own.", nameof(ids));
        return new Cover(this) { Ids = Array.AsReadOnly(given) };
    }

    /// <summary>Each node's <see cref="PrimaryOf"/>, in an array of the caller's own.</summary>
    internal int[] Primaries() => [.. _primary];

    /// <summary>A graph of the same nodes, without the edges of those that are in no community.</summary>
    internal Adjacency EdgesAmongMembers(Adjacency graph) => graph.WithEdgesAmong(Array.ConvertAll(_primary, primary => primary >= 0));

    /// <summary>For each node, the place of the community where it is strongest, or -1.</summary>
    internal int[] Strongest() => Covers.Primaries.Of(Graph.NodeCount, Communities);

    /// <summary>The community with exactly these members, ascending.</summary>
    internal Community? Find(int[] members)
    {
        if (members.Length == 0) return null;

        // A hub's communities are too many to look through.
        int node = members[0];
        foreach (int other in members.AsSpan(0, Math.Min(members.Length, 3)))
            node = CommunitiesOf(other).Length < CommunitiesOf(node).Length ? other : node;
        foreach (int index in CommunitiesOf(node))
        {
            if (Communities[index].Nodes.AsSpan().SequenceEqual(members)) return Communities[index];
        }

        return null;
    }

    private int[] PrimaryMembersOf(int[] members, int place) => Array.FindAll(members, node => _primary[node] == place);
}
