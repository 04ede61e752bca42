using System.Runtime.CompilerServices;
using Ueoc.Core.Graphs;

namespace Ueoc.Core.Walks;

/// <summary>
/// Ranks a walk's support by mass over degree (equation 6) and cuts the ranking at least conductance.
/// Ties go by node name. The whole graph is a cut only when nothing else is. Like a walk, it reuses its memory.
/// </summary>
internal sealed class Extraction(Adjacency graph)
{
    private readonly byte[] _inside = new byte[graph.NodeCount];
    private ulong[] _keys = new ulong[Math.Min(graph.NodeCount, 1024)];
    private int[] _ranking = new int[Math.Min(graph.NodeCount, 1024)];

    /// <summary>The conductance of the last cut.</summary>
    public double Conductance { get; private set; }

    /// <summary>The members, best first. They are valid until the next cut.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<int> Cut(Unfolding walk)
    {
        var ranking = Rank(walk.Support, walk.Mass);
        byte[] inside = _inside;
        double volume = 0;
        double boundary = 0;
        int best = 0;
        Conductance = double.PositiveInfinity;
        for (int size = 1; size <= ranking.Length; size++)
        {
            int node = ranking[size - 1];
            double within = graph.WeightInto(node, inside);
            inside[node] = 1;
            volume += graph.Degrees[node];
            boundary += graph.Degrees[node] - (2 * within);
            double conductance = graph.Conductance(boundary, volume);
            if (conductance >= Conductance) continue;
            Conductance = conductance;
            best = size;
        }

        foreach (int node in ranking) inside[node] = 0;
        return ranking[..best];
    }

    /// <summary>The support in descending order of ψ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<int> Rank(ReadOnlySpan<int> support, ReadOnlySpan<double> mass)
    {
        if (support.Length > _keys.Length)
        {
            _keys = new ulong[Math.Min(graph.NodeCount, 2L * support.Length)];
            _ranking = new int[_keys.Length];
        }

        // One integer holds ψ's leading bits and then the node, so values equal but for rounding tie by name.
        int nodeBits = Math.Max(20, 32 - int.LeadingZeroCount(graph.NodeCount));
        ulong nodeMask = (1UL << nodeBits) - 1;
        var keys = _keys.AsSpan(0, support.Length);
        for (int i = 0; i < keys.Length; i++)
        {
            ulong psi = BitConverter.DoubleToUInt64Bits(mass[i] / graph.Degrees[support[i]]) + (nodeMask / 2);
            keys[i] = (~psi & ~nodeMask) | (uint)support[i];
        }

        ShortSort.Sort(keys);
        for (int i = 0; i < keys.Length; i++) _ranking[i] = (int)(keys[i] & nodeMask);
        return _ranking.AsSpan(0, keys.Length);
    }
}
