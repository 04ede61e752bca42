using System.Runtime.CompilerServices;

namespace Ueoc.Core.Graphs;

/// <summary>Edges in order of arrival, in blocks so that growing never copies many.</summary>
internal sealed class EdgeBuffer
{
    /// <summary>Each edge is in two rows, and an array holds a little over two billion items.</summary>
    public const int MaxEdges = 1_000_000_000;
    public const double MaxWeight = 1e30;
    public const double MinWeight = 1e-30;
    public const string WeightRule = "A weight is 0 or a number from 1e-30 to 1e30";
    public const string NegativeAdvice = "Give --min-weight 0 to drop the edges whose weight is negative";

    private const int BlockBits = 14;
    private const int BlockSize = 1 << BlockBits;
    private const int FirstSize = 256;
    // Each edge's source and then its target.
    private readonly List<int[]> _ends = [];
    private List<float[]>? _weights;

    public int Count { get; private set; }

    public static bool IsWeight(double weight) => weight is 0 or (>= MinWeight and <= MaxWeight);

    /// <summary>Adds an edge. The first weight makes the graph weighted; edges without one then weigh 1.</summary>
    public void Add(int source, int target, double? weight)
    {
        if (source == target || weight == 0) return;
        if (Count == MaxEdges) throw new InputException("The graph has more than a billion edges, which is the limit. Select a part of it.");
        if (weight is not null) _weights ??= [.. _ends.Select(block => Adjacency.Ones(block.Length / 2))];
        int place = Count & (BlockSize - 1);
        if (place == 0 || 2 * place == _ends[^1].Length) Grow(place);
        int[] ends = _ends[^1];
        ends[2 * place] = source;
        ends[(2 * place) + 1] = target;
        if (weight is { } value) _weights![^1][place] = (float)value;
        Count++;
    }

    /// <summary>
    /// Gives the ends other numbers. An edge that becomes a loop is dropped. No edge may be added afterwards.
    /// </summary>
    public void Renumber(int[] numberOf)
    {
        int kept = 0;
        for (int edge = 0; edge < Count; edge++)
        {
            int source = numberOf[EndsOf(edge)[0]];
            int target = numberOf[EndsOf(edge)[1]];
            if (source == target) continue;
            EndsOf(kept)[0] = source;
            EndsOf(kept)[1] = target;
            _weights?[kept >> BlockBits][kept & (BlockSize - 1)] = _weights[edge >> BlockBits][edge & (BlockSize - 1)];
            kept++;
        }

        Count = kept;
    }

    /// <summary>Builds the rows and empties the buffer. An edge with an end numbered -1 is left out.</summary>
    public Adjacency Drain(int[] numberOf, int nodeCount, Work work)
    {
        // A thread is not worth waking for a single block.
        if (_ends.Count < 2) work = work.Alone;
        EdgeBlock[] blocks = [.. _ends.Select((ends, block) => new EdgeBlock(FilledPartOf(block), _weights?[block]))];
        _ends.Clear();
        _weights = null;
        Count = 0;

        work.ForChunks(blocks.Length, 1, (_, block, _) => Renumber(blocks[block].Ends.Span, numberOf));
        return new RowBuilder(blocks, nodeCount, work).Build();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Renumber(Span<int> ends, int[] numberOf)
    {
        foreach (ref int end in ends) end = numberOf[end];
        for (int source = 0; source < ends.Length; source += 2)
        {
            if ((ends[source] | ends[source + 1]) < 0) ends.Slice(source, 2).Fill(-1);
        }
    }

    private Span<int> EndsOf(int edge) => _ends[edge >> BlockBits].AsSpan(2 * (edge & (BlockSize - 1)), 2);

    private Memory<int> FilledPartOf(int block) => _ends[block].AsMemory(0, 2 * Math.Clamp(Count - (block * BlockSize), 0, BlockSize));

    // The first block starts small, since a run may hold the buffers of a thousand small partitions at once.
    private void Grow(int filled)
    {
        int size = Count == 0 ? FirstSize : filled == 0 ? BlockSize : 4 * filled;
        int[] ends = new int[2 * size];
        var weights = _weights is null ? null : Adjacency.Ones(size);
        if (filled > 0)
        {
            _ends[0].CopyTo(ends, 0);
            _weights?[0].CopyTo(weights!, 0);
            _ends.Clear();
            _weights?.Clear();
        }

        _ends.Add(ends);
        _weights?.Add(weights!);
    }
}
