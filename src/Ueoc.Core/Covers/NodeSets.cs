using System.Runtime.InteropServices;
using Ueoc.Core.Graphs;

namespace Ueoc.Core.Covers;

/// <summary>Compares and joins sets of nodes. A set is an array of nodes in ascending order.</summary>
internal static class NodeSets
{
    /// <summary>The order of a cover's communities. Sets of one size go by their members.</summary>
    public static Comparer<int[]> LargestFirst { get; } =
        Comparer<int[]>.Create((a, b) => a.Length != b.Length ? b.Length - a.Length : a.AsSpan().SequenceCompareTo(b));

    public static IEqualityComparer<int[]> SameMembers { get; } =
        EqualityComparer<int[]>.Create((a, b) => a.AsSpan().SequenceEqual(b), HashOf);

    /// <summary>The set of the nodes from 0 up to a count.</summary>
    public static int[] All(int count) => [.. Enumerable.Range(0, count)];

    public static int[] Union(IEnumerable<int[]> sets)
    {
        List<int> nodes = [];
        foreach (int[] set in sets) nodes.AddRange(set);
        var all = CollectionsMarshal.AsSpan(nodes);

        // Setting a bit for each node is quicker than sorting, unless most words of bits would stay empty.
        const int WordBits = 64;
        int range = nodes.Count > 0 ? nodes.Max() + 1 : 0;
        if (nodes.Count <= range / WordBits) return [.. all[..ShortSort.SortDistinct(all)]];
        var queue = new NodeQueue(range);
        foreach (int node in all) queue.Add(node);
        return queue.TakeAll().ToArray();
    }

    public static int[] Without(int[] set, int[] other) => Array.FindAll(set, node => Array.BinarySearch(other, node) < 0);

    public static int[] Common(int[] one, int[] other) =>
        one.Length > other.Length ? Common(other, one) : Array.FindAll(one, node => Array.BinarySearch(other, node) >= 0);

    /// <summary>The nodes that are in just one of two sets.</summary>
    public static int[] Difference(int[] one, int[] other) => Union([Without(one, other), Without(other, one)]);

    private static int HashOf(int[] set)
    {
        var hash = default(HashCode);
        hash.AddBytes(MemoryMarshal.AsBytes(set.AsSpan()));
        return hash.ToHashCode();
    }
}
