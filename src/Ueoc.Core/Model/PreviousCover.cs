using Ueoc.Core.Covers;
using Ueoc.Core.Graphs;

namespace Ueoc.Core.Model;

/// <summary>
/// One level of an earlier result, on the nodes of the graph that is being searched. It is immutable.
/// A node is <i>active</i> if its edges may have changed since, and only active nodes reconsider their communities.
/// </summary>
internal sealed class PreviousCover
{
    private readonly int[] _homes;
    private readonly bool[] _isActive;
    private readonly int[]? _sizes;

    private PreviousCover(IReadOnlyList<int[]> sets, Memberships memberships, int[] homes, bool[] isActive, int[]? sizes = null)
    {
        Sets = sets;
        Memberships = memberships;
        _homes = homes;
        _isActive = isActive;
        _sizes = sizes;
    }

    /// <summary>The members of each community.</summary>
    public IReadOnlyList<int[]> Sets { get; }

    public int Count => Sets.Count;

    /// <summary>How many of the whole graph's nodes its nodes stand for.</summary>
    public int NodeCount => _sizes?.Sum() ?? _homes.Length;

    public Memberships Memberships { get; }

    public ReadOnlySpan<bool> IsActive => _isActive;

    public bool HasActiveNodes => IsActive.Contains(true);

    /// <summary>The same communities measured on today's graph, if they have been. It spares measuring them again.</summary>
    public Cover? Measured { get; private init; }

    public static PreviousCover Of(Cover cover, ReadOnlySpan<bool> isActive) =>
        new(cover.Sets, cover.Memberships, cover.Primaries(), [.. isActive]) { Measured = cover };

    /// <summary>A node's communities, ascending.</summary>
    public ReadOnlySpan<int> CommunitiesOf(int node) => Memberships.Of(node);

    /// <summary>A node's primary community, or -1.</summary>
    public int HomeOf(int node) => _homes[node];

    /// <summary>How many of the whole graph's nodes a node stands for: 1 unless this cover is contracted.</summary>
    public int SizeOf(int node) => _sizes?[node] ?? 1;

    public bool HasActive(int[] members) => Array.Exists(members, node => _isActive[node]);

    public PreviousCover WithActive(ReadOnlySpan<bool> isActive) =>
        new(Sets, Memberships, _homes, [.. isActive], _sizes) { Measured = Measured };

    /// <summary>
    /// Some of the communities, on the subgraph of some members. A member that is in none of them is active.
    /// </summary>
    public PreviousCover Restrict(int[] members, IEnumerable<int> communities)
    {
        int[] kept = [.. communities];
        int[][] sets = Array.ConvertAll(kept, community => InducedSubgraph.PlacesOf(Sets[community], members));
        var memberships = new Memberships(members.Length, sets);
        int[] homes = new int[members.Length];
        bool[] isActive = new bool[members.Length];
        for (int place = 0; place < members.Length; place++)
        {
            // A member whose home is left out takes the first of its other communities.
            homes[place] = -1;
            foreach (int set in memberships.Of(place))
            {
                if (homes[place] < 0 || kept[set] == HomeOf(members[place])) homes[place] = set;
            }

            isActive[place] = homes[place] < 0 || _isActive[members[place]];
        }

        return new PreviousCover(sets, memberships, homes, isActive);
    }

    /// <summary>
    /// The communities on a graph whose nodes are sets of nodes. Each set is in the one that holds most of it.
    /// </summary>
    /// <param name="blocks">The sets.</param>
    /// <param name="preferredHome">For a set, the community that wins if it holds half of it, or -1.</param>
    public PreviousCover Contract(IReadOnlyList<int[]> blocks, Func<int, int> preferredHome)
    {
        var intersections = new Intersections(Memberships, Count);
        int[] homes = [.. blocks.Select((members, block) => intersections.MajorityOf(members, preferredHome(block)))];
        bool[] isActive = [.. blocks.Select((members, block) => homes[block] < 0 || HasActive(members))];
        int[] sizes = [.. blocks.Select(members => members.Length)];
        var memberships = Memberships.OfLabels(homes);
        return new PreviousCover(memberships.Sets(Count), memberships, homes, isActive, sizes);
    }
}
