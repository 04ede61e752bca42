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
    private (int Key, double Sum)[] _drained = [];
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

    /// <summary>As <see cref="Add"/> for a positive amount, where the same keys come so often that their list would outgrow the sums.</summary>
    public void AddListingOnce(int key, double amount)
    {
        if (_sums[key] == 0) Extend(1)[0] = key;
        _sums[key] += amount;
    }

    /// <summary>Adds the weight of each of a node's edges under the label of its far end, except under one label.</summary>
    /// <returns>The weight of the edges that were left out.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double AddEdges(Adjacency graph, int node, int[] labels, int except)
    {
        var neighbours = graph.Neighbours(node);
        var weights = graph.Weights(node);
        var keys = Extend(neighbours.Length);
        double[] sums = _sums;

        // Reads first and sums after, and no branch that cannot be predicted, so that the scattered reads overlap.
        if (weights.IsEmpty)
        {
            int count = 0;
            foreach (int neighbour in neighbours)
            {
                int label = keys[count] = labels[neighbour];
                count += label != except ? 1 : 0;
            }

            foreach (int key in keys[..count]) sums[key]++;
            _count -= keys.Length - count;
            return keys.Length - count;
        }

        for (int edge = 0; edge < neighbours.Length; edge++) keys[edge] = labels[neighbours[edge]];
        for (int edge = 0; edge < keys.Length; edge++) sums[keys[edge]] += weights[edge];
        return Take(except);
    }

    /// <summary>A key's sum, which then reads as 0: this is how to see each key once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Take(int key)
    {
        double sum = _sums[key];
        _sums[key] = 0;
        return sum;
    }

    /// <summary>
    /// Each key whose sum is positive, once, in order of first addition. It clears the tally, and reuses its memory.
    /// </summary>
    public Span<(int Key, double Sum)> Drain()
    {
        int most = Math.Min(_count, _sums.Length) + 1;
        if (_drained.Length < most) _drained = new (int, double)[Math.Min(2L * most, _sums.Length + 1)];
        var drained = _drained;
        double[] sums = _sums;
        int count = 0;
        foreach (int key in Keys)
        {
            double sum = sums[key];
            drained[count].Key = key;
            drained[count].Sum = sum;
            sums[key] = 0;
            count += BitConverter.DoubleToInt64Bits(sum) > 0 ? 1 : 0;
        }

        _count = 0;
        return drained.AsSpan(0, count);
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
