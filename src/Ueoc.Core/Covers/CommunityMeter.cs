using System.Runtime.CompilerServices;
using Ueoc.Core.Graphs;

namespace Ueoc.Core.Covers;

/// <summary>Measures sets of nodes: volume, boundary, conductance and each member's strength.</summary>
internal static class CommunityMeter
{
    /// <summary>
    /// Measures ascending sets. One that <paramref name="measured"/> already has, in the same graph, is taken from it.
    /// </summary>
    public static Community[] Measure(Adjacency graph, IReadOnlyList<int[]> sets, Work work, Cover? measured = null) =>
        Measure(graph, sets, work, known: set => measured?.Find(set));

    /// <summary>The same, with a function that gives a set's measures where they are known already.</summary>
    public static Community[] Measure(Adjacency graph, IReadOnlyList<int[]> sets, Work work, Func<int[], Community?> known)
    {
        var communities = new Community[sets.Count];
        byte[]?[] marks = new byte[work.Threads][];
        work.ForChunks(sets.Count, Work.ChunkOfUneven(sets.Count), (thread, start, end) =>
        {
            byte[] inside = marks[thread] ??= new byte[graph.NodeCount];
            for (int index = start; index < end; index++)
                communities[index] = known(sets[index]) ?? Measure(graph, sets[index], inside);
        });
        return communities;
    }

    /// <summary>Such a function, for the very arrays that these communities have as their members.</summary>
    public static Func<int[], Community?> Reusing(Community[] communities) =>
        communities.ToDictionary(community => community.Nodes).GetValueOrDefault;

    private static double WeightOfHub(Adjacency graph, int hub, int[] members) =>
        members.Sum(member => (double)graph.WeightBetween(hub, member));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Community Measure(Adjacency graph, int[] members, byte[] inside)
    {
        double[] strengths = new double[members.Length];
        double volume = 0;
        double boundary = 0;
        foreach (int node in members) inside[node] = 1;
        for (int i = 0; i < members.Length; i++)
        {
            int node = graph.Prefetching(members, i);
            double degree = graph.Degrees[node];
            double within = graph.IsHubBeside(node, members)
                ? WeightOfHub(graph, node, members)
                : graph.WeightInto(node, inside);
            strengths[i] = degree > 0 ? within / degree : 0;
            volume += degree;
            boundary += degree - within;
        }

        foreach (int node in members) inside[node] = 0;
        return new Community(members, strengths, volume, boundary, boundary > 0 ? graph.Conductance(boundary, volume) : 0);
    }
}
