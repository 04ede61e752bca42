using System.Runtime.CompilerServices;

namespace Ueoc.Core.Graphs;

/// <summary>
/// Turns blocks of edges into compressed sparse rows, by a counting sort. Each thread reads all the edges and writes
/// only the rows of its own range of nodes.
/// </summary>
internal sealed class RowBuilder
{
    // How many edges ahead a scattered item is prefetched.
    private const int Lookahead = 16;

    private readonly EdgeBlock[] _blocks;
    private readonly int _nodeCount;
    private readonly int _nodesPerThread;
    private readonly Work _work;
    private readonly int[] _offsets;

    /// <param name="blocks">The edges. One whose ends are -1 is left out.</param>
    /// <param name="nodeCount">The nodes.</param>
    /// <param name="work">The threads.</param>
    public RowBuilder(EdgeBlock[] blocks, int nodeCount, Work work)
    {
        _blocks = blocks;
        _nodeCount = nodeCount;
        _nodesPerThread = 1 + (nodeCount / work.Threads);
        _work = work;
        _offsets = new int[nodeCount + 1];
    }

    /// <summary>The rows, each ascending and with its parallel edges merged.</summary>
    public Adjacency Build()
    {
        ForOwnEnds(CountEdges);
        for (int node = 1; node <= _nodeCount; node++) _offsets[node] += _offsets[node - 1];

        int[] targets = GC.AllocateUninitializedArray<int>(_offsets[_nodeCount]);
        float[]? weights = _blocks is [{ Weights: not null }, ..] ? new float[targets.Length] : null;
        ForOwnEnds((block, ends) => Place(block, ends, targets, weights));

        int[] lengths = new int[_nodeCount];
        _work.ForChunks(_nodeCount, Work.ChunkOfUneven(_nodeCount), (_, start, end) =>
        {
            for (int node = start; node < end; node++) lengths[node] = SortAndMerge(RowOf(node, targets), RowOf(node, weights));
        });
        CloseGaps(lengths, targets, weights);
        return new Adjacency(_offsets, targets, weights);
    }

    /// <returns>How many edges are left, at the front of the row.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int SortAndMerge(Span<int> targets, Span<float> weights)
    {
        if (weights.IsEmpty) return ShortSort.SortDistinct(targets);
        targets.Sort(weights);
        int kept = 0;
        for (int start = 0, stop; start < targets.Length; start = stop)
        {
            stop = start + 1;
            while (stop < targets.Length && targets[stop] == targets[start]) stop++;
            weights[kept] = stop == start + 1 ? weights[start] : OrderedSum(weights[start..stop]);
            targets[kept++] = targets[start];
        }

        return kept;
    }

    // Sorted first, so that rounding does not depend on the order of the rows.
    private static float OrderedSum(Span<float> weights)
    {
        weights.Sort();
        double sum = 0;
        foreach (float weight in weights) sum += weight;
        return (float)Math.Min(sum, float.MaxValue);
    }

    /// <summary>Lists the places of a block's ends that lie in a range of nodes, without an unpredictable branch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Span<int> EndsWithin(EdgeBlock block, int firstNode, int nodeCount, int[] places)
    {
        var ends = block.Ends.Span;
        int count = 0;
        for (int place = 0; place < ends.Length; place++)
        {
            places[count] = place;
            count += (uint)(ends[place] - firstNode) < (uint)nodeCount ? 1 : 0;
        }

        return places.AsSpan(0, count);
    }

    private void ForOwnEnds(Action<EdgeBlock, Span<int>> visit) => _work.ForChunks(_nodeCount, _nodesPerThread, (_, start, end) =>
    {
        int[] places = new int[_blocks.FirstOrDefault().Ends.Length];
        foreach (var block in _blocks)
        {
            _work.ThrowIfCancelled();
            visit(block, EndsWithin(block, start, end - start, places));
        }
    });

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CountEdges(EdgeBlock block, Span<int> places)
    {
        var ends = block.Ends.Span;
        for (int index = 0; index < places.Length; index++) _offsets[Prefetching(ends, places, index)]++;
    }

    /// <summary>Rows fill from their ends, so each offset finishes at its row's start.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Place(EdgeBlock block, Span<int> places, int[] targets, float[]? weights)
    {
        var ends = block.Ends.Span;
        for (int index = 0; index < places.Length; index++)
        {
            if (index + (Lookahead / 2) < places.Length) Prefetch.Item(targets, _offsets[ends[places[index + (Lookahead / 2)]]] - 1);
            int slot = --_offsets[Prefetching(ends, places, index)];
            targets[slot] = ends[places[index] ^ 1];
            weights?[slot] = block.Weights![places[index] / 2];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Prefetching(Span<int> ends, Span<int> places, int index)
    {
        if (index + Lookahead < places.Length) Prefetch.Item(_offsets, ends[places[index + Lookahead]]);
        return ends[places[index]];
    }

    private Span<T> RowOf<T>(int node, T[]? items) => items is null ? [] : items.AsSpan(_offsets[node].._offsets[node + 1]);

    private void CloseGaps(int[] lengths, int[] targets, float[]? weights)
    {
        int kept = 0;
        for (int node = 0; node < _nodeCount; node++)
        {
            targets.AsSpan(_offsets[node], lengths[node]).CopyTo(targets.AsSpan(kept));
            weights?.AsSpan(_offsets[node], lengths[node]).CopyTo(weights.AsSpan(kept));
            _offsets[node] = kept;
            kept += lengths[node];
        }

        _offsets[_nodeCount] = kept;
    }
}

/// <summary>Some edges: each one's source and then its target, and a weight for each if the graph has any.</summary>
internal readonly record struct EdgeBlock(Memory<int> Ends, float[]? Weights);
