using Ueoc.Core.Graphs;

namespace Ueoc.Tests.Core;

/// <summary>A wanted number of communities.</summary>
public sealed class CountTests
{
    [Fact]
    public void Any_flags_give_exactly_that_many_connected_communities_on_both_days_unless_the_run_says_why_not()
    {
        int exact = 0;
        Assert.All(FlagScenario.Many(100), scenario =>
        {
            int wanted = 1 + (scenario.Seed % 13);
            var options = scenario.Options with { Count = (wanted, wanted), Level = 0, Resolution = 1, MaxSize = null };
            foreach (var tree in scenario.BothDays(options))
            {
                Trees.AssertSound(tree, options);
                Assert.InRange(tree.Main.Parents.Count, 0, wanted);
                Assert.Equal(tree.Main.Parents.Count < wanted, TreeSummary.Of(tree, options).IsShortOfCount);
                var found = tree.Main.Cover.Source!.Level.Cover;
                Assert.All(found.Sets, set => Assert.Single(new ConnectedParts(tree.Graph.Adjacency).Of(set)));
                Assert.Equal(Trees.Rows(tree), Trees.Rows(Scenario.Follow(tree.Graph, tree, Form.State, options)));

                bool hasRoom = options.Keep != Keep.Significant && tree.Graph.MemberCount >= 4 * wanted * options.SmallestCommunity;
                if (!hasRoom || tree.Graph.EdgeCount < tree.Graph.NodeCount) continue;
                Assert.Equal(wanted, tree.Main.Parents.Count);
                exact++;
            }
        });
        Assert.InRange(exact, 50, 200);
    }

    [Fact]
    public void Fewer_are_unions_of_whole_groups()
    {
        var graph = GraphFile.Read(InRepository("tests/Ueoc.Tests/Inputs/wanted-five.csv"), null, Token);
        var (own, five) = (Detect(graph), Detect(graph, new() { Count = (5, 5) }));
        Assert.Equal((15, 5), (own.Communities.Count, five.Communities.Count));
        Assert.All(own.Sets, group => Assert.Contains(five.Sets, union => !group.Except(union).Any()));
    }

    [Fact]
    public void More_are_the_groups_inside_the_groups() =>
        Assert.All(Detect(GraphOf(Hierarchy), new() { Count = (40, 40) }).Sets, set => Assert.Single(Primaries(set, GraphOf(Hierarchy))));

    [Theory]
    [InlineData(2, 4, 4)]
    [InlineData(3, 9, 6)]
    [InlineData(8, 11, 8)]
    public void A_range_gives_the_number_nearest_to_the_graphs_own(int least, int most, int expected) =>
        Assert.Equal(expected, Detect(GraphOf(Necklace(6, size: 8)), new() { Count = (least, most) }).Communities.Count);

    [Fact]
    public void A_small_component_does_not_use_up_a_community()
    {
        var options = new DetectionOptions { Count = (4, 4), Keep = Keep.All };
        var tree = Trees.TreeOf([.. Necklace(4, size: 10), .. Clique("x", "y", "z")], options);
        Assert.Equal([10, 10, 10, 10], tree.Main.Cover.Sets.Select(set => set.Length));
        Assert.StartsWith("Small components with 3 members", Advice.For(TreeSummary.Of(tree, options), options), StringComparison.Ordinal);
    }

    [Fact]
    public void Following_a_small_change_moves_few()
    {
        var (edges, options) = (Trees.Nested(3), new DetectionOptions { Count = (7, 7) });
        var after = Scenario.Follow(GraphOf(Rewired(edges, 0.02, 1)), Trees.TreeOf(edges, options), Form.State, options);
        Assert.InRange(after.LostShare!.Value, 0, 0.03);
    }

    [Fact]
    public async Task The_command_says_what_the_graph_has_by_itself_and_what_it_cannot_give()
    {
        var shell = new Shell { Input = Csv(BowTie) };
        Assert.Contains("give --count", (await shell.RunAsync("detect", "-")).Succeeded().Error, StringComparison.Ordinal);
        string said = (await shell.RunAsync("detect", "-", "--count", "7")).Succeeded().Error;
        Assert.Contains("fewer communities than --count", said, StringComparison.Ordinal);
        Assert.Contains("the graph has 2 communities", said, StringComparison.Ordinal);
        (await shell.RunAsync("detect", "-", "--communities", "5")).Failed(2, "--count 5");
        (await shell.RunAsync("detect", "-", "--count", "5..2")).Failed(2, "lower number first");
        foreach (string flag in (string[])["--level", "--resolution", "--max-size"])
            (await shell.RunAsync("detect", "-", "--count", "2", flag, "5")).Failed(2, "--count", flag);
    }

    private static IEnumerable<int> Primaries(int[] set, Graph graph) => set.Select(node => int.Parse(graph.NameOf(node), null) / 8).Distinct();
}
