using Ueoc.Core.Covers;
using Ueoc.Core.Steady;

namespace Ueoc.Core;

/// <summary>Communities of one graph. A node may be in several, or in none.</summary>
public sealed class Cover
{
    private readonly int[] _primary;

    internal Cover(Graph graph, Community[] communities)
    {
        (Graph, Communities) = (graph, Array.AsReadOnly(communities));
        int[][] sets = new int[communities.Length][];
        _primary = new int[graph.NodeCount];
        Array.Fill(_primary, -1);
        for (int index = 0; index < communities.Length; index++)
        {
            int[] nodes = sets[index] = communities[index].Nodes;
            double[] strengths = communities[index].StrengthOf;
            for (int i = 0; i < nodes.Length; i++)
            {
                int rival = _primary[nodes[i]];
                if (rival < 0 || strengths[i] > communities[rival].StrengthOf[Array.BinarySearch(sets[rival], nodes[i])])
                    _primary[nodes[i]] = index;
            }
        }

        Memberships = new Memberships(graph.NodeCount, sets);
        Ids = [.. Enumerable.Range(1, communities.Length).Select(number => (long)number)];
    }

    private Cover(Cover cover, long[] ids)
    {
        (Graph, Communities, Levels, Ids) = (cover.Graph, cover.Communities, cover.Levels, Array.AsReadOnly(ids));
        (Memberships, _primary) = (cover.Memberships, cover._primary);
    }

    /// <summary>The graph that is covered.</summary>
    public Graph Graph { get; }

    /// <summary>The communities. A detection lists the largest first.</summary>
    public IReadOnlyList<Community> Communities { get; }

    /// <summary>Each community's id. They count from 1, unless they continue an earlier cover's.</summary>
    public IReadOnlyList<long> Ids { get; }

    /// <summary>The share of an earlier cover's memberships that this one has lost, if it follows one. Departed nodes do not count.</summary>
    public double? LostShare { get; private init; }

    /// <summary>Who has joined and left which community since the earlier cover, by id. It is empty unless this one follows one.</summary>
    public IEnumerable<MembershipChange> Changes => Earlier is null ? [] : Moves.Named(Earlier, CoverTree.Of(this));

    /// <summary>The cover's level, if the local method detected it.</summary>
    public CoverLevels? Levels { get; internal init; }

    internal Memberships Memberships { get; }

    private IReadOnlyList<Former>? Earlier { get; init; }

    /// <summary>Measures sets of nodes, such as known groups, keeping their order. Empty sets are left out.</summary>
    public static Cover Of(Graph graph, IEnumerable<IEnumerable<int>> sets)
    {
        int[][] members = [.. sets.Select(set => set.Distinct().Order().ToArray()).Where(set => set.Length > 0)];
        if (members.Any(set => set[0] < 0 || set[^1] >= graph.NodeCount))
            throw new ArgumentOutOfRangeException(nameof(sets), "A member is not a node of the graph.");
        return new Cover(graph, CommunityMeter.Measure(graph.Adjacency, members, new Work(1, null, CancellationToken.None)));
    }

    /// <summary>The places in <see cref="Communities"/> of a node's communities. An outlier has none.</summary>
    public ReadOnlySpan<int> CommunitiesOf(int node) => Memberships.Of(node);

    /// <summary>The place of the community where a node is strongest, the first of equals, or -1 for an outlier.</summary>
    public int PrimaryOf(int node) => _primary[node];

    /// <summary>The same communities under other ids, such as those that they were saved with.</summary>
    /// <exception cref="ArgumentException">There is not exactly one id for each community, or one is repeated.</exception>
    public Cover WithIds(IEnumerable<long> ids) =>
        ids.ToArray() is var given && given.Length == Communities.Count && given.Distinct().Count() == given.Length
            ? new Cover(this, given)
            : throw new ArgumentException("Each community needs an id of its own.", nameof(ids));

    /// <summary>The same communities, under the ids of the earlier ones that they continue.</summary>
    internal Cover After(IReadOnlyList<Former> former, long[] ids, Retention retention) =>
        new(this, ids) { Earlier = former, LostShare = retention.LostShare };

    internal bool HasSameSetsAs(Cover other) =>
        Communities.Count == other.Communities.Count && Communities.All(community => other.Find(community.Nodes) is not null);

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
}
