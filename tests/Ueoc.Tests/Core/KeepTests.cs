namespace Ueoc.Tests.Core;

/// <summary>What each value of keep promises, on seeded graphs of several kinds.</summary>
public sealed class KeepTests
{
    private static readonly DetectionOptions All = new() { Keep = Keep.All };
    private static readonly DetectionOptions Significant = new() { Keep = Keep.Significant };

    [Fact]
    public void All_gives_every_linked_node_a_community_on_both_days()
    {
        foreach (var (_, yesterday, today, _) in Scenario.Many(small: 60, large: 0))
        {
            var first = Scenario.Detect(yesterday, All);
            Assert.Equal(Linked(yesterday), Tagged(first.Main.Cover));
            Assert.All(Enum.GetValues<Form>(), form => Assert.Equal(Linked(today), Tagged(Scenario.Follow(today, first, form, All).Main.Cover)));
        }
    }

    [Fact]
    public void All_keeps_pairs_unless_a_minimum_size_is_given()
    {
        var graph = GraphOf([new("a", "b"), new("c", "d"), new("d", "e")]);
        Assert.Equal(["a b", "c d e"], Sets(Detect(graph, All)));
        Assert.Equal(["c d e"], Sets(Detect(graph, All with { MinSize = 3 })));
    }

    [Fact]
    public void Significant_keeps_just_the_significant_ones_of_the_default()
    {
        foreach (var graph in Scenario.Many(small: 60, large: 0).Select(scenario => scenario.Today))
        {
            var usual = Detect(graph);
            var significant = usual.Sets.Where((_, index) => Communities.CertaintyOf(usual)[index].IsSignificant);
            Assert.Equal(significant, Detect(graph, Significant).Sets);

            var tree = Scenario.Detect(graph, Significant with { Levels = LevelRange.All });
            Assert.All(LevelSummary.Of(tree), level => Assert.Equal(level.Cover.Communities, level.Cover.SignificantCommunities));
        }
    }

    [Theory]
    [InlineData(12, 2)]
    [InlineData(50, 1)]
    [InlineData(100, 4)]
    [InlineData(300, 2)]
    [InlineData(60, 12)]
    public void At_most_one_random_graph_in_twenty_has_a_significant_community(int nodes, double degree) =>
        Assert.InRange(
            Enumerable.Range(0, 100).Count(seed => Detect(GraphOf(ChanceTests.Chance(nodes, degree, seed)), Significant).Sets.Count > 0),
            0,
            5);

    [Fact]
    public void The_same_nodes_have_a_community_at_every_resolution()
    {
        foreach (var graph in Scenario.Many(small: 40, large: 0).Select(scenario => scenario.Today))
        {
            int[] usual = Tagged(Detect(graph));
            Assert.All([0.3, 1.1, 2, 100], resolution => Assert.Equal(usual, Tagged(Detect(graph, new() { Resolution = resolution }))));
        }
    }

    private static int[] Linked(Graph graph) => [.. Enumerable.Range(0, graph.NodeCount).Where(node => graph.Adjacency.EdgesAt(node) > 0)];

    private static int[] Tagged(Cover cover) => [.. Enumerable.Range(0, cover.Graph.NodeCount).Where(node => cover.PrimaryOf(node) >= 0)];
}
