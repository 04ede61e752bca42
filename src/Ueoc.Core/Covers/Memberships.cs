using System.Runtime.CompilerServices;

namespace Ueoc.Core.Covers;

/// <summary>Sets of nodes turned inside out: for each node, the sets that hold it, ascending.</summary>
internal sealed class Memberships
{
    private readonly int[] _offsets;
    private readonly int[] _sets;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Memberships(int nodeCount, IReadOnlyList<int[]> sets)
    {
        _offsets = new int[nodeCount + 1];
        for (int set = 0; set < sets.Count; set++)
        {
            foreach (int node in sets[set]) _offsets[node]++;
        }

        for (int node = 1; node <= nodeCount; node++) _offsets[node] += _offsets[node - 1];
        _sets = new int[_offsets[nodeCount]];
        for (int set = sets.Count - 1; set >= 0; set--)
        {
            foreach (int node in sets[set]) _sets[--_offsets[node]] = set;
        }
    }

    /// <summary>Takes over each node's sets, one node after another, and where each node's begin.</summary>
    public Memberships(int[] offsets, int[] sets)
    {
        _offsets = offsets;
        _sets = sets;
    }

    public int Count => _sets.Length;

    /// <summary>The sets of all nodes, one node after another.</summary>
    public ReadOnlySpan<int> All => _sets;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> Of(int node) => _sets.AsSpan(_offsets[node], _offsets[node + 1] - _offsets[node]);

    /// <summary>Where a node's sets begin in <see cref="All"/>.</summary>
    public int StartOf(int node) => _offsets[node];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Holds(int set, int node)
    {
        // Most nodes are in one set.
        var own = Of(node);
        return own.Length == 1 ? own[0] == set : own.BinarySearch(set) >= 0;
    }

    /// <summary>One set for each node, or none where its label is negative.</summary>
    public static Memberships OfLabels(int[] labels)
    {
        int[] offsets = new int[labels.Length + 1];
        for (int node = 0; node < labels.Length; node++) offsets[node + 1] = offsets[node] + (labels[node] < 0 ? 0 : 1);
        int[] sets = new int[offsets[^1]];
        for (int node = 0; node < labels.Length; node++)
        {
            if (labels[node] >= 0) sets[offsets[node]] = labels[node];
        }

        return new Memberships(offsets, sets);
    }

    /// <summary>For each node, the place of the last set that has it, or <paramref name="none"/>.</summary>
    public static int[] LabelsOf(IReadOnlyList<int[]> sets, int nodeCount, int none = -1)
    {
        int[] labels = [.. Enumerable.Repeat(none, nodeCount)];
        foreach (var (place, set) in sets.Index())
        {
            foreach (int node in set) labels[node] = place;
        }

        return labels;
    }

    /// <summary>The members of each set, ascending.</summary>
    public int[][] Sets(int setCount)
    {
        int[] sizes = new int[setCount];
        foreach (int set in _sets) sizes[set]++;
        int[][] sets = Array.ConvertAll(sizes, size => size == 0 ? [] : new int[size]);
        for (int node = _offsets.Length - 2; node >= 0; node--)
        {
            foreach (int set in Of(node)) sets[set][--sizes[set]] = node;
        }

        return sets;
    }
}
