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

    public int Count => _sets.Length;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> Of(int node) => _sets.AsSpan(_offsets[node], _offsets[node + 1] - _offsets[node]);
}
