using Ueoc.Core.Covers;
using Ueoc.Core.Graphs;

namespace Ueoc.Core.Hierarchy;

/// <summary>
/// Divides a connected graph into sides that share one node. Every tree has a centre, whose branches each hold at most
/// half of it. This takes the tree of shortest paths from the largest hub.
/// </summary>
internal sealed class Centre
{
    private readonly Adjacency _graph;
    private readonly int _centre;

    // Each node's branch, named by its first node, and each branch's size. The centre is in none.
    private readonly int[] _branches;
    private readonly int[] _sizes;

    public Centre(Adjacency graph)
    {
        _graph = graph;
        var tree = new BreadthFirstTree(graph, Array.IndexOf(graph.Degrees, graph.Degrees.Max()));
        _centre = CentreOf(tree);

        _branches = new int[graph.NodeCount];
        _sizes = new int[graph.NodeCount];
        foreach (int node in tree.Order)
        {
            int above = tree.Above[node];
            _branches[node] = above < 0 || above == _centre ? node : _branches[above];
            if (node != _centre) _sizes[_branches[node]]++;
        }
    }

    /// <summary>Whether every connected set of so many nodes has the centre.</summary>
    public bool IsInEverySetOf(int size)
    {
        if (_sizes.Max() >= size) return false;

        // Only the edges that the tree lacks could join branches, each to one other.
        long furtherEdges = _graph.EdgeCount - (_graph.NodeCount - 1);
        if ((furtherEdges + 1) * _sizes.Max() < size) return true;
        int[] others = Array.FindAll(NodeSets.All(_graph.NodeCount), node => node != _centre);
        return new ConnectedParts(_graph).Of(others).TrueForAll(part => part.Length < size);
    }

    /// <summary>
    /// The sides, ascending and of about one size. They are as many as it takes to fit a size, or two if a branch does not.
    /// </summary>
    public List<int[]> Deal(int most)
    {
        int total = _graph.NodeCount - 1;
        int count = _sizes.Max() < most ? Math.Max(2, (total + most - 2) / (most - 1)) : 2;

        // The branches are laid end to end, and each goes to the side in which its middle lies.
        int[] sideOfBranch = new int[_sizes.Length];
        long before = 0;
        for (int branch = 0; branch < _sizes.Length; branch++)
        {
            sideOfBranch[branch] = (int)((before + (_sizes[branch] / 2.0)) * count / total);
            before += _sizes[branch];
        }

        int[] labels = Array.ConvertAll(_branches, branch => sideOfBranch[branch]);
        labels[_centre] = -1;
        return [.. Memberships.OfLabels(labels).Sets(count).Where(side => side.Length > 0).Select(WithCentre)];
    }

    private static int CentreOf(BreadthFirstTree tree)
    {
        int[] below = new int[tree.Order.Length];
        for (int place = below.Length - 1; ; place--)
        {
            int node = tree.Order[place];
            if (2L * ++below[node] > below.Length) return node;
            below[tree.Above[node]] += below[node];
        }
    }

    private int[] WithCentre(int[] side)
    {
        int place = ~Array.BinarySearch(side, _centre);
        return [.. side.AsSpan(..place), _centre, .. side.AsSpan(place..)];
    }
}
