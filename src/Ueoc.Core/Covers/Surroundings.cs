using Ueoc.Core.Graphs;

namespace Ueoc.Core.Covers;

/// <summary>
/// Finds the nodes that are no members but belong with a set of members, such as the phones of a ring of accounts. They
/// are taken while that lowers the set's conductance, first those with the largest share of their edges inside. The
/// result depends only on the members and the graph, so a stored community needs nothing but its members.
/// </summary>
internal sealed class Surroundings(Adjacency graph)
{
    // From customers, their orders are one step away and their products two. Further steps add little.
    private const int MostRounds = 4;

    private readonly bool[] _isMember = graph.IsMember!;
    private readonly byte[] _inside = new byte[graph.NodeCount];
    private readonly Tally _links = new(graph.NodeCount);
    private double _volume;
    private double _boundary;

    /// <summary>The members together with those nodes, ascending.</summary>
    public int[] Around(int[] members)
    {
        List<int> whole = [];
        _volume = 0;
        _boundary = 0;
        foreach (int node in members) Take(node, whole);
        for (int round = 0, before = 0; round < MostRounds && whole.Count > before; round++)
        {
            before = whole.Count;
            foreach (var (node, share) in Candidates())
            {
                // It adds its degree to the volume, and (1 − 2 share) times that to the boundary.
                if ((1 - (2 * share)) * _volume >= _boundary) break;
                Take(node, whole);
            }

            if (round == 0) TakeAnchors(members, whole);
        }

        Clear(whole);
        return NodeSets.Union([[.. whole]]);
    }

    private bool IsCandidate(int node) => !_isMember[node] && _inside[node] == 0;

    /// <summary>Something holds each member in its community. One that has no edge inside yet brings its closest neighbour.</summary>
    private void TakeAnchors(int[] members, List<int> whole)
    {
        foreach (int member in members.Where(member => graph.WeightInto(member, _inside) == 0))
        {
            int[] neighbours = [.. graph.Neighbours(member).ToArray().Where(IsCandidate)];
            if (neighbours.Length > 0) Take(neighbours.MaxBy(ShareOf), whole);
        }
    }

    private double ShareOf(int node) => _links[node] / graph.Degrees[node];

    private (int Node, double Share)[] Candidates()
    {
        var nodes = _links.Keys.ToArray().Distinct().Where(IsCandidate);
        return [.. nodes.Select(node => (Node: node, Share: ShareOf(node))).OrderBy(one => (-one.Share, one.Node))];
    }

    private void Take(int node, List<int> whole)
    {
        whole.Add(node);
        _volume += graph.Degrees[node];
        _boundary += graph.Degrees[node] - (2 * graph.WeightInto(node, _inside));
        _inside[node] = 1;
        var neighbours = graph.Neighbours(node);
        var weights = graph.Weights(node);
        for (int edge = 0; edge < neighbours.Length; edge++)
        {
            if (IsCandidate(neighbours[edge])) _links.Add(neighbours[edge], Adjacency.At(weights, edge));
        }
    }

    private void Clear(List<int> whole)
    {
        foreach (int node in whole) _inside[node] = 0;
        _links.Clear();
    }
}
