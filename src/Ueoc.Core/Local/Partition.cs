using System.Runtime.CompilerServices;
using Ueoc.Core.Graphs;

namespace Ueoc.Core.Local;

/// <summary>Every node in exactly one home, with each home's volume and boundary kept up to date.</summary>
internal sealed class Partition
{
    private readonly Home[] _homes;

    /// <summary>Takes over <paramref name="homeOf"/> and renumbers its homes from 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Partition(Adjacency graph, int[] homeOf, Work work)
    {
        (Graph, HomeOf) = (graph, homeOf);
        int[] numbers = new int[homeOf.Length];
        int count = 0;
        foreach (ref int home in homeOf.AsSpan())
        {
            if (numbers[home] == 0) numbers[home] = ++count;
            home = numbers[home] - 1;
        }

        _homes = new Home[count];
        double[] inside = WeightsAtHome(work);
        for (int node = 0; node < homeOf.Length; node++)
        {
            double outside = graph.Degrees[node] - inside[node];
            _homes[homeOf[node]] = _homes[homeOf[node]].With(new Home(1, graph.Degrees[node], outside), 0);
            Exits += outside;
        }
    }

    public Adjacency Graph { get; }

    public int[] HomeOf { get; }

    public int HomeCount => _homes.Length;

    /// <summary>The sum of all boundaries.</summary>
    public double Exits { get; private set; }

    public ref readonly Home this[int home] => ref _homes[home];

    /// <summary>The weight of a node's edges into a home.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double WeightInto(int node, int home)
    {
        int[] homeOf = HomeOf;
        var neighbours = Graph.Neighbours(node);
        var weights = Graph.Weights(node);
        if (weights.IsEmpty)
        {
            int count = 0;
            foreach (int neighbour in neighbours) count += homeOf[neighbour] == home ? 1 : 0;
            return count;
        }

        double weight = 0;
        for (int edge = 0; edge < neighbours.Length; edge++) weight += (homeOf[neighbours[edge]] == home ? 1 : 0) * weights[edge];
        return weight;
    }

    /// <summary>For each node, the weight of its edges within its home.</summary>
    public double[] WeightsAtHome(Work work)
    {
        double[] inside = new double[HomeOf.Length];
        work.ForChunks(inside.Length, 4096, [MethodImpl(MethodImplOptions.AggressiveOptimization)] (_, start, end) =>
        {
            for (int node = start; node < end; node++) inside[node] = WeightInto(node, HomeOf[node]);
        });
        return inside;
    }

    /// <summary>Moves a node, given the weight of its edges into the home that it leaves and the one that it joins.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Move(int node, int to, double linkLeft, double linkJoined)
    {
        var alone = new Home(1, Graph.Degrees[node], Graph.Degrees[node]);
        _homes[HomeOf[node]] = _homes[HomeOf[node]].Without(alone, linkLeft);
        _homes[to] = _homes[to].With(alone, linkJoined);
        Exits += 2 * (linkLeft - linkJoined);
        HomeOf[node] = to;
    }

    /// <summary>Moves all the members of a home to another, given the weight of the edges between the two.</summary>
    public void Merge(int[] members, int to, double link)
    {
        int from = HomeOf[members[0]];
        (_homes[to], _homes[from]) = (_homes[to].With(_homes[from], link), default);
        Exits -= 2 * link;
        foreach (int node in members) HomeOf[node] = to;
    }

    /// <summary>The members of the homes that are wanted, ascending; the others are empty.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int[][] Members(bool[] wanted)
    {
        int[][] members = new int[HomeCount][];
        int[] filled = new int[HomeCount];
        for (int home = 0; home < HomeCount; home++) members[home] = wanted[home] && _homes[home].Size > 0 ? new int[_homes[home].Size] : [];
        for (int node = 0; node < HomeOf.Length; node++)
        {
            int home = HomeOf[node];
            if (wanted[home]) members[home][filled[home]++] = node;
        }

        return members;
    }
}
