using Ueoc.Core.Graphs;
using Ueoc.Core.Model;
using Ueoc.Core.Search;
using Ueoc.Core.Walks;

namespace Ueoc.Core.Around;

/// <summary>
/// One node's community, without covering the graph. A walk's null model doubles from the node's neighbourhood, each
/// cut is trimmed and filled by the test for outliers, and the objective picks among them.
/// </summary>
internal sealed class Neighbourhood
{
    // Trimming and filling a cut changes little after so many passes.
    private const int PolishingPasses = 3;

    private readonly Adjacency _graph;
    private readonly Objective _objective;
    private readonly Chance _chance;
    private readonly OutlierTest _outlierTest;
    private readonly DetectionOptions _options;
    private readonly Work _work;
    private readonly ConnectedParts _connectedParts;
    private readonly byte[] _inside;

    /// <param name="counts">The graph or an excerpt of it, with its weights already turned into counts.</param>
    /// <param name="whole">The sums of the whole graph.</param>
    /// <param name="options">The settings.</param>
    /// <param name="work">The cancellation.</param>
    public Neighbourhood(Adjacency counts, Sums whole, DetectionOptions options, Work work)
    {
        _graph = counts;
        _objective = new Objective(whole);
        _chance = new Chance(_objective);
        _outlierTest = new OutlierTest(whole);
        _options = options;
        _work = work;
        _connectedParts = new ConnectedParts(counts);
        _inside = new byte[counts.NodeCount];
    }

    /// <summary>The search in a whole graph.</summary>
    public static Neighbourhood In(Adjacency graph, DetectionOptions options, Work work)
    {
        var counts = CountsOf(graph);
        return new Neighbourhood(counts, new ContractedGraph(counts).Whole(), options, work);
    }

    /// <summary>The weights as this search reads them. It has no partition by which to compare two readings.</summary>
    public static Adjacency CountsOf(Adjacency graph) => Weighting.Apply(graph, Weighting.FirstContrast);

    /// <summary>Whether to look locally at all. Only a whole cover has levels, resolutions and a choice of what to keep.</summary>
    public static bool Suits(long edges, DetectionOptions options) =>
        !Effort.For(edges).IsFull && options is { Method: DetectionMethod.Local, MainLevel: 0, NeedsUsualCover: false, Keep: Keep.Distinct };

    /// <summary>A set that loses most of its edges may be a fragment of a community.</summary>
    public static bool IsLeaky(in Sums set) => set.Boundary > set.Volume / 2;

    /// <summary>The members, or null if no walk finds a community that holds the node.</summary>
    public int[]? Around(int node)
    {
        // A walk from a node that communities share unfolds them as one, so another starts from its closest neighbour.
        var own = Unfold(node, node);
        var neighbours = Unfold(ClosestNeighbour(node), node);
        return (neighbours.Rate > own.Rate ? neighbours : own).Members;
    }

    private (int[]? Members, double Rate) Unfold(int origin, int node)
    {
        var walk = new Unfolding(_graph);
        var extraction = new Extraction(_graph);
        (int[]? Members, double Rate) best = (null, 0);
        double nullVolume = Unfolding.Room * _graph.Degrees[origin];

        // Only a set that is not leaky ends the search, after two doublings in vain.
        bool isLeaky = true;
        int doublingsInVain = 0;
        while (nullVolume < _graph.Volume && (isLeaky || doublingsInVain < 2))
        {
            doublingsInVain++;
            nullVolume = Math.Min(2 * nullVolume, _graph.Volume);

            // Each walk starts afresh, since one that is held too tightly wanders off.
            walk.Start(origin);
            walk.Take(_options.Steps, nullVolume, _work);
            if (Polish([.. extraction.Cut(walk)], node) is not { } members) continue;
            var sums = Measure(members);
            double rate = _objective.Rate(sums);
            bool isBetter = rate > best.Rate * (1 + Convergence.NotableShare) && _chance.IsSignificant(sums);
            if (!isBetter) continue;
            best = (members, rate);
            isLeaky = IsLeaky(sums);
            doublingsInVain = 0;
        }

        return best;
    }

    /// <summary>
    /// The node's part of a cut, once the nodes in and beside it have been tested. It is null if the node does not
    /// belong.
    /// </summary>
    private int[]? Polish(int[] members, int node)
    {
        for (int pass = 0; pass < PolishingPasses && members.Length > 0; pass++)
        {
            var community = Mixture.Component.Of(Measure(members));
            var candidates = new HashSet<int>(members);
            foreach (int member in members)
            {
                _inside[member] = 1;
                foreach (int neighbour in _graph.Neighbours(member)) candidates.Add(neighbour);
            }

            int[] next = [.. candidates.Where(candidate => Belongs(candidate, community, isAsked: candidate == node)).Order()];
            foreach (int member in members) _inside[member] = 0;
            members = next;
        }

        return _connectedParts.Of(members).Find(part => part.Contains(node));
    }

    // The test takes a node's other edges for chance, but the node that was asked about may owe them to its other
    // communities.
    private bool Belongs(int node, in Mixture.Component community, bool isAsked)
    {
        double link = _graph.WeightInto(node, _inside);
        double degree = _graph.Degrees[node];
        int edges = 0;
        foreach (int neighbour in _graph.Neighbours(node)) edges += _inside[neighbour];
        return edges < 2 ? link > degree / 2 : isAsked || _outlierTest.IsMember(link, degree, community);
    }

    private Sums Measure(int[] members) => Sums.Of(_graph, members, _inside);

    /// <summary>The neighbour that has the largest share of its edges to the node's other neighbours.</summary>
    private int ClosestNeighbour(int node)
    {
        int[] neighbours = [.. _graph.Neighbours(node)];
        foreach (int neighbour in neighbours) _inside[neighbour] = 1;
        int closest = neighbours.MaxBy(neighbour => _graph.WeightInto(neighbour, _inside) / _graph.Degrees[neighbour]);
        foreach (int neighbour in neighbours) _inside[neighbour] = 0;
        return closest;
    }
}
