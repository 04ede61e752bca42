using Ueoc.Core.Covers;
using Ueoc.Core.Graphs;

namespace Ueoc.Core.Hierarchy;

/// <summary>
/// Fits proposed parts to a connected community, so that they are connected and together have all its members.
/// </summary>
internal sealed class Nesting
{
    private readonly Adjacency _graph;
    private readonly int _room;
    private readonly Memberships _proposed;
    private readonly List<List<int>> _parts;
    private readonly Tally _links;

    // For each member that no proposal has, the part that it has joined, or -1.
    private readonly int[] _joined;

    private Nesting(Adjacency graph, List<int[]> parts, int room)
    {
        _graph = graph;
        _room = room;
        _proposed = new Memberships(graph.NodeCount, parts);
        _parts = parts.ConvertAll(part => new List<int>(part));
        _links = new Tally(parts.Count);
        _joined = [.. Enumerable.Repeat(-1, graph.NodeCount)];
    }

    /// <summary>Two or more smaller parts, or else the community itself.</summary>
    /// <param name="community">The community, as a graph of its own.</param>
    /// <param name="proposals">Sets of its nodes.</param>
    /// <param name="leastSize">A part needs so many members.</param>
    /// <param name="room">A member that no part has joins one with fewer members than this, if it has an edge to any.</param>
    public static List<int[]> Fit(Adjacency community, IReadOnlyList<int[]> proposals, int leastSize, int room = int.MaxValue)
    {
        var parts = proposals.Count < 2 ? [] : ConnectedParts.OfAll(community, proposals, Work.OnOneThread());
        parts.RemoveAll(part => part.Length < Math.Max(2, leastSize));
        parts.Sort(NodeSets.LargestFirst);
        if (parts.Count > 1) parts = [.. new Nesting(community, parts, room).Filled().Distinct(NodeSets.SameMembers)];

        bool divides = parts.Count > 1 && parts.TrueForAll(part => part.Length < community.NodeCount);
        return divides ? parts : [NodeSets.All(community.NodeCount)];
    }

    /// <summary>The members that no part has join in waves, each the part that it has most edges to.</summary>
    private List<int[]> Filled()
    {
        List<int> wave = [.. Enumerable.Range(0, _graph.NodeCount).Where(IsLoose)];
        while (wave.Count > 0)
        {
            // A wave sees only the waves before it, so the order of its nodes matters little.
            var joiners = wave.Select(node => (Node: node, Part: Join(node))).Where(joiner => joiner.Part >= 0).ToList();
            foreach (var (node, part) in joiners) _joined[node] = part;
            wave = [.. joiners.SelectMany(joiner => _graph.Neighbours(joiner.Node).ToArray()).Where(IsLoose).Distinct().Order()];
        }

        foreach (var part in _parts) part.Sort();
        return _parts.ConvertAll(part => part.ToArray());
    }

    private bool IsLoose(int node) => _joined[node] < 0 && _proposed.Of(node).IsEmpty;

    /// <summary>Adds a node to its best part and returns that, or -1 if it has no edge to any yet.</summary>
    private int Join(int node)
    {
        var neighbours = _graph.Neighbours(node);
        var weights = _graph.Weights(node);
        for (int edge = 0; edge < neighbours.Length; edge++)
        {
            int neighbour = neighbours[edge];
            var theirs = _joined[neighbour] >= 0 ? _joined.AsSpan(neighbour, 1) : _proposed.Of(neighbour);
            foreach (int part in theirs) _links.Add(part, Adjacency.At(weights, edge) / theirs.Length);
        }

        (bool HasRoom, double Link, int Part) best = (false, 0, -1);
        foreach (var (part, link) in _links.Drain())
        {
            var candidate = (_parts[part].Count < _room, link, part);
            if (candidate.CompareTo(best) > 0) best = candidate;
        }

        if (best.Part >= 0) _parts[best.Part].Add(node);
        return best.Part;
    }
}
