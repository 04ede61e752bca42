using Ueoc.Core.Graphs;
using Ueoc.Core.Hierarchy;

namespace Ueoc.Tests.Core;

/// <summary>The maximum size.</summary>
public sealed class SizeTests
{
    [Fact]
    public void Pieces_fit_are_connected_and_leave_no_member_out()
    {
        foreach (int seed in Enumerable.Range(0, 300))
        {
            var graph = GraphOf(RandomEdges(seed, 200));
            var options = new DetectionOptions { Method = seed % 7 == 0 ? DetectionMethod.Paper : DetectionMethod.Local };
            Cover whole = Detect(graph, options), cut = Detect(graph, options with { MaxSize = 3 + (seed % 20) });
            Assert.All(cut.Communities, piece => Assert.InRange(piece.Members.Count, 1, 3 + (seed % 20)));
            Assert.All(Enumerable.Range(0, graph.NodeCount), node => Assert.Equal(whole.PrimaryOf(node) < 0, cut.PrimaryOf(node) < 0));
            Assert.All(whole.Communities.Where(fits => fits.Members.Count <= 3 + (seed % 20)), fits => Assert.NotNull(cut.Find(fits.Nodes)));
            if (options.Method == DetectionMethod.Local) Assert.All(cut.Communities, piece => Assert.Single(PartsOf(graph, piece)));
        }
    }

    [Fact]
    public void A_community_is_cut_between_its_own_groups() =>
        Assert.Equal(Sets(Detect(GraphOf(Hierarchy))), Sets(Detect(GraphOf(Hierarchy), new() { Level = -1, MaxSize = 15 })));

    [Fact]
    public void A_clique_is_cut_at_its_lightest_edges()
    {
        var edges = Clique([.. Names("a", 6), .. Names("b", 6)]).Select(edge => edge with { Weight = edge.Source[0] == edge.Target[0] ? 1.3 : 1 });
        Assert.Equal([SetOf(Names("a", 6)), SetOf(Names("b", 6))], Sets(Detect(GraphOf(edges), new() { MaxSize = 7 })));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(30)]
    public void A_hub_that_allows_no_cut_gets_nearly_as_few_pieces_as_fit(int linkedLeaves)
    {
        var pairs = Enumerable.Range(1, linkedLeaves).Select(pair => new Edge($"leaf{2 * pair}", $"leaf{(2 * pair) + 1}"));
        var graph = GraphOf([.. Join(["hub"], Names("leaf", 4900)), .. pairs]);
        var pieces = new SizeLimit(graph.Adjacency, Contrast.Soft, new(), most: 50, Work.OnOneThread(Token))
            .PiecesOf([.. Enumerable.Range(0, graph.NodeCount)], previousPieces: []);

        Assert.InRange(pieces.Count, 100, 100 + linkedLeaves);
        Assert.All(pieces, piece => Assert.InRange(piece.Length, 3, 50));
        Assert.All(pieces, piece => Assert.Contains(graph.IndexOf("hub"), piece));
        Assert.Equal(graph.NodeCount, pieces.SelectMany(piece => piece).Distinct().Count());
    }

    [Fact]
    public void The_pieces_of_a_star_share_its_hub()
    {
        var cover = Detect(GraphOf([.. Join(["hub"], Names("leaf", 200)), .. Necklace(20)]), new() { MaxSize = 30 });
        int hub = cover.Graph.IndexOf("hub");
        Assert.Equal(0, CoverSummary.Of(cover).Outliers);
        Assert.InRange(cover.CommunitiesOf(hub).Length, 7, 14);
    }

    [Fact]
    public void No_piece_is_a_single_node()
    {
        var cover = Detect(GraphOf(Clique(Names("n", 9))), new() { MinSize = 1, MaxSize = 8 });
        Assert.Equal([7, 2], cover.Communities.Select(piece => piece.Members.Count));
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(2, null)]
    [InlineData(9, 10)]
    public void A_maximum_below_the_minimum_is_refused(int most, int? least) => Assert.Contains(
        "MaxSize must be at least",
        Assert.Throws<InputException>(() => Detect(GraphOf(BowTie), new() { MaxSize = most, MinSize = least })).Message,
        StringComparison.Ordinal);

    private static List<int[]> PartsOf(Graph graph, Community community) => new ConnectedParts(graph.Adjacency).Of(community.Nodes);
}
