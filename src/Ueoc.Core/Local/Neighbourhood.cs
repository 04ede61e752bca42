using Ueoc.Core.Graphs;
using Ueoc.Core.Walks;

namespace Ueoc.Core.Local;

/// <summary>
/// One node's community, without covering the graph. A walk's null model doubles from the node's neighbourhood, each cut is trimmed
/// and filled by the test for outliers, and the objective picks among them.
/// </summary>
internal sealed class Neighbourhood
{
    private readonly Adjacency _graph;
    private readonly Objective _objective;
    private readonly Outliers _outliers;
    private readonly DetectionOptions _options;
    private readonly Work _work;
    private readonly byte[] _inside;

    /// <param name="graph">The graph.</param>
    /// <param name="options">The settings.</param>
    /// <param name="work">The cancellation.</param>
    /// <param name="wholeSize">If the graph is an excerpt, whose weights are already counts: the nodes of the whole one.</param>
    public Neighbourhood(Adjacency graph, DetectionOptions options, Work work, long? wholeSize = null)
    {
        _graph = wholeSize is null ? Weighting.Apply(graph, Contrast.Soft) : graph;
        (_options, _work, _inside) = (options, work, new byte[graph.NodeCount]);
        var whole = new Blocks(_graph).Whole();
        _objective = new Objective(wholeSize is { } size ? whole with { Size = Math.Max(size, whole.Size), Volume = graph.Volume } : whole);
        _outliers = new Outliers(_objective.Whole);
    }

    /// <summary>Whether to look locally at all. A small graph is quickly covered, and only a cover has levels and resolutions.</summary>
    public static bool Suits(long edges, DetectionOptions options) =>
        edges > Constants.SmallGraph && options.OfMainLevel is { Method: DetectionMethod.Local, Level: 0, Resolution: 1 };

    /// <summary>A set that loses most of its edges may be a fragment of a community.</summary>
    public static bool IsLeaky(in Sums set) => set.Boundary > set.Volume / 2;

    /// <summary>The members, or null if no walk finds a community that holds the node.</summary>
    public int[]? Around(int node)
    {
        // A walk from a node that communities share unfolds them as one, so another starts from its closest neighbour.
        var (own, neighbours) = (Unfold(node, node), Unfold(ClosestNeighbour(node), node));
        return (neighbours.Rate > own.Rate ? neighbours : own).Members;
    }

    private (int[]? Members, double Rate) Unfold(int origin, int node)
    {
        var (walk, extraction) = (new Unfolding(_graph), new Extraction(_graph));
        (int[]? Members, double Rate) best = (null, 0);
        double nullVolume = Constants.Reach * _graph.Degrees[origin];

        // Only a set that is not leaky ends the search, after two doublings in vain.
        bool isLeaky = true;
        for (int idle = 0; nullVolume < _graph.Volume && (isLeaky || idle < 2); idle++)
        {
            nullVolume = Math.Min(2 * nullVolume, _graph.Volume);

            // Each walk starts afresh, since one that is held too tightly wanders off.
            walk.Start(origin);
            walk.Take(_options.Steps, nullVolume, _work);
            if (Polish([.. extraction.Cut(walk)], node) is not { } members) continue;
            var sums = Measure(members);
            double rate = _objective.Rate(sums);
            bool isBetter = rate > best.Rate * (1 + Constants.Settled) && _objective.FittedTo(sums).PaysForItself(sums);
            if (isBetter) (best, idle, isLeaky) = ((members, rate), -1, IsLeaky(sums));
        }

        return best;
    }

    /// <summary>The node's part of a cut, once the nodes in and beside it have been tested. It is null if the node does not belong.</summary>
    private int[]? Polish(int[] members, int node)
    {
        for (int pass = 0; pass < Constants.SharingPasses && members.Length > 0; pass++)
        {
            var sums = Measure(members);
            var community = new Mixture.Component(sums.Size, sums.Volume, 2 * sums.Inside);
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

        List<int[]> parts = [];
        Tidying.AddConnectedParts(_graph, members, _inside, parts);
        return parts.Find(part => part.Contains(node));
    }

    // The test takes a node's other edges for chance, but the node that was asked about may owe them to its other communities.
    private bool Belongs(int node, in Mixture.Component community, bool isAsked)
    {
        double link = _graph.WeightInto(node, _inside), degree = _graph.Degrees[node];
        int edges = 0;
        foreach (int neighbour in _graph.Neighbours(node)) edges += _inside[neighbour];
        return edges < 2 ? link > degree / 2 : isAsked || _outliers.IsMember(link, degree, community);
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
