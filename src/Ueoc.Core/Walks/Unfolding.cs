using System.Runtime.CompilerServices;
using Ueoc.Core.Graphs;

namespace Ueoc.Core.Walks;

/// <summary>
/// The constrained random walk of Jin et al. (2011), equation 5. The annealed network sends d(i)/2m to node i
/// from anywhere, so a step touches only the neighbours of the support. A walk allocates only to hold
/// a larger support than any before it.
/// </summary>
internal sealed class Unfolding(Adjacency graph)
{
    private readonly double[] _arriving = new double[graph.NodeCount];
    private double[] _mass = new double[Math.Min(graph.NodeCount, 1024)];
    private int[] _support = new int[Math.Min(graph.NodeCount, 1024)];
    private int[] _kept = new int[Math.Min(graph.NodeCount, 1024)];
    private int[] _reached = [];
    private int _seed;
    private int _count;
    private int _keptCount;
    private double _keptMass;

    /// <summary>The share of mass that the local method leaves in place, which ends the paper's oscillation.</summary>
    public const double Damping = 0.2;

    /// <summary>A null model of so many times the volume that a walk is to find leaves it room to find the edge of that.</summary>
    public const int Room = 4;

    /// <summary>The nodes where the walker may be.</summary>
    public ReadOnlySpan<int> Support => _support.AsSpan(0, _count);

    /// <summary>The paper's β, beside <see cref="Support"/>.</summary>
    public ReadOnlySpan<double> Mass => _mass.AsSpan(0, _count);

    /// <summary>Shares the mass evenly among the seeds, which have edges.</summary>
    public void Start(params ReadOnlySpan<int> seeds)
    {
        while (_support.Length < seeds.Length) Grow();
        _seed = seeds[0];
        _count = seeds.Length;
        seeds.CopyTo(_support);
        _mass.AsSpan(0, _count).Fill(1.0 / _count);
    }

    /// <summary>Takes damped steps, or fewer if everything is clipped.</summary>
    public void Take(int steps, double nullVolume, Work work, int maxEdges = int.MaxValue)
    {
        for (int step = 0; step < steps && Step(nullVolume, Damping, maxEdges); step++) work.ThrowIfCancelled();
    }

    /// <summary>Spreads the mass along edges, subtracts d(i)/V, clips at zero and normalises.</summary>
    /// <param name="nullVolume">V. The paper's is 2m; the support's volume stays below any smaller one.</param>
    /// <param name="stay">The share of the mass that stays in place. The paper's is 0.</param>
    /// <param name="maxEdges">Nodes with more edges are clipped, so that a hub's light edges cannot make a step slow.</param>
    /// <returns>False, keeping the last vector, if everything was clipped.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Step(double nullVolume, double stay, int maxEdges = int.MaxValue)
    {
        // The margin clips what is zero but for rounding.
        double perDegree = (1 + 1e-12) / nullVolume;
        var reached = Spread(stay);
        _keptCount = 0;
        _keptMass = 0;
        Collect(reached, perDegree, maxEdges);
        if (_keptCount == 0) return false;

        (_support, _kept) = (_kept, _support);
        _count = _keptCount;
        double scale = 1 / _keptMass;
        foreach (ref double mass in _mass.AsSpan(0, _count)) mass *= scale;
        return true;
    }

    /// <summary>Returns the seed, the support, and then the nodes that mass arrives at along edges, in order of first arrival.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Span<int> Spread(double stay)
    {
        double[] arriving = _arriving;
        int count = 1 + _count;
        if (count > _reached.Length) _reached = new int[2 * count];
        _reached[0] = _seed;
        Support.CopyTo(_reached.AsSpan(1));
        for (int i = 0; i < _count; i++)
        {
            int node = graph.Prefetching(Support, i, arriving);
            double share = (1 - stay) * _mass[i] / graph.Degrees[node];
            var neighbours = graph.Neighbours(node);
            var weights = graph.Weights(node);
            if (count + neighbours.Length > _reached.Length) Array.Resize(ref _reached, 2 * (count + neighbours.Length));
            arriving[node] += stay * _mass[i];
            count += Send(share, neighbours, weights, arriving, _reached.AsSpan(count));
        }

        return _reached.AsSpan(0, count);
    }

    /// <summary>Sends mass along a row, and lists the nodes that had none yet. By itself, the loop's values fit in registers.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static int Send(double share, ReadOnlySpan<int> neighbours, ReadOnlySpan<float> weights, double[] arriving, Span<int> reached)
    {
        int count = 0;
        for (int edge = 0; edge < neighbours.Length; edge++)
        {
            int neighbour = reached[count] = neighbours[edge];
            double before = arriving[neighbour];
            arriving[neighbour] = before + (weights.IsEmpty ? share : share * weights[edge]);
            count += BitConverter.DoubleToInt64Bits(before) == 0 ? 1 : 0;
        }

        return count;
    }

    private void Grow()
    {
        int length = (int)Math.Min(graph.NodeCount, 2L * _kept.Length);
        Array.Resize(ref _mass, length);
        Array.Resize(ref _support, length);
        Array.Resize(ref _kept, length);
    }

    // A node that comes up again has been zeroed, and so is clipped.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Collect(Span<int> nodes, double perDegree, int maxEdges)
    {
        // Most nodes get too little for any degree. They are dropped without a branch, and theirs is never looked up.
        double[] arriving = _arriving;
        double least = graph.LeastDegree * perDegree;
        int count = 0;
        foreach (int node in nodes)
        {
            double arrived = arriving[node];
            long isEnough = arrived > least ? 1 : 0;
            arriving[node] = BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(arrived) & -isEnough);
            nodes[count] = node;
            count += (int)isEnough;
        }

        double[] degrees = graph.Degrees;
        foreach (int node in nodes[..count]) Prefetch.Item(degrees, node);
        foreach (int node in nodes[..count])
        {
            double excess = arriving[node] - (degrees[node] * perDegree);
            arriving[node] = 0;
            if (excess <= 0 || graph.EdgesAt(node) > maxEdges) continue;
            if (_keptCount == _kept.Length) Grow();
            _kept[_keptCount] = node;
            _mass[_keptCount] = excess;
            _keptMass += excess;
            _keptCount++;
        }
    }
}
