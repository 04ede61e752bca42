using System.Runtime.CompilerServices;
using Ueoc.Core.Covers;
using Ueoc.Core.Graphs;
using Ueoc.Core.Model;

namespace Ueoc.Core.Overlaps;

/// <summary>
/// Mends what nodes cannot see when each chooses alone. It splits communities into connected parts or
/// <see cref="Cliques"/>, drops those that lie mostly inside another, and takes out their <see cref="Spoilers"/>.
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
        var communities = CommunityMeter.Measure(graph, Distinct(PartsOf(sets)), work, measured);
        while (true)
        {
            // Each round only takes members out, so this ends.
            var spoilers = new Spoilers(graph, communities);
            var remaining = work.Collect<int[]>(communities.Length, (_, index, own) => own.Add(spoilers.Without(index)));
            var isSpoilt = remaining.Index().ToLookup(set => set.Item != communities[set.Index].Nodes, set => set.Item);
            if (!isSpoilt.Contains(true)) return communities;
            var next = Distinct([.. isSpoilt[false], .. PartsOf([.. isSpoilt[true]])]);
            communities = CommunityMeter.Measure(graph, next, work, CommunityMeter.Reusing(communities));
        }
    }

    private List<int[]> PartsOf(IReadOnlyList<int[]> sets)
    {
        var parts = ConnectedParts.OfAll(graph, sets, work);
        if (options.Resolution >= 1) parts = WithCliquesApart(parts);
        parts.RemoveAll(set => set.Length < options.SmallestCommunity);
        return parts;
    }

    private List<int[]> WithCliquesApart(List<int[]> sets) =>
        work.Collect<int[]>(sets.Count, (_, set, parts) => parts.AddRange(Cliques.Of(graph, sets[set]) ?? [sets[set]]));

    private List<int[]> Distinct(List<int[]> sets)
    {
        sets.Sort(NodeSets.LargestFirst);
        return WithoutNearDuplicates(sets);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private List<int[]> WithoutNearDuplicates(List<int[]> largestFirst)
    {
        var memberships = new Memberships(graph.NodeCount, largestFirst);
        var shared = new Tally(largestFirst.Count);
        bool[] isKept = new bool[largestFirst.Count];
        List<int[]> distinct = [];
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
            if (isKept[set]) distinct.Add(members);
        }

        return distinct;
    }
}
