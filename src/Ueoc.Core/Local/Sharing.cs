using System.Runtime.CompilerServices;
using Ueoc.Core.Covers;
using Ueoc.Core.Graphs;

namespace Ueoc.Core.Local;

/// <summary>
/// Turns homes into overlapping communities. A node with a thin tie to its home leaves it, and then every node
/// may join others. A node that ends in several overlaps; one that ends in none is an outlier.
/// </summary>
internal sealed class Sharing(Partition partition, Work work)
{
    private const int Chunk = 2048;

    // Further passes cost as much again, and let the overlaps of dense graphs feed on each other.
    private const int Passes = 2;

    private readonly Adjacency _graph = partition.Graph;

    /// <summary>The members of each home's community, ascending.</summary>
    /// <param name="kept">Memberships that stand, for the nodes that are not open.</param>
    /// <param name="open">The nodes that choose their memberships.</param>
    public int[][] Run(Memberships kept, bool[] open)
    {
        int[] residence = Residences();
        var choosers = new Chooser?[work.Threads];
        var chosen = new List<(int Node, int Set)>[(_graph.NodeCount + Chunk - 1) / Chunk];
        Standing? standing = null;
        for (int pass = 0; ; pass++)
        {
            work.Report("sharing", 0.7 + (0.1 * pass));
            work.ForChunks(_graph.NodeCount, Chunk, ChooseAll);
            int[][] sets = Gather(chosen);
            if (pass == Passes) return sets;
            standing = new Standing(sets, residence);
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        void ChooseAll(int thread, int start, int end)
        {
            var chooser = choosers[thread] ??= new Chooser(partition, residence);
            var choices = chosen[start / Chunk] ??= new(Chunk + (Chunk / 4));
            choices.Clear();
            for (int node = start; node < end; node++)
            {
                if (node + 2 < end) standing?.Fetch(_graph.Neighbours(node + 2));
                var sets =
                    !open[node] ? kept.Of(node)
                    : standing is null || !standing.MayJoinAnother(_graph, node) ? residence.AsSpan(node, residence[node] < 0 ? 0 : 1)
                    : chooser.Choose(node, standing);
                foreach (int set in sets) choices.Add((node, set));
            }
        }
    }

    /// <summary>Each node's home, or -1 if it is alone there or hangs on it by an edge or two while its other edges go elsewhere.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] Residences()
    {
        int[] residence = [.. partition.HomeOf];
        double[] innerEdges = new double[partition.HomeCount], edgesAtHome = partition.WeightsAtHome(work);
        for (int node = 0; node < residence.Length; node++)
        {
            if (edgesAtHome[node] > 0) innerEdges[residence[node]] += edgesAtHome[node] *= _graph.EdgesAt(node) / _graph.Degrees[node];
        }

        for (int node = 0; node < residence.Length; node++)
        {
            int size = partition[residence[node]].Size;
            double edges = edgesAtHome[node];
            bool thin = edges < 2.5 && edges <= _graph.EdgesAt(node) / 2.0 && edges <= innerEdges[residence[node]] / size / 2;
            if (thin || size == 1) residence[node] = -1;
        }

        return residence;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[][] Gather(List<(int Node, int Set)>[] chosen)
    {
        int setCount = partition.HomeCount;
        int[] sizes = new int[setCount], filled = new int[setCount];
        foreach (var choices in chosen)
        {
            foreach (var (_, set) in choices) sizes[set]++;
        }

        int[][] sets = new int[setCount][];
        for (int set = 0; set < setCount; set++) sets[set] = sizes[set] == 0 ? [] : new int[sizes[set]];
        foreach (var choices in chosen)
        {
            foreach (var (node, set) in choices) sets[set][filled[set]++] = node;
        }

        return sets;
    }
}
