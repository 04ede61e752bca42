using System.Runtime.CompilerServices;
using Ueoc.Core.Graphs;

namespace Ueoc.Core.Local;

/// <summary>Makes an edge weigh less where one end has many times the other's edges: a tie to a hub says little.</summary>
internal static class Discounting
{
    private const float HubRatio = 4;
    private const int Chunk = 4096;

    public static Adjacency Apply(Adjacency graph, Work work)
    {
        // Single bytes keep the scattered look-ups in the cache. Only rows that change get weights.
        byte[] capped = new byte[graph.NodeCount];
        for (int node = 0; node < capped.Length; node++) capped[node] = (byte)Math.Min(graph.EdgesAt(node), byte.MaxValue);
        int[] offsets = new int[graph.NodeCount + 1];
        work.ForChunks(graph.NodeCount, Chunk, [MethodImpl(MethodImplOptions.AggressiveOptimization)] (_, start, end) =>
        {
            for (int node = start; node < end; node++) offsets[node + 1] = MayChange(graph, node, capped) ? graph.EdgesAt(node) : 0;
        });
        for (int node = 0; node < capped.Length; node++) offsets[node + 1] += offsets[node];

        float[] weights = GC.AllocateUninitializedArray<float>(offsets[^1]);
        work.ForChunks(graph.NodeCount, Chunk, [MethodImpl(MethodImplOptions.AggressiveOptimization)] (_, start, end) =>
        {
            for (int node = start; node < end; node++) Weigh(graph, node, capped, weights.AsSpan(offsets[node], offsets[node + 1] - offsets[node]));
        });
        return weights.Length == 0 ? graph : graph.Reweighted(weights, offsets);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool MayChange(Adjacency graph, int node, byte[] capped)
    {
        int own = graph.EdgesAt(node), fewest = own, most = own;
        foreach (int neighbour in graph.Neighbours(node)) (fewest, most) = (Math.Min(fewest, capped[neighbour]), Math.Max(most, capped[neighbour]));
        return most >= byte.MaxValue || most > HubRatio * own || own > HubRatio * fewest;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Weigh(Adjacency graph, int node, byte[] capped, Span<float> row)
    {
        var neighbours = graph.Neighbours(node);
        var weights = graph.Weights(node);
        int own = graph.EdgesAt(node);
        for (int edge = 0; edge < row.Length; edge++)
        {
            int other = capped[neighbours[edge]] is < byte.MaxValue and var few ? few : graph.EdgesAt(neighbours[edge]);
            row[edge] = Adjacency.At(weights, edge) * float.MinNative(1, HubRatio * float.MinNative(own, other) / float.MaxNative(own, other));
        }
    }
}
