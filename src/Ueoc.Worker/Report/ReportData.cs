using Ueoc.Core;
using Ueoc.Worker.Output;

namespace Ueoc.Worker.Report;

/// <summary>Chooses what fits into a page that opens quickly, and notes what does not. page/types.d.ts describes the result.</summary>
internal sealed class ReportData(Subject subject)
{
    private const int MostCommunities = 3_000,
        MostMemberships = 150_000,
        MostOutliers = 5_000,
        MostDrawn = 100,
        MostDrawnEdges = 600,
        MostEdges = 400_000;

    private readonly Cover _cover = subject.Cover;
    private readonly OrderedDictionary<int, int> _placeOfNode = [];
    private readonly List<string> _leftOut = [.. subject.Caveats];
    private int _edgesLeft = MostEdges;

    public Values Build()
    {
        var (graph, summary) = (_cover.Graph, CoverSummary.Of(_cover));
        int mostListed = MostListed();
        var communities = _cover.Communities.Take(MostCommunities).Select((_, index) => Describe(index, mostListed)).ToList();
        int[] outliers =
        [
            .. Enumerable
                .Range(0, graph.NodeCount)
                .Where(node => _cover.PrimaryOf(node) < 0)
                .OrderByDescending(graph.Adjacency.EdgesAt)
                .Take(MostOutliers),
        ];
        int[][] outlierRows = Array.ConvertAll(outliers, node => new[] { Place(node), graph.Adjacency.EdgesAt(node) });

        int large = _cover.Communities.Count(community => community.Nodes.Length > MostDrawn);
        if (summary.Communities > communities.Count)
            _leftOut.Add($"{summary.Communities - communities.Count:N0} communities beyond the {MostCommunities:N0} largest.");
        if (graph.NodeCount > _placeOfNode.Count)
        {
            _leftOut.Add(
                $"{graph.NodeCount - _placeOfNode.Count:N0} nodes, which the search does not find: "
                    + "members of small communities, weak members and the least connected outliers.");
        }

        if (large > 0) _leftOut.Add($"In the drawings of {large:N0} communities, all but {MostDrawn} of their best connected and shared members.");
        return new Values
        {
            ["title"] = subject.Title,
            ["job"] = subject.Job,
            ["captions"] = subject.CaptionProperties,
            ["summary"] = Summary.Of(
                summary with
                {
                    AverageConductance = subject.Labels.Select(label => label.Conductance).DefaultIfEmpty().Average(),
                }
            ),
            ["communities"] = communities,
            ["outliers"] = outlierRows,
            ["names"] = _placeOfNode.Keys.Select(subject.CaptionOf),
            ["runs"] = subject.LastRuns.Select(Summary.Of),
            ["leftOut"] = _leftOut,
        };
    }

    /// <summary>The most members that any one community may list, so that all together stay within the budget.</summary>
    private int MostListed()
    {
        int most = MostMemberships;
        while (_cover.Communities.Take(MostCommunities).Sum(community => (long)Math.Min(most, community.Nodes.Length)) > MostMemberships)
            most = most * 9 / 10;
        return most;
    }

    private object?[] Describe(int index, int mostListed)
    {
        var community = _cover.Communities[index];
        var ranked = community.Nodes.Zip(community.StrengthOf, (node, strength) => (Node: node, Strength: strength))
            .OrderByDescending(member => member.Strength * _cover.Graph.Adjacency.Degrees[member.Node]).ToList();

        // Shared members tend to be on the rim, so some places in the drawing are kept for them.
        var shared = ranked.Where(member => _cover.CommunitiesOf(member.Node).Length > 1).Take(MostDrawn / 3);
        var drawn = shared.Union(ranked).Take(Math.Min(MostDrawn, mostListed)).ToHashSet();
        var listed = ranked.OrderBy(member => !drawn.Contains(member)).Take(mostListed).ToList();
        var (edges, edgeCount) = Edges([.. listed.Take(drawn.Count).Select(member => member.Node)]);
        var (id, conductance, name) = subject.Labels[index];
        int firstFree = _placeOfNode.Count;
        int[][] known = [.. listed.Select((member, position) => new[] { position, Place(member.Node) }).Where(pair => pair[1] < firstFree)];
        string strengths = Convert.ToBase64String([.. listed.Select(member => (byte)Math.Round(member.Strength * 100))]);
        return [id, name, community.Nodes.Length, Math.Round(conductance, 3), listed.Count, known, strengths, drawn.Count, edges, edgeCount];
    }

    /// <summary>The edges among some nodes, as a byte for each end's place among them, and how many there are in all.</summary>
    private (string Drawn, int Count) Edges(int[] nodes)
    {
        var (edges, graph) = (new List<(int Rank, int From, int To)>(), _cover.Graph.Adjacency);
        for (int from = 1; from < nodes.Length; from++)
        {
            for (int to = 0, rank = 0; to < from; to++)
            {
                if (graph.WeightBetween(nodes[from], nodes[to]) > 0) edges.Add((rank++, from, to));
            }
        }

        // By rank, so that every member keeps some of its edges.
        byte[] ends =
        [
            .. edges
                .Order()
                .Take(Math.Min(MostDrawnEdges, Math.Max(_edgesLeft, nodes.Length)))
                .SelectMany(edge => (byte[])[(byte)edge.From, (byte)edge.To]),
        ];
        _edgesLeft -= ends.Length / 2;
        return (Convert.ToBase64String(ends), edges.Count);
    }

    private int Place(int node)
    {
        _placeOfNode.TryAdd(node, _placeOfNode.Count);
        return _placeOfNode[node];
    }
}
