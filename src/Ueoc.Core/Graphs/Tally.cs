using System.Runtime.CompilerServices;

namespace Ueoc.Core.Graphs;

/// <summary>
/// Sums by small whole keys. Clearing costs only as much as was added. A key is listed each time that it
/// is added to, because testing whether it is new would take twice as long as the sum itself.
/// </summary>
internal sealed class Tally(int keyCount)
{
    private readonly double[] _sums = new double[keyCount];
    private int[] _keys = new int[64];
    private int _count;

    /// <summary>The key of each addition, in order, with repeats.</summary>
    public ReadOnlySpan<int> Keys => _keys.AsSpan(0, _count);

    public double this[int key] => _sums[key];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int key, double amount)
    {
        Extend(1)[0] = key;
        _sums[key] += amount;
    }

    /// <summary>Adds the weight of each of a node's edges under the label of its far end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddEdges(Adjacency graph, int node, int[] labels)
    {
        var neighbours = graph.Neighbours(node);
        var weights = graph.Weights(node);
        var keys = Extend(neighbours.Length);
        double[] sums = _sums;

        // Two loops, so that the scattered reads of the first overlap.
        for (int edge = 0; edge < neighbours.Length; edge++) keys[edge] = labels[neighbours[edge]];
        for (int edge = 0; edge < keys.Length; edge++) sums[keys[edge]] += Adjacency.At(weights, edge);
    }

    /// <summary>A key's sum, which then reads as 0: this is how to see each key once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Take(int key)
    {
        double sum = _sums[key];
        _sums[key] = 0;
        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Clear()
    {
        double[] sums = _sums;
        foreach (int key in Keys) sums[key] = 0;
        _count = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<int> Extend(int length)
    {
        if (_count + length > _keys.Length) Array.Resize(ref _keys, (int)Math.Min(Array.MaxLength, 2L * (_count + length)));
        _count += length;
        return _keys.AsSpan(_count - length, length);
    }
}
