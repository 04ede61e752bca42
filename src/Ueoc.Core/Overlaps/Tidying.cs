using System.Runtime.CompilerServices;
using Ueoc.Core.Covers;
using Ueoc.Core.Graphs;
using Ueoc.Core.Model;

namespace Ueoc.Core.Overlaps;

/// <summary>
/// Mends what nodes cannot see when each chooses alone. It splits communities into connected parts or
/// <see cref="Cliques"/>, and drops those that lie mostly inside another.
/// </summary>
internal static class Tidying
{
    // A community with more than this share of its members in a larger one is that one over again.
    private const double MostlyInside = 0.75;

    /// <summary>The tidied sets, largest first.</summary>
    public static List<int[]> Run(Adjacency graph, IReadOnlyList<int[]> sets, DetectionOptions options, Work work)
    {
        var parts = ConnectedParts.OfAll(graph, sets, work);
        if (options.Resolution >= 1) parts = WithCliquesApart(graph, parts, work);
        parts.RemoveAll(set => set.Length < options.SmallestCommunity);
        parts.Sort(NodeSets.LargestFirst);
        return WithoutNearDuplicates(graph, parts);
    }

    private static List<int[]> WithCliquesApart(Adjacency graph, List<int[]> sets, Work work) =>
        work.Collect<int[]>(sets.Count, (_, set, parts) => parts.AddRange(Cliques.Of(graph, sets[set]) ?? [sets[set]]));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static List<int[]> WithoutNearDuplicates(Adjacency graph, List<int[]> largestFirst)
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
