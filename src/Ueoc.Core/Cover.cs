using Ueoc.Core.Covers;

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
    }

    /// <summary>The graph that is covered.</summary>
    public Graph Graph { get; }

    /// <summary>The communities. A detection lists the largest first.</summary>
    public IReadOnlyList<Community> Communities { get; }

    /// <summary>The cover's level, if the local method detected it.</summary>
    public CoverLevels? Levels { get; internal init; }

    internal Memberships Memberships { get; }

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
}
