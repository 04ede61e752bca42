using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Ueoc.Core.Graphs;
using Ueoc.Core.Model;

namespace Ueoc.Core.Overlaps;

/// <summary>
/// The communities that one node might join, and its edges into each. It reuses its memory from node to node.
/// </summary>
internal sealed class Candidates(Adjacency graph, int setCount)
{
    // An edge to a node in more communities than this says nothing about any one of them, and is slow to follow.
    private const int MostSetsOfNeighbour = 16;

    // For each community: the last visit that met an edge into it, and its place among the candidates if it is one.
    private readonly (int Visit, int Place)[] _seen = new (int, int)[setCount];
    private readonly List<Candidate> _ranked = [];
    private readonly List<List<(int Edge, double Share)>> _edges = [];
    private readonly List<int> _sets = [];
    private int[] _outward = [];
    private int _visit;

    /// <summary>The home, and then the others with the most promising first.</summary>
    public ReadOnlySpan<Candidate> Ranked => CollectionsMarshal.AsSpan(_ranked);

    /// <summary>The node's edges into a candidate, each with the share that the candidate has of its far end.</summary>
    public ReadOnlySpan<(int Edge, double Share)> EdgesInto(int set) => CollectionsMarshal.AsSpan(_edges[_seen[set].Place]);

    /// <summary>
    /// Looks for communities that have two or more of the edges that leave the node's home; without a home, one will
    /// do.
    /// </summary>
    /// <remarks>Its <paramref name="previous"/> communities need only one edge of any kind.</remarks>
    /// <returns>Whether there is any. Most nodes have none.</returns>
    public bool Find(int node, int home, Mixture mixture, ReadOnlySpan<int> previous, out double atHome)
    {
        _visit++;
        _sets.Clear();
        atHome = Nominate(node, home, mixture);
        foreach (int set in previous)
        {
            if (set != home && !IsCandidate(set)) Admit(set);
        }

        if (_sets.Count == 0) return false;
        if (atHome > 0) Admit(home);
        Rank(node, home, mixture);
        return true;
    }

    /// <summary>
    /// Admits the candidates among the neighbours' communities, and returns the weight of the edges into the home.
    /// </summary>
    private double Nominate(int node, int home, Mixture mixture)
    {
        var neighbours = graph.Neighbours(node);
        var weights = graph.Weights(node);
        if (_outward.Length <= neighbours.Length) _outward = new int[(2L * neighbours.Length) + 1];
        var outward = OutwardEdges(neighbours, mixture.Only, home < 0 ? int.MinValue : home, _outward);
        double atHome = graph.Degrees[node];
        foreach (int edge in outward)
        {
            var sets = mixture.Of(neighbours[edge]);
            bool staysHome = sets.Length == 2
                ? sets[0] == home || sets[1] == home
                : sets.Length > 2 && sets.BinarySearch(home) >= 0;
            if (staysHome) continue;
            atHome -= Adjacency.At(weights, edge);
            foreach (int set in sets.Length > MostSetsOfNeighbour ? [] : sets)
            {
                bool isFirstEdge = _seen[set].Visit != _visit;
                if (isFirstEdge && home >= 0) _seen[set] = (_visit, -1);
                else if (!IsCandidate(set)) Admit(set);
            }
        }

        return atHome;
    }

    /// <summary>Most edges lead to a node that is in the home alone. The others are listed without a branch.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static Span<int> OutwardEdges(ReadOnlySpan<int> neighbours, int[] only, int home, int[] outward)
    {
        int count = 0;
        for (int edge = 0; edge < neighbours.Length; edge++)
        {
            outward[count] = edge;
            count += only[neighbours[edge]] != home ? 1 : 0;
        }

        return outward.AsSpan(0, count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsCandidate(int set) => _seen[set].Visit == _visit && _seen[set].Place >= 0;

    private void Admit(int set)
    {
        _seen[set] = (_visit, _sets.Count);
        if (_edges.Count == _sets.Count) _edges.Add([]);
        _edges[_sets.Count].Clear();
        _sets.Add(set);
    }

    private void Rank(int node, int home, Mixture mixture)
    {
        var neighbours = graph.Neighbours(node);
        var weights = graph.Weights(node);
        for (int edge = 0; edge < neighbours.Length; edge++)
        {
            var sets = mixture.Of(neighbours[edge]);
            double share = 1.0 / sets.Length;
            if (sets.Length > MostSetsOfNeighbour)
            {
                int place = sets.BinarySearch(home);
                sets = place >= 0 ? sets.Slice(place, 1) : [];
            }

            foreach (int set in sets)
            {
                if (IsCandidate(set)) _edges[_seen[set].Place].Add((edge, share));
            }
        }

        _ranked.Clear();
        foreach (int set in _sets)
        {
            double link = 0;
            double shared = 0;
            foreach (var (edge, share) in EdgesInto(set))
            {
                link += Adjacency.At(weights, edge);
                shared += Adjacency.At(weights, edge) * share;
            }

            if (link == 0) continue;
            double promise = set == home ? double.PositiveInfinity : shared * Math.Log(graph.Volume / mixture[set].Volume);
            _ranked.Add(new Candidate(set, link, shared, promise));
        }

        _ranked.Sort(static (a, b) => a.Promise != b.Promise ? b.Promise.CompareTo(a.Promise) : a.Set - b.Set);
    }

    /// <param name="Set">The community.</param>
    /// <param name="Link">The weight of the node's edges into it.</param>
    /// <param name="SharedLink">The same, where an edge to a node that has k communities counts 1/k.</param>
    /// <param name="Promise">Roughly the evidence that those edges give.</param>
    internal readonly record struct Candidate(int Set, double Link, double SharedLink, double Promise);
}
