namespace Ueoc.Core.Graphs;

/// <summary>Edges in order of arrival, in blocks so that growing never copies many.</summary>
internal sealed class EdgeBuffer
{
    public const int MaxEdges = 1_000_000_000;
    public const double MaxWeight = 1e30;
    public const double MinWeight = 1e-30;
    public const string WeightRule = "A weight is 0 or a number from 1e-30 to 1e30";
    public const string NegativeAdvice = "Give --min-weight 0 to drop the edges whose weight is negative";

    private const int BlockBits = 14;
    private const int BlockSize = 1 << BlockBits;
    private const int FirstSize = 256;
    private readonly List<(int Source, int Target)[]> _ends = [];
    private List<float[]>? _weights;

    public int Count { get; private set; }

    public static bool IsWeight(double weight) => weight is 0 or (>= MinWeight and <= MaxWeight);

    /// <summary>Adds an edge. The first weight makes the graph weighted; edges without one then weigh 1.</summary>
    public void Add(int source, int target, double? weight)
    {
        if (source == target || weight == 0) return;
        if (Count == MaxEdges) throw new InputException("The graph has more than a billion edges, which is the limit. Select a part of it.");
        if (weight is not null) _weights ??= [.. _ends.Select(block => Adjacency.Ones(block.Length))];
        int place = Count & (BlockSize - 1);
        if (place == 0 || place == _ends[^1].Length) Grow(place);
        _ends[^1][place] = (source, target);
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
            var (source, target) = _ends[edge >> BlockBits][edge & (BlockSize - 1)];
            if (numberOf[source] == numberOf[target]) continue;
            _ends[kept >> BlockBits][kept & (BlockSize - 1)] = (numberOf[source], numberOf[target]);
            _weights?[kept >> BlockBits][kept & (BlockSize - 1)] = _weights[edge >> BlockBits][edge & (BlockSize - 1)];
            kept++;
        }

        Count = kept;
    }

    /// <summary>Builds the rows and empties the buffer. An edge with an end numbered -1 is left out.</summary>
    public Adjacency Drain(int[] numberOf, int nodeCount)
    {
        int[] offsets = new int[nodeCount + 1];
        for (int edge = 0; edge < Count; edge++)
        {
            ref var ends = ref _ends[edge >> BlockBits][edge & (BlockSize - 1)];
            ends = (numberOf[ends.Source], numberOf[ends.Target]);
            if ((ends.Source | ends.Target) < 0) continue;
            offsets[ends.Source]++;
            offsets[ends.Target]++;
        }

        for (int node = 1; node <= nodeCount; node++) offsets[node] += offsets[node - 1];
        int[] targets = new int[offsets[nodeCount]];
        float[]? weights = _weights is null ? null : new float[targets.Length];
        for (int edge = Count - 1; edge >= 0; edge--)
        {
            var (source, target) = _ends[edge >> BlockBits][edge & (BlockSize - 1)];
            if ((source | target) < 0) continue;
            int forward = --offsets[source];
            int backward = --offsets[target];
            targets[forward] = target;
            targets[backward] = source;
            if (weights is not null) weights[forward] = weights[backward] = _weights![edge >> BlockBits][edge & (BlockSize - 1)];
        }

        _ends.Clear();
        _weights = null;
        Count = 0;
        MergeParallelEdges(offsets, targets, weights);
        return new Adjacency(offsets, targets, weights);
    }

    // The first block starts small, since a run may hold the buffers of a thousand small partitions at once.
    private void Grow(int filled)
    {
        int size = Count == 0 ? FirstSize : filled == 0 ? BlockSize : 4 * filled;
        var ends = new (int, int)[size];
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

    private static void MergeParallelEdges(int[] offsets, int[] targets, float[]? weights)
    {
        int kept = 0;
        for (int node = 0; node < offsets.Length - 1; node++)
        {
            int start = offsets[node];
            int end = offsets[node + 1];
            offsets[node] = kept;
            if (weights is null) targets.AsSpan(start..end).Sort();
            else targets.AsSpan(start..end).Sort(weights.AsSpan(start..end));

            while (start < end)
            {
                int stop = start + 1;
                while (stop < end && targets[stop] == targets[start]) stop++;
                if (weights is not null) weights[kept] = OrderedSum(weights.AsSpan(start..stop));
                targets[kept++] = targets[start];
                start = stop;
            }
        }

        offsets[^1] = kept;
    }

    // Sorted first, so that rounding does not depend on the order of the rows.
    private static float OrderedSum(Span<float> weights)
    {
        weights.Sort();
        double sum = 0;
        foreach (float weight in weights) sum += weight;
        return (float)Math.Min(sum, float.MaxValue);
    }
}
