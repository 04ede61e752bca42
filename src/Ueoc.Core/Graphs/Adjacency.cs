using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace Ueoc.Core.Graphs;

/// <summary>An undirected graph in compressed sparse rows, without names. Each edge is in both of its rows.</summary>
internal sealed class Adjacency
{
    private readonly int[] _offsets;
    private readonly int[] _targets;
    private readonly float[]? _weights;

    public Adjacency(int[] offsets, int[] targets, float[]? weights)
    {
        (_offsets, _targets, _weights) = (offsets, targets, weights);
        Degrees = new double[NodeCount];
        for (int node = 0; node < NodeCount; node++)
        {
            double degree = weights is null ? EdgesAt(node) : 0;
            foreach (float weight in Weights(node)) degree += weight;
            Degrees[node] = degree;
            Volume += degree;
        }
    }

    public int NodeCount => _offsets.Length - 1;

    public int EdgeCount => _offsets[^1] / 2;

    /// <summary>Each node's edges, by weight.</summary>
    public double[] Degrees { get; }

    /// <summary>The sum of all degrees: the paper's 2m.</summary>
    public double Volume { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int EdgesAt(int node) => _offsets[node + 1] - _offsets[node];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> Neighbours(int node) => _targets.AsSpan(_offsets[node], EdgesAt(node));

    /// <summary>The weights beside <see cref="Neighbours"/>; empty in an unweighted graph.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<float> Weights(int node) => _weights is null ? default : _weights.AsSpan(_offsets[node], EdgesAt(node));

    /// <summary>One node of a list. It starts loading a later one's row, since waiting for memory is most of a visit to a scattered node.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public unsafe int Fetching(ReadOnlySpan<int> nodes, int index)
    {
        if (Sse.IsSupported && index + 4 < nodes.Length)
        {
            // A prefetch is only a hint, so it does no harm if the array moves.
            int* row = (int*)Unsafe.AsPointer(ref MemoryMarshal.GetArrayDataReference(_targets)) + _offsets[nodes[index + 4]];
            Sse.Prefetch0(row);
            Sse.Prefetch0(row + 16);
        }

        return nodes[index];
    }

    /// <summary>The weight of a row's edge: 1 where the row has no weights.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float At(ReadOnlySpan<float> weights, int edge) => (uint)edge < (uint)weights.Length ? weights[edge] : 1f;

    /// <summary>The same graph, in which an edge weighs less where one end has over <paramref name="ratio"/> times the other's edges.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Adjacency WithHubsDiscounted(float ratio)
    {
        int fewest = int.MaxValue;
        for (int node = 0; node < NodeCount; node++) fewest = EdgesAt(node) > 0 ? Math.Min(fewest, EdgesAt(node)) : fewest;

        float[]? weights = null;
        for (int node = 0; node < NodeCount; node++)
        {
            float own = EdgesAt(node);
            if (own <= fewest * ratio) continue;
            for (int edge = _offsets[node]; edge < _offsets[node + 1]; edge++)
            {
                int neighbour = _targets[edge];
                float factor = ratio * EdgesAt(neighbour) / own;
                if (factor >= 1) continue;
                weights ??= (float[]?)_weights?.Clone() ?? Ones(_targets.Length);
                weights[_offsets[neighbour] + Neighbours(neighbour).BinarySearch(node)] = weights[edge] *= factor;
            }
        }

        return weights is null ? this : new Adjacency(_offsets, _targets, weights);
    }

    public static float[] Ones(int count)
    {
        float[] weights = new float[count];
        Array.Fill(weights, 1f);
        return weights;
    }

    /// <summary>The weight of a node's edges to the nodes marked 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double WeightInto(int node, byte[] marks)
    {
        var neighbours = Neighbours(node);
        if (_weights is null)
        {
            int count = 0;
            foreach (int neighbour in neighbours) count += marks[neighbour];
            return count;
        }

        var weights = Weights(node);
        double weight = 0;
        for (int edge = 0; edge < neighbours.Length; edge++) weight += marks[neighbours[edge]] * weights[edge];
        return weight;
    }

    /// <summary>Cut over the smaller side's volume; 1 where that is 0/0.</summary>
    public double Conductance(double boundary, double volume)
    {
        double smaller = Math.Min(volume, Volume - volume);
        return smaller > Volume * 1e-14 ? Math.Clamp(boundary / smaller, 0, 1) : 1;
    }

    /// <summary>The nodes that have edges, highest degree first, ties by name.</summary>
    public int[] NodesByDegree()
    {
        // Degrees repeat, so counting them is several times quicker than sorting the nodes.
        var next = new Dictionary<double, int>();
        foreach (double degree in Degrees) CollectionsMarshal.GetValueRefOrAddDefault(next, degree, out _)++;
        next.Remove(0);
        double[] distinct = [.. next.Keys];
        Array.Sort(distinct);
        int total = 0;
        for (int i = distinct.Length - 1; i >= 0; i--) (next[distinct[i]], total) = (total, total + next[distinct[i]]);

        int[] order = new int[total];
        for (int node = 0; node < NodeCount; node++)
        {
            if (Degrees[node] > 0) order[CollectionsMarshal.GetValueRefOrNullRef(next, Degrees[node])++] = node;
        }

        return order;
    }
}
