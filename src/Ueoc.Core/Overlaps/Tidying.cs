using System.Runtime.CompilerServices;
using Ueoc.Core.Covers;
using Ueoc.Core.Graphs;
using Ueoc.Core.Model;

namespace Ueoc.Core.Overlaps;

/// <summary>
/// Mends what nodes cannot see when each chooses alone. It splits communities into connected parts or
/// <see cref="Cliques"/>, takes out their <see cref="Spoilers"/>, and drops those that lie mostly inside another.
/// </summary>
internal sealed class Tidying(Adjacency graph, DetectionOptions options, Work work)
{
    // A community with more than this share of its members in a larger one is that one over again.
    private const double MostlyInside = 0.75;

    /// <summary>The tidied communities, largest first.</summary>
    /// <param name="sets">The sets that nodes have chosen.</param>
    /// <param name="measured">A cover of this graph, whose measures serve wherever it has the same community.</param>
    public Community[] Run(IReadOnlyList<int[]> sets, Cover? measured = null)
    {
        var parts = PartsOf(sets);
        parts.Sort(NodeSets.LargestFirst);
        return WithoutNearDuplicates(WithoutSpoilers(CommunityMeter.Measure(graph, parts, work, measured)));
    }

    /// <summary>
    /// What is left of a spoilt community is looked at again, since its members have grown weaker in it. Each round only
    /// takes members out, so this ends.
    /// </summary>
    private Community[] WithoutSpoilers(Community[] communities)
    {
        HashSet<Community>? doubtful = null;
        while (true)
        {
            var spoilers = new Spoilers(graph, communities);
            int[]?[] remaining = new int[communities.Length][];
            work.ForChunks(communities.Length, Work.ChunkOfUneven(communities.Length), (_, start, end) =>
            {
                for (int index = start; index < end; index++)
                    remaining[index] = doubtful?.Contains(communities[index]) == false ? null : spoilers.Without(index);
            });

            Community[] unspoilt = [.. communities.Where((_, index) => remaining[index] is null)];
            if (unspoilt.Length == communities.Length) return communities;
            var trimmed = CommunityMeter.Measure(graph, PartsOf([.. remaining.OfType<int[]>()]), work);
            communities = Merged(unspoilt, trimmed);
            doubtful = [.. trimmed];
        }
    }

    /// <summary>Both lists in one, largest first. The first is in that order already.</summary>
    private static Community[] Merged(Community[] ordered, Community[] others)
    {
        var order = Comparer<Community>.Create((a, b) => NodeSets.LargestFirst.Compare(a.Nodes, b.Nodes));
        List<Community> merged = new(ordered.Length + others.Length);
        int taken = 0;
        foreach (var other in others.Order(order))
        {
            int found = Array.BinarySearch(ordered, taken, ordered.Length - taken, other, order);
            int place = found < 0 ? ~found : found;
            merged.AddRange(ordered.AsSpan(taken..place));
            merged.Add(other);
            taken = place;
        }

        return [.. merged, .. ordered.AsSpan(taken)];
    }

    private List<int[]> PartsOf(IReadOnlyList<int[]> sets)
    {
        var parts = ConnectedParts.OfAll(graph, sets, work);
        if (options.Resolution >= 1) parts = WithCliquesApart(parts);
        parts.RemoveAll(set => graph.SizeOf(set) < options.SmallestCommunity);
        return parts;
    }

    private List<int[]> WithCliquesApart(List<int[]> sets) =>
        work.Collect<int[]>(sets.Count, (_, set, parts) => parts.AddRange(Cliques.Of(graph, sets[set]) ?? [sets[set]]));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Community[] WithoutNearDuplicates(Community[] communities)
    {
        int[][] largestFirst = Array.ConvertAll(communities, community => graph.MembersIn(community.Nodes));
        var memberships = new Memberships(graph.NodeCount, largestFirst);
        var shared = new Tally(largestFirst.Length);
        bool[] isKept = new bool[largestFirst.Length];
        for (int set = 0; set < isKept.Length; set++)
        {
            // The busiest member is looked up instead of listed, or a hub in k communities would cost k squared.
            int[] members = largestFirst[set];
            int busiest = members[0];
            foreach (int node in members) busiest = memberships.Of(node).Length > memberships.Of(busiest).Length ? node : busiest;
            foreach (int node in members)
            {
                foreach (int other in node == busiest ? [] : memberships.Of(node))
                {
                    if (isKept[other]) shared.Add(other, 1);
                }
            }

            isKept[set] = true;
            foreach (int other in shared.Keys)
            {
                double inBoth = shared[other] + (memberships.Holds(other, busiest) ? 1 : 0);
                isKept[set] &= inBoth <= MostlyInside * members.Length;
            }

            shared.Clear();
        }

        return [.. communities.Where((_, set) => isKept[set])];
    }
}
