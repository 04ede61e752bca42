using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Ueoc.Core.Graphs;

/// <summary>An undirected graph in compressed sparse rows, without names. Each edge is in both of its rows.</summary>
internal sealed class Adjacency
{
    private readonly int[] _offsets;
    private readonly int[] _targets;
    private readonly float[]? _weights;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Adjacency(int[] offsets, int[] targets, float[]? weights)
    {
        _offsets = offsets;
        _targets = targets;
        _weights = weights;
        Degrees = new double[NodeCount];
        for (int node = 0; node < NodeCount; node++)
        {
            double degree = Weights(node).IsEmpty ? EdgesAt(node) : 0;
            foreach (float weight in Weights(node)) degree += weight;
            Degrees[node] = degree;
            Volume += degree;
            if (degree > 0 && degree < LeastDegree) LeastDegree = degree;
        }
    }

    public int NodeCount => _offsets.Length - 1;

    public int EdgeCount => _offsets[^1] / 2;

    /// <summary>The weights of all rows in order; empty if all are 1.</summary>
    public ReadOnlySpan<float> AllWeights => _weights is null ? default : _weights.AsSpan(0, _offsets[^1]);

    /// <summary>How many rows a thread takes at a time: enough edges to be worth waking it.</summary>
    public int Chunk => 1 + (int)(32768L * NodeCount / (1L + NodeCount + _offsets[^1]));

    /// <summary>Each node's edges, by weight.</summary>
    public double[] Degrees { get; private init; }

    /// <summary>The least degree that is not 0.</summary>
    public double LeastDegree { get; } = double.PositiveInfinity;

    /// <summary>The sum of all degrees: the paper's 2m.</summary>
    public double Volume { get; private init; }

    /// <summary>The nodes that count as members of their communities, or null if all do.</summary>
    public bool[]? IsMember { get; private init; }

    /// <summary>How many members a set has, which is what size limits count.</summary>
    public int SizeOf(int[] set) => IsMember is { } isMember ? set.Count(node => isMember[node]) : set.Length;

    public int[] MembersIn(int[] set) => IsMember is { } isMember ? Array.FindAll(set, node => isMember[node]) : set;

    public Adjacency WithMembers(bool[] isMember) => new(_offsets, _targets, _weights) { IsMember = isMember };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int EdgesAt(int node) => _offsets[node + 1] - _offsets[node];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> Neighbours(int node) => _targets.AsSpan(_offsets[node], EdgesAt(node));

    /// <summary>The weights beside <see cref="Neighbours"/>; empty if all are 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<float> Weights(int node) => _weights is null ? default : _weights.AsSpan(_offsets[node], EdgesAt(node));

    /// <summary>One node of a list. It also starts loading the rows of the next few.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Prefetching(ReadOnlySpan<int> nodes, int index)
    {
        if (index + 8 < nodes.Length) Prefetch.Item(_offsets, nodes[index + 8]);
        if (index + 4 < nodes.Length) PrefetchRow(nodes[index + 4]);
        return nodes[index];
    }

    /// <summary>Starts loading a node's row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void PrefetchRow(int node)
    {
        Prefetch.Item(_targets, _offsets[node]);
        Prefetch.Item(_targets, _offsets[node] + 16);
        if (_weights is not null) Prefetch.Item(_weights, _offsets[node]);
    }

    /// <summary>
    /// Starts loading the items of a node's neighbours, unless there are so few that they stay in the cache.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void PrefetchNeighbours<T>(int node, T[] items)
        where T : unmanaged
    {
        if (NodeCount < Prefetch.CachedItems) return;
        foreach (int neighbour in Neighbours(node)) Prefetch.Item(items, neighbour);
    }

    /// <summary>One node of a list, for a visit that also reads its neighbours' items.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Prefetching<T>(ReadOnlySpan<int> nodes, int index, T[] items)
        where T : unmanaged
    {
        if (index + 1 < nodes.Length) PrefetchNeighbours(nodes[index + 1], items);
        return Prefetching(nodes, index);
    }

    /// <summary>The same edges with other weights, in the order of the rows.</summary>
    public Adjacency Reweighted(float[]? weights) => new(_offsets, _targets, weights) { IsMember = IsMember };

    /// <summary>The same nodes, with only the edges among some of them.</summary>
    public Adjacency WithEdgesAmong(bool[] isKept) => WithEdgesWithin(Array.ConvertAll(isKept, kept => kept ? 0 : -1));

    /// <summary>The same nodes, with only the edges whose ends have one label. A negative label keeps none.</summary>
    public Adjacency WithEdgesWithin(int[] labels)
    {
        int[] offsets = new int[NodeCount + 1];
        List<int> targets = [];
        List<float>? weights = _weights is null ? null : [];
        for (int node = 0; node < NodeCount; node++)
        {
            var neighbours = labels[node] >= 0 ? Neighbours(node) : [];
            for (int edge = 0; edge < neighbours.Length; edge++)
            {
                if (labels[neighbours[edge]] != labels[node]) continue;
                targets.Add(neighbours[edge]);
                weights?.Add(Weights(node)[edge]);
            }

            offsets[node + 1] = targets.Count;
        }

        return new Adjacency(offsets, [.. targets], weights?.ToArray()) { IsMember = IsMember };
    }

    /// <summary>The first nodes alone. No edge may lead from them to the others.</summary>
    public Adjacency FirstRows(int count) => new(_offsets[..(count + 1)], _targets, _weights);

    /// <summary>The same edges as part of a larger graph, in which the nodes have these degrees.</summary>
    public Adjacency Within(double[] degrees, double volume) =>
        new(_offsets, _targets, _weights) { Degrees = degrees, Volume = volume };

    /// <summary>Whether one node has all the edges, so that no two sets apart could each have one.</summary>
    public bool IsStar()
    {
        for (int node = 0; node < NodeCount; node++)
        {
            if (EdgesAt(node) == EdgeCount) return true;
        }

        return false;
    }

    /// <summary>Whether no edge leaves an ascending set.</summary>
    public bool IsClosed(int[] members)
    {
        foreach (int node in members)
        {
            foreach (int neighbour in Neighbours(node))
            {
                if (Array.BinarySearch(members, neighbour) < 0) return false;
            }
        }

        return true;
    }

    /// <summary>An ascending set as a graph of its own, with its members numbered in order.</summary>
    public Adjacency Among(int[] members)
    {
        if (members.Length == NodeCount) return this;

        // A borrowed table need not be cleared: an entry counts only if the member at that place is the node.
        int[] placeOf = ArrayPool<int>.Shared.Rent(NodeCount);
        for (int place = 0; place < members.Length; place++) placeOf[members[place]] = place;

        int[] offsets = new int[members.Length + 1];
        List<int> targets = [];
        List<float>? weights = _weights is null ? null : [];
        for (int place = 0; place < members.Length; place++)
        {
            int node = Prefetching(members, place);
            bool isHub = IsHubBeside(node, members);
            var others = isHub ? members : Neighbours(node);
            for (int index = 0; index < others.Length; index++)
            {
                int target = placeOf[others[index]];
                bool isMember = (uint)target < (uint)members.Length && members[target] == others[index];
                if (!isMember) continue;
                int edge = isHub ? Neighbours(node).BinarySearch(others[index]) : index;
                if (edge < 0) continue;
                targets.Add(target);
                weights?.Add(Weights(node)[edge]);
            }

            offsets[place + 1] = targets.Count;
        }

        ArrayPool<int>.Shared.Return(placeOf);
        return new Adjacency(offsets, [.. targets], weights?.ToArray())
        {
            IsMember = IsMember is { } isKept ? Array.ConvertAll(members, node => isKept[node]) : null,
        };
    }

    /// <summary>The weight of a row's edge: 1 where the row has no weights.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float At(ReadOnlySpan<float> weights, int edge) => (uint)edge < (uint)weights.Length ? weights[edge] : 1f;

    public static float[] Ones(int count)
    {
        float[] weights = new float[count];
        Array.Fill(weights, 1f);
        return weights;
    }

    /// <summary>The weight of a node's edges to the nodes marked 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double WeightInto(int node, byte[] marks)
    {
        var neighbours = Neighbours(node);
        var weights = Weights(node);
        if (weights.IsEmpty)
        {
            int count = 0;
            foreach (int neighbour in neighbours) count += marks[neighbour];
            return count;
        }

        double weight = 0;
        for (int edge = 0; edge < neighbours.Length; edge++) weight += marks[neighbours[edge]] * weights[edge];
        return weight;
    }

    /// <summary>The weight of a node's edges to the nodes that have a label.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double WeightInto(int node, int[] labels, int label)
    {
        var neighbours = Neighbours(node);
        var weights = Weights(node);
        if (weights.IsEmpty)
        {
            int count = 0;
            foreach (int neighbour in neighbours) count += labels[neighbour] == label ? 1 : 0;
            return count;
        }

        double weight = 0;
        for (int edge = 0; edge < neighbours.Length; edge++)
            weight += (labels[neighbours[edge]] == label ? 1 : 0) * weights[edge];
        return weight;
    }

    /// <summary>
    /// Whether a node has so many more edges than a set has members that looking them up is quicker than reading its row.
    /// Without this, a hub in k sets would cost k squared.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsHubBeside(int node, int[] members) => EdgesAt(node) >> 5 > members.Length;

    /// <summary>The weight of the edge between two nodes, or 0.</summary>
    public float WeightBetween(int node, int other) =>
        Neighbours(node).BinarySearch(other) is >= 0 and var edge ? At(Weights(node), edge) : 0;

    /// <summary>Cut over the smaller side's volume; 1 where that is 0/0.</summary>
    public double Conductance(double boundary, double volume)
    {
        double smaller = Math.Min(volume, Volume - volume);
        return smaller > Volume * 1e-14 ? Math.Clamp(boundary / smaller, 0, 1) : 1;
    }

    /// <summary>The nodes that have edges, highest degree first, ties by name.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int[] NodesByDegree()
    {
        // Degrees repeat, so counting them is several times quicker than sorting the nodes.
        var next = new Dictionary<double, int>();
        foreach (double degree in Degrees) CollectionsMarshal.GetValueRefOrAddDefault(next, degree, out _)++;
        next.Remove(0);
        double[] distinct = [.. next.Keys];
        Array.Sort(distinct);
        int total = 0;
        for (int i = distinct.Length - 1; i >= 0; i--)
        {
            int nodes = next[distinct[i]];
            next[distinct[i]] = total;
            total += nodes;
        }

        int[] order = new int[total];
        for (int node = 0; node < NodeCount; node++)
        {
            if (Degrees[node] > 0) order[CollectionsMarshal.GetValueRefOrNullRef(next, Degrees[node])++] = node;
        }

        return order;
    }
}
