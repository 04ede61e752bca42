using System.Runtime.CompilerServices;

namespace Ueoc.Core.Graphs;

/// <summary>A graph's connected components, in the order of their first nodes.</summary>
internal sealed class Components
{
    private readonly Adjacency _graph;
    private readonly NameTable _names;
    private readonly List<int> _sizes = [];
    private long[]? _digests;

    public Components(Adjacency graph, NameTable names)
    {
        _graph = graph;
        _names = names;
        Labels = new int[graph.NodeCount];
        Array.Fill(Labels, -1);

        int[] queue = new int[graph.NodeCount];
        int unlabelled = graph.NodeCount;
        for (int root = 0; root < Labels.Length; root++)
        {
            if (Labels[root] >= 0) continue;
            _sizes.Add(LabelFrom(root, queue, unlabelled));
            unlabelled -= _sizes[^1];
        }
    }

    public int Count => _sizes.Count;

    /// <summary>Each node's component.</summary>
    public int[] Labels { get; }

    public IReadOnlyList<int> Sizes => _sizes;

    /// <summary>
    /// For each component, a digest of its names, members, edges and weights, by which a later run recognises it.
    /// Jobs store these, so the formula must never change.
    /// </summary>
    public IReadOnlyList<long> Digests => _digests ??= ComputeDigests();

    /// <summary>Labels a new component by breadth-first search, and returns its size.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int LabelFrom(int root, int[] queue, int unlabelled)
    {
        int[] labels = Labels;
        int label = Count;
        int size = 1;
        queue[0] = root;
        labels[root] = label;
        for (int head = 0; head < size && size < unlabelled; head++)
        {
            foreach (int neighbour in _graph.Neighbours(_graph.Prefetching(queue.AsSpan(0, size), head)))
            {
                if (labels[neighbour] >= 0) continue;
                labels[neighbour] = label;
                queue[size++] = neighbour;
            }
        }

        return size;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long[] ComputeDigests()
    {
        ulong[] names = new ulong[_graph.NodeCount];
        for (int node = 0; node < names.Length; node++)
        {
            foreach (byte letter in _names[node]) names[node] = SplitMix.Hash(names[node] + letter + 1);
            if (_graph.IsMember?[node] == false) names[node] = ~names[node];
        }

        long[] digests = new long[Count];
        for (int node = 0; node < names.Length; node++)
        {
            var neighbours = _graph.Neighbours(node);
            var weights = _graph.Weights(node);
            ulong row = 0;
            for (int edge = 0; edge < neighbours.Length; edge++)
            {
                uint weight = BitConverter.SingleToUInt32Bits(Adjacency.At(weights, edge));
                row += SplitMix.Hash(names[neighbours[edge]] + weight);
            }

            digests[Labels[node]] += (long)SplitMix.Hash(row ^ names[node]);
        }

        return digests;
    }
}
