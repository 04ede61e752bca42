using System.Runtime.CompilerServices;
using Ueoc.Core.Covers;
using Ueoc.Core.Graphs;

namespace Ueoc.Core.Local;

/// <summary>Splits communities into connected parts or <see cref="Cliques"/>, and drops those that lie mostly inside another.</summary>
internal static class Tidying
{
    public static List<int[]> Run(Adjacency graph, int[][] sets, DetectionOptions options, Work work)
    {
        bool separatesCliques = options is { Level: >= 0, Resolution: >= 1 };
        var parts = new List<int[]>[sets.Length];
        byte[]?[] marks = new byte[work.Threads][];
        work.ForChunks(sets.Length, 1 + (sets.Length / 256), (thread, start, end) =>
        {
            parts[start] = [];
            for (int set = start; set < end; set++)
                AddConnectedParts(graph, sets[set], marks[thread] ??= new byte[graph.NodeCount], parts[start]);
            if (separatesCliques) parts[start] = [.. parts[start].SelectMany(part => Cliques.Of(graph, part) ?? [part])];
        });

        List<int[]> connected = [];
        foreach (var chunk in parts) connected.AddRange(chunk ?? []);
        connected.RemoveAll(set => set.Length < Math.Clamp(options.LeastSize, 2, 3));
        connected.Sort(Communities.LargestFirst);
        return WithoutNearDuplicates(graph, connected);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddConnectedParts(Adjacency graph, int[] members, byte[] unreached, List<int[]> parts)
    {
        if (members.Length == 0) return;
        int[] queue = new int[members.Length];
        int tail = 0;
        foreach (int node in members) unreached[node] = 1;
        foreach (int root in members)
        {
            if (unreached[root] == 0) continue;
            int first = tail;
            (queue[tail++], unreached[root]) = (root, 0);
            for (int head = first; head < tail && tail < members.Length; head++)
            {
                bool isHub = graph.Dwarfs(graph.Fetching(queue.AsSpan(0, tail), head), members);
                foreach (int neighbour in isHub ? members : graph.Neighbours(queue[head]))
                {
                    if (unreached[neighbour] == 1 && (!isHub || graph.WeightBetween(queue[head], neighbour) > 0))
                        (queue[tail++], unreached[neighbour]) = (neighbour, 0);
                }
            }

            bool whole = tail - first == members.Length;
            if (!whole) Array.Sort(queue, first, tail - first);
            parts.Add(whole ? members : queue[first..tail]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static List<int[]> WithoutNearDuplicates(Adjacency graph, List<int[]> largestFirst)
    {
        var memberships = new Memberships(graph.NodeCount, largestFirst);
        var shared = new Tally(largestFirst.Count);
        bool[] kept = new bool[largestFirst.Count];
        List<int[]> distinct = [];
        for (int set = 0; set < kept.Length; set++)
        {
            // The busiest member is looked up instead of listed, or a hub in k communities would cost k squared.
            int[] members = largestFirst[set];
            int busiest = members[0];
            foreach (int node in members) busiest = memberships.Of(node).Length > memberships.Of(busiest).Length ? node : busiest;
            foreach (int node in members)
            {
                foreach (int other in node == busiest ? [] : memberships.Of(node))
                {
                    if (kept[other]) shared.Add(other, 1);
                }
            }

            kept[set] = true;
            foreach (int other in shared.Keys)
            {
                double inBoth = shared[other] + (memberships.Of(busiest).BinarySearch(other) >= 0 ? 1 : 0);
                kept[set] &= inBoth <= Constants.MostlyInside * members.Length;
            }

            shared.Clear();
            if (kept[set]) distinct.Add(members);
        }

        return distinct;
    }
}
