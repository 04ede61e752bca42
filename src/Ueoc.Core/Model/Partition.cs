using System.Runtime.CompilerServices;
using Ueoc.Core.Covers;
using Ueoc.Core.Graphs;

namespace Ueoc.Core.Model;

/// <summary>Every block in exactly one community, with each community's sums kept up to date.</summary>
internal sealed class Partition
{
    private Sums[] _sums;
    private Pending[] _pending;

    private Partition(ContractedGraph blocks, int[] labels, Sums[] sums)
    {
        Blocks = blocks;
        Labels = labels;
        Count = sums.Length;
        _sums = sums;
        _pending = new Pending[sums.Length];
        MarkAllPending(Pending.All);
    }

    /// <summary>What has not been tried on a community since it last changed.</summary>
    [Flags]
    public enum Pending : byte
    {
        None = 0,
        Merge = 1,
        Split = 2,
        All = Merge | Split,
    }

    public ContractedGraph Blocks { get; }

    public Adjacency Graph => Blocks.Edges;

    /// <summary>Each block's community.</summary>
    public int[] Labels { get; }

    public int Count { get; private set; }

    public ReadOnlySpan<Sums> Communities => _sums.AsSpan(0, Count);

    public ref readonly Sums this[int community] => ref _sums[community];

    /// <summary>Each block by itself.</summary>
    public static Partition Singletons(ContractedGraph blocks)
    {
        int[] labels = new int[blocks.Count];
        var sums = new Sums[blocks.Count];
        for (int block = 0; block < labels.Length; block++)
        {
            labels[block] = block;
            sums[block] = blocks[block];
        }

        return new Partition(blocks, labels, sums);
    }

    /// <summary>Each block by itself, in a graph without the edges between communities. No set can grow across those.</summary>
    public Partition SingletonsWithin() => Singletons(Blocks.Part(NodeSets.All(Blocks.Count), Graph.WithEdgesWithin(Labels)));

    /// <summary>Takes over <paramref name="labels"/>, which are not negative, and renumbers them from 0.</summary>
    public static Partition Of(ContractedGraph blocks, int[] labels, Work work) =>
        Numbered(blocks, labels, Renumber(labels, new int[labels.Max() + 1]), work);

    /// <summary>Takes over <paramref name="labels"/> as they are, so some of the communities may be empty.</summary>
    public static Partition Numbered(ContractedGraph blocks, int[] labels, int count, Work work)
    {
        var sums = new Sums[count];
        float[] inside = InnerWeights(blocks.Edges, labels, work);
        for (int block = 0; block < labels.Length; block++)
            sums[labels[block]] = sums[labels[block]].With(blocks[block], inside[block] / 2.0);
        return new Partition(blocks, labels, sums);
    }

    /// <summary>For each node, the weight of its edges to the nodes that have its label.</summary>
    public static float[] InnerWeights(Adjacency graph, int[] labels, Work work)
    {
        float[] inside = new float[labels.Length];
        work.ForChunks(labels.Length, graph.Chunk, (_, start, end) =>
        {
            for (int node = start; node < end; node++)
            {
                if (node + 2 < end) graph.PrefetchNeighbours(node + 2, labels);
                inside[node] = (float)graph.WeightInto(node, labels, labels[node]);
            }
        });
        return inside;
    }

    /// <summary>The members of each community, until one moves.</summary>
    public Groups ToGroups() => new(Labels, Count);

    /// <summary>A coarser partition of the same blocks, with these communities as its blocks: their graph, and their labels.</summary>
    public (ContractedGraph Graph, int[] Labels) ContractWithin(Partition coarser, Work work)
    {
        var groups = ToGroups();
        int[] labels = [.. Enumerable.Range(0, Count).Select(community => coarser.Labels[groups[community][0]])];
        return (new ContractedGraph(groups.Contract(coarser.Graph, work), Communities.ToArray()), labels);
    }

    public Partition Copy() => new(Blocks, [.. Labels], Communities.ToArray());

    /// <summary>
    /// Moves a block, given the weight of its edges into the community that it leaves and the one that it joins.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Move(int block, int to, double linkLeft, double linkJoined)
    {
        var own = Blocks[block];
        int from = Labels[block];
        Replace(from, _sums[from].Without(own, linkLeft));
        Replace(to, _sums[to].With(own, linkJoined));
        Labels[block] = to;
    }

    /// <summary>Adds an empty community, and returns its label.</summary>
    public int AddCommunity()
    {
        if (Count == _sums.Length)
        {
            Array.Resize(ref _sums, Count + 1 + (Count / 4));
            Array.Resize(ref _pending, _sums.Length);
        }

        return Count++;
    }

    /// <summary>Makes a new community of part of one, given the sums of the part and of the rest.</summary>
    public void Split(ReadOnlySpan<int> part, in Sums partSums, in Sums restSums)
    {
        int to = AddCommunity();
        Replace(Labels[part[0]], restSums);
        Replace(to, partSums);
        foreach (int block in part) Labels[block] = to;
    }

    /// <summary>Joins communities as a partition of them says, and queues the blocks whose community grows.</summary>
    public void Merge(Partition above, NodeQueue queue)
    {
        var pending = new Pending[above.Count];
        bool[] grows = new bool[Count];
        for (int old = 0; old < Count; old++)
        {
            grows[old] = above[above.Labels[old]].Size > _sums[old].Size;
            pending[above.Labels[old]] |= grows[old] ? Pending.All : _pending[old];
        }

        for (int block = 0; block < Labels.Length; block++)
        {
            queue.AddIf(grows[Labels[block]], block);
            Labels[block] = above.Labels[Labels[block]];
        }

        _sums = above.Communities.ToArray();
        _pending = pending;
        Count = above.Count;
    }

    /// <summary>Drops the empty communities.</summary>
    public void Compact()
    {
        int[] numbers = new int[Count];
        int count = Renumber(Labels, numbers);
        var sums = new Sums[count];
        var pending = new Pending[count];
        for (int old = 0; old < Count; old++)
        {
            if (numbers[old] == 0) continue;
            sums[numbers[old] - 1] = _sums[old];
            pending[numbers[old] - 1] = _pending[old];
        }

        _sums = sums;
        _pending = pending;
        Count = count;
    }

    /// <summary>For each community, whether a step is still to be tried on it. From now on it counts as tried.</summary>
    public bool[] TakePending(Pending step)
    {
        bool[] isPending = new bool[Count];
        for (int community = 0; community < Count; community++)
        {
            isPending[community] = (_pending[community] & step) != 0;
            _pending[community] &= ~step;
        }

        return isPending;
    }

    /// <summary>Counts every step as tried on a community, until it changes.</summary>
    public void ClearPending(int community) => _pending[community] = Pending.None;

    public void MarkAllPending(Pending step)
    {
        foreach (ref var pending in _pending.AsSpan()) pending |= step;
    }

    /// <summary>
    /// Numbers labels from 0 in order of appearance. Each old label's number plus one is left in
    /// <paramref name="numbers"/>.
    /// </summary>
    private static int Renumber(int[] labels, int[] numbers)
    {
        int count = 0;
        foreach (ref int label in labels.AsSpan())
        {
            if (numbers[label] == 0) numbers[label] = ++count;
            label = numbers[label] - 1;
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Replace(int community, in Sums sums)
    {
        _sums[community] = sums;
        _pending[community] = Pending.All;
    }
}
