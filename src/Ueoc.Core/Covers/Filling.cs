using Ueoc.Core.Graphs;

namespace Ueoc.Core.Covers;

/// <summary>
/// Gives a set to the <i>loose</i> nodes, which none has. They join in waves, each the set that it has most edges to, so
/// connected sets stay connected.
/// </summary>
internal sealed class Filling
{
    private readonly Adjacency _graph;
    private readonly int _room;
    private readonly IReadOnlyList<int[]> _given;
    private readonly Memberships _memberships;
    private readonly List<int>?[] _joiners;
    private readonly Tally _links;

    // For each loose node, the set that it has joined, or -1.
    private readonly int[] _joined;

    /// <param name="graph">The graph.</param>
    /// <param name="sets">Sets of its nodes.</param>
    /// <param name="room">A node joins a set with fewer members than this, if it has an edge to any.</param>
    public Filling(Adjacency graph, IReadOnlyList<int[]> sets, int room = int.MaxValue)
    {
        _graph = graph;
        _room = room;
        _given = sets;
        _memberships = new Memberships(graph.NodeCount, sets);
        _joiners = new List<int>?[sets.Count];
        _links = new Tally(sets.Count);
        _joined = [.. Enumerable.Repeat(-1, graph.NodeCount)];
    }

    /// <summary>Whether a node may join a set, by its place, after some others have. Without this, any may.</summary>
    public Func<int, int, IReadOnlyList<int>, bool>? MayJoin { get; init; }

    /// <summary>The sets with their new members, and the nodes that have edges but no path to any set.</summary>
    public (List<int[]> Sets, int[] Unreached) Run()
    {
        int[] loose = [.. Enumerable.Range(0, _graph.NodeCount).Where(node => _graph.EdgesAt(node) > 0 && IsLoose(node))];
        int[] wave = loose;
        while (wave.Length > 0)
        {
            // A wave sees only the waves before it, so the order of its nodes matters little.
            var joiners = wave.Select(node => (Node: node, Set: Join(node))).Where(joiner => joiner.Set >= 0).ToList();
            foreach (var (node, set) in joiners) _joined[node] = set;
            wave = [.. joiners.SelectMany(joiner => _graph.Neighbours(joiner.Node).ToArray()).Where(IsLoose).Distinct().Order()];
        }

        var filled = _given.Select((members, set) => _joiners[set] is { } more ? NodeSets.Union([members, [.. more]]) : members);
        return ([.. filled], Array.FindAll(loose, IsLoose));
    }

    private bool IsLoose(int node) => _joined[node] < 0 && _memberships.Of(node).IsEmpty;

    /// <summary>Adds a node to its best set and returns that, or -1 if it has no edge to any yet.</summary>
    private int Join(int node)
    {
        var neighbours = _graph.Neighbours(node);
        var weights = _graph.Weights(node);
        for (int edge = 0; edge < neighbours.Length; edge++)
        {
            int neighbour = neighbours[edge];
            var theirs = _joined[neighbour] >= 0 ? _joined.AsSpan(neighbour, 1) : _memberships.Of(neighbour);
            foreach (int set in theirs) _links.Add(set, Adjacency.At(weights, edge) / theirs.Length);
        }

        (bool HasRoom, double Link, int Set) best = (false, 0, -1);
        foreach (var (set, link) in _links.Drain())
        {
            int size = _given[set].Length + (_joiners[set]?.Count ?? 0);
            var candidate = (size < _room, link, set);
            if (candidate.CompareTo(best) > 0 && MayJoin?.Invoke(node, set, _joiners[set] ?? []) != false) best = candidate;
        }

        if (best.Set >= 0) (_joiners[best.Set] ??= []).Add(node);
        return best.Set;
    }
}
