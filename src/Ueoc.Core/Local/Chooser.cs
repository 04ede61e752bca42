using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Ueoc.Core.Covers;
using Ueoc.Core.Graphs;

namespace Ueoc.Core.Local;

/// <summary>
/// Chooses the communities that a node joins beside its home. Only edges that no community already chosen
/// explains are evidence, so a node does not join one merely because its neighbours overlap with it.
/// </summary>
internal sealed class Chooser(Partition partition, int[] residence)
{
    private const int LeastEdges = 3;

    // An edge to a node that is in very many communities is no evidence for any one of them.
    private const int MostSetsOfAWitness = 16;

    // A further community must hold this share of what the home holds.
    private const double LeastShare = 0.25;

    // Knowing this share of a community is evidence enough, however small the graph.
    private const double NearlyAll = 0.75;

    private readonly Adjacency _graph = partition.Graph;
    private readonly Tally _links = new(partition.HomeCount);
    private readonly List<int> _chosen = [];
    private readonly List<(double Rank, int Set)> _rivals = [];

    // The node's unexplained edges, and for each community a linked list of those that lead into it; 0 ends a list.
    private readonly int[] _heads = new int[partition.HomeCount];
    private readonly List<(int Edge, int Next)> _entries = [];
    private int[] _outward = [];
    private bool[] _explained = [];

    /// <summary>The node's communities, valid until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<int> Choose(int node, Standing standing)
    {
        int home = residence[node];
        _chosen.Clear();
        if (home >= 0) _chosen.Add(home);

        double unexplained = TallyUnexplainedEdges(node, home, standing.Memberships);
        double perEdge = _graph.Degrees[node] / _graph.EdgesAt(node), leastWeight = LeastShare * (_graph.Degrees[node] - unexplained);
        _rivals.Clear();
        foreach (int set in _links.Keys)
        {
            double link = _links.Take(set);
            bool severalEdges = link > 0 && _entries[_heads[set] - 1].Next > 0;
            if (severalEdges && link >= Math.Min(leastWeight, (standing.Sets[set].Length - 1) * perEdge * LeastShare)) _rivals.Add((-link, set));
        }

        if (_rivals.Count > 1) _rivals.Sort();
        foreach (var (_, set) in _rivals) Weigh(node, set, leastWeight, standing);

        foreach (int set in _links.Keys) _heads[set] = 0;
        _links.Clear();
        return CollectionsMarshal.AsSpan(_chosen);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double TallyUnexplainedEdges(int node, int home, Memberships memberships)
    {
        var neighbours = _graph.Neighbours(node);
        var weights = _graph.Weights(node);
        if (_outward.Length < neighbours.Length) (_outward, _explained) = (new int[neighbours.Length * 2], new bool[neighbours.Length * 2]);
        var (outward, homes, count, own) = (_outward, residence, 0, home < 0 ? int.MinValue : home);
        for (int edge = 0; edge < neighbours.Length; edge++)
        {
            outward[count] = edge;
            count += homes[neighbours[edge]] != own ? 1 : 0;
        }

        _entries.Clear();
        double unexplained = 0;
        foreach (int edge in outward.AsSpan(0, count < 2 ? 0 : count))
        {
            var sets = memberships.Of(neighbours[edge]);
            if (sets.Length > 1 && sets.BinarySearch(home) >= 0) continue;
            unexplained += Adjacency.At(weights, edge);
            _explained[edge] = false;
            foreach (int set in sets.Length > MostSetsOfAWitness ? [] : sets)
            {
                if (set == home) continue;
                _links.Add(set, Adjacency.At(weights, edge));
                _entries.Add((edge, _heads[set]));
                _heads[set] = _entries.Count;
            }
        }

        return unexplained;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Weigh(int node, int set, double leastWeight, Standing standing)
    {
        var weights = _graph.Weights(node);
        double weight = 0, degree = _graph.Degrees[node], perEdge = degree / _graph.EdgesAt(node);
        int count = 0;
        for (int entry = _heads[set]; entry > 0; entry = _entries[entry - 1].Next)
        {
            int edge = _entries[entry - 1].Edge;
            if (!_explained[edge]) (weight, count) = (weight + Adjacency.At(weights, edge), count + 1);
        }

        int others = standing.Sets[set].Length - (standing.Memberships.Of(node).BinarySearch(set) >= 0 ? 1 : 0);
        bool knowsNearlyAll = count >= Math.Max(2, NearlyAll * others) && weight >= LeastShare * count * perEdge;
        if (!knowsNearlyAll)
        {
            if (count < LeastEdges || weight < leastWeight) return;

            // By chance, an outsider's edge leads here as often as this boundary is a share of all outsiders' edges.
            double expected = _graph.EdgesAt(node) * partition[set].Boundary / Math.Max(_graph.Volume - partition[set].Volume, degree);
            if (Home.Surprise(weight / perEdge, expected) < standing.LeastSurprise) return;
        }

        _chosen.Add(set);
        for (int entry = _heads[set]; entry > 0; entry = _entries[entry - 1].Next) _explained[_entries[entry - 1].Edge] = true;
    }
}
