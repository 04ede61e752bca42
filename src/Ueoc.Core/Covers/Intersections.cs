using Ueoc.Core.Graphs;

namespace Ueoc.Core.Covers;

/// <summary>Counts the members that a set of nodes has in common with each of some communities.</summary>
internal sealed class Intersections(Memberships communities, int communityCount)
{
    // A node in more communities than this is looked up instead of listed, or a hub in k of them would cost k squared.
    private const int MostListed = 64;

    private readonly Tally _shared = new(communityCount);

    public Intersections(Cover cover)
        : this(cover.Memberships, cover.Communities.Count)
    {
    }

    /// <summary>The communities that meet a set, unless only in hubs. They are valid until the next call.</summary>
    public Span<(int Community, double Shared)> With(int[] members)
    {
        int[] hubs = Array.FindAll(members, IsHub);
        if (hubs.Length == members.Length) hubs = [];
        foreach (int node in members)
        {
            if (hubs.Length > 0 && IsHub(node)) continue;
            foreach (int community in communities.Of(node)) _shared.Add(community, 1);
        }

        var intersections = _shared.Drain();
        foreach (ref var intersection in intersections) intersection.Sum += Count(hubs, intersection.Key);
        return intersections;
    }

    /// <summary>The community that holds most of a set, the last of equals, or -1 if none holds half of it.</summary>
    /// <param name="members">The set.</param>
    /// <param name="preferred">A community that wins if it holds half.</param>
    public int MajorityOf(int[] members, int preferred = -1)
    {
        if (preferred >= 0 && 2 * Count(members, preferred) >= members.Length) return preferred;
        (double Shared, int Community) best = (0, -1);
        foreach (var (community, shared) in With(members))
        {
            if ((shared, community).CompareTo(best) > 0) best = (shared, community);
        }

        return 2 * best.Shared >= members.Length ? best.Community : -1;
    }

    private bool IsHub(int node) => communities.Of(node).Length > MostListed;

    private int Count(int[] nodes, int community)
    {
        int count = 0;
        foreach (int node in nodes) count += communities.Holds(community, node) ? 1 : 0;
        return count;
    }
}
