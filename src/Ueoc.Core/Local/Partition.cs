using System.Runtime.CompilerServices;
using Ueoc.Core.Graphs;

namespace Ueoc.Core.Local;

/// <summary>Every block in exactly one community, with each community's sums kept up to date.</summary>
internal sealed class Partition
{
    private Sums[] _sums;
    private Pending[] _pending;

    private Partition(Blocks blocks, int[] labels, Sums[] sums)
    {
        (Blocks, Labels, _sums, _pending, Count) = (blocks, labels, sums, new Pending[sums.Length], sums.Length);
        Reopen(Pending.All);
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

    public Blocks Blocks { get; }

    public Adjacency Graph => Blocks.Edges;

    /// <summary>Each block's community.</summary>
    public int[] Labels { get; }

    public int Count { get; private set; }

    public ReadOnlySpan<Sums> Communities => _sums.AsSpan(0, Count);

    public ref readonly Sums this[int community] => ref _sums[community];

    /// <summary>Each block by itself.</summary>
    public static Partition Apart(Blocks blocks)
    {
        var (labels, sums) = (new int[blocks.Count], new Sums[blocks.Count]);
        for (int block = 0; block < labels.Length; block++) (labels[block], sums[block]) = (block, blocks[block]);
        return new Partition(blocks, labels, sums);
    }

    /// <summary>Takes over <paramref name="labels"/>, which are not negative, and renumbers them from 0.</summary>
    public static Partition Of(Blocks blocks, int[] labels, Work work) =>
        Numbered(blocks, labels, Renumber(labels, new int[labels.Max() + 1]), work);

    /// <summary>Takes over <paramref name="labels"/> as they are, so some of the communities may be empty.</summary>
    public static Partition Numbered(Blocks blocks, int[] labels, int count, Work work)
    {
        var sums = new Sums[count];
        float[] inside = new float[labels.Length];
        work.ForChunks(labels.Length, blocks.Edges.Chunk, (_, start, end) =>
        {
            for (int block = start; block < end; block++) inside[block] = (float)blocks.Edges.WeightInto(block, labels, labels[block]);
        });
        for (int block = 0; block < labels.Length; block++) sums[labels[block]] = sums[labels[block]].With(blocks[block], inside[block] / 2.0);
        return new Partition(blocks, labels, sums);
    }

    /// <summary>Moves a block, given the weight of its edges into the community that it leaves and the one that it joins.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Move(int block, int to, double linkLeft, double linkJoined)
    {
        var (own, from) = (Blocks[block], Labels[block]);
        (_sums[from], _sums[to]) = (_sums[from].Without(own, linkLeft), _sums[to].With(own, linkJoined));
        (Labels[block], _pending[from], _pending[to]) = (to, Pending.All, Pending.All);
    }

    public Partition Copy() => new(Blocks, [.. Labels], Communities.ToArray());

    /// <summary>Adds an empty community, and returns its label.</summary>
    public int Vacant()
    {
        if (Count == _sums.Length)
        {
            Array.Resize(ref _sums, Count + 1 + (Count / 4));
            Array.Resize(ref _pending, _sums.Length);
        }

        return Count++;
    }

    /// <summary>Makes a new community of part of one, given the sums of the part and of what is left.</summary>
    public void Split(ReadOnlySpan<int> part, in Sums partSums, in Sums left)
    {
        int from = Labels[part[0]], to = Vacant();
        (_sums[from], _sums[to], _pending[from], _pending[to]) = (left, partSums, Pending.All, Pending.All);
        foreach (int block in part) Labels[block] = to;
    }

    /// <summary>Joins communities as a partition of them says, and marks the blocks whose community grows.</summary>
    public void Merge(Partition above, bool[] restless)
    {
        var pending = new Pending[above.Count];
        for (int old = 0; old < Count; old++)
            pending[above.Labels[old]] |= above[above.Labels[old]].Size > _sums[old].Size ? Pending.All : _pending[old];
        for (int block = 0; block < Labels.Length; block++)
        {
            int old = Labels[block];
            Labels[block] = above.Labels[old];
            restless[block] |= above[Labels[block]].Size > _sums[old].Size;
        }

        (_sums, _pending, Count) = (above.Communities.ToArray(), pending, above.Count);
    }

    /// <summary>Drops the empty communities.</summary>
    public void Compact()
    {
        int[] numbers = new int[Count];
        int count = Renumber(Labels, numbers);
        var (sums, pending) = (new Sums[count], new Pending[count]);
        for (int old = 0; old < Count; old++)
        {
            if (numbers[old] > 0) (sums[numbers[old] - 1], pending[numbers[old] - 1]) = (_sums[old], _pending[old]);
        }

        (_sums, _pending, Count) = (sums, pending, count);
    }

    /// <summary>For each community, whether a step is still to be tried on it. From now on it counts as tried.</summary>
    public bool[] Take(Pending step)
    {
        bool[] due = new bool[Count];
        for (int community = 0; community < Count; community++)
            (due[community], _pending[community]) = ((_pending[community] & step) != 0, _pending[community] & ~step);
        return due;
    }

    /// <summary>Counts every step as tried on a community, until it changes.</summary>
    public void Excuse(int community) => _pending[community] = Pending.None;

    public void Reopen(Pending step)
    {
        foreach (ref var pending in _pending.AsSpan()) pending |= step;
    }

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
}
