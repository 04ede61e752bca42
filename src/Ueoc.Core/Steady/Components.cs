using System.Runtime.CompilerServices;
using Ueoc.Core.Graphs;

namespace Ueoc.Core.Steady;

/// <summary>A graph's connected components, each with a digest of its names, edges and weights by which a later run can know it.</summary>
internal sealed class Components
{
    private readonly List<long> _digests = [];
    private readonly List<int> _sizes = [];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Components(Graph graph)
    {
        var edges = graph.Adjacency;
        var (names, queue) = (new ulong[graph.NodeCount], new int[graph.NodeCount]);
        for (int node = 0; node < names.Length; node++)
        {
            foreach (byte letter in graph.Names[node]) names[node] = Mix(names[node] + letter + 1);
        }

        Array.Fill(Labels = new int[graph.NodeCount], -1);
        for (int root = 0, head = 0, tail = 0; root < Labels.Length; root++)
        {
            if (Labels[root] >= 0) continue;
            var (digest, first) = (0UL, head);
            for ((queue[tail++], Labels[root]) = (root, Count); head < tail; head++)
            {
                int node = edges.Fetching(queue.AsSpan(0, tail), head);
                var neighbours = edges.Neighbours(node);
                var weights = edges.Weights(node);
                ulong row = 0;
                for (int edge = 0; edge < neighbours.Length; edge++)
                {
                    int neighbour = neighbours[edge];
                    row += Mix(names[neighbour] + BitConverter.SingleToUInt32Bits(Adjacency.At(weights, edge)));
                    if (Labels[neighbour] < 0) (queue[tail++], Labels[neighbour]) = (neighbour, Count);
                }

                digest += Mix(row ^ names[node]);
            }

            _digests.Add((long)digest);
            _sizes.Add(tail - first);
        }
    }

    public int Count => _digests.Count;

    /// <summary>Each node's component.</summary>
    public int[] Labels { get; }

    public IReadOnlyList<long> Digests => _digests;

    public IReadOnlyList<int> Sizes => _sizes;

    // The finaliser of SplitMix64. Digests are stored, so this must never change.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Mix(ulong value)
    {
        value = (value ^ (value >> 30)) * 0xBF58476D1CE4E5B9;
        value = (value ^ (value >> 27)) * 0x94D049BB133111EB;
        return value ^ (value >> 31);
    }
}
