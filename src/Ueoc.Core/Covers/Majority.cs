using Ueoc.Core.Graphs;

namespace Ueoc.Core.Covers;

/// <summary>Finds the community of a cover that holds most of a set.</summary>
internal sealed class Majority(Cover cover)
{
    // A node in more communities than this is looked up instead of listed, or a hub in k of them would cost k squared.
    private const int MostListed = 64;

    private readonly Tally _shared = new(cover.Communities.Count);

    /// <summary>Its place, or -1 if none holds half of the set. Among equals it is the smallest.</summary>
    /// <param name="members">The set.</param>
    /// <param name="preferred">A community that wins if it holds half.</param>
    public int Of(int[] members, int preferred = -1)
    {
        if (preferred >= 0 && 2 * Shared(members, preferred) >= members.Length) return preferred;
        int[] hubs = Array.FindAll(members, node => cover.CommunitiesOf(node).Length > MostListed);
        foreach (int node in hubs.Length == 0 ? members : members.Except(hubs))
        {
            foreach (int community in cover.CommunitiesOf(node)) _shared.Add(community, 1);
        }

        (double Shared, int Place) best = (0, -1);
        foreach (var (community, listed) in _shared.Drain())
        {
            var rival = (listed + Shared(hubs, community), community);
            if (rival.CompareTo(best) > 0) best = rival;
        }

        return 2 * best.Shared >= members.Length ? best.Place : -1;
    }

    private int Shared(int[] members, int community) => members.Count(node => cover.CommunitiesOf(node).BinarySearch(community) >= 0);
}
