namespace Ueoc.Tests.Commands;

/// <summary><c>explain</c> on files.</summary>
public sealed class ExplainTests
{
    private static readonly Edge[] Story =
        [.. Necklace(12), .. Join(["x"], [.. Names("g0_", 6), .. Names("g5_", 5)]), new("alone", "alone"), new("one", "other")];

    [Fact]
    public async Task A_shared_node_has_neighbours_and_evidence_in_each_community()
    {
        var answer = (await ExplainAsync("x", "--json")).Summary;
        Values[] ties = [.. answer.List<Values>("communities")];
        Assert.Equal([SetOf(Names("g0_", 6)), SetOf(Names("g5_", 5))], ties.Select(NeighboursOf));
        Assert.Equal([true, false], ties.Select(tie => (bool)tie["primary"]!));
        Assert.All(ties, tie => Assert.InRange(tie.Number("evidence"), 3, 30));
        Assert.Null(answer["whyOutlier"]);
    }

    [Fact]
    public async Task The_nearest_other_community_is_the_one_that_an_edge_leads_to()
    {
        Assert.Equal("g3_2", NeighboursOf((await ExplainAsync("g2_1", "--json")).Summary.Map("nearest")!));
        string text = (await ExplainAsync("g2_1")).Succeeded().Output;
        Assert.All(
            ["g2_1 has 6 edges and is in 1 community.", "Edges there: 5 of 6.", "The nearest that it is not in", "needs two"],
            words => Assert.Contains(words, text, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("alone", "It has no edges.")]
    [InlineData("one", "No path leads from it to a community")]
    public async Task An_outlier_is_told_why(string node, string reason) =>
        Assert.StartsWith($"{node} is an outlier. {reason}", (await ExplainAsync(node)).Succeeded().Output, StringComparison.Ordinal);

    [Fact]
    public async Task A_saved_tree_is_explained_as_a_detected_one_is()
    {
        using var files = new Scratch();
        string graph = files.Write("edges.csv", Csv(Hierarchy));
        (await new Shell().RunAsync("detect", graph, "--levels", "all", "-o", files["tree.csv"])).Succeeded();
        var saved = await new Shell().RunAsync("explain", "5", graph, "--cover", files["tree.csv"], "--json");
        Assert.Equal([-1, 0], saved.Summary.List<Values>("communities").Select(tie => tie.Number("level")));
        Assert.Equal((await new Shell().RunAsync("explain", graph, "5", "--levels", "all", "--json")).Output, saved.Output);
    }

    [Theory]
    [InlineData("Did you mean 'alone'", "alnoe")]
    [InlineData("does not apply to a file", "x", "--job", "people")]
    [InlineData("does not apply to a given --cover", "x", "--cover", "cover.csv", "--level", "1")]
    public async Task A_mistake_is_named(string cause, string node, params string[] flags) => (await ExplainAsync(node, flags)).Failed(2, cause);

    [Fact]
    public void Every_node_of_any_graph_is_explained_as_its_cover_has_it()
    {
        foreach (var tree in Enumerable.Range(0, 60).Select(seed => Trees.TreeOf(RandomEdges(seed))))
        {
            foreach (int node in Enumerable.Range(0, tree.Graph.NodeCount))
            {
                var explanation = Communities.Explain(tree, node);
                var own = tree.All.Where(placed => placed.Community.Members.Contains(node)).Select(placed => placed.Id).Order().ToList();
                Assert.Equal(own, explanation.Communities.Select(tie => tie.Id).Order());
                Assert.Equal(own.Count == 0, explanation.WhyOutlier is not null);
                Assert.DoesNotContain(explanation.Nearest?.Id ?? 0, own);
                Assert.All(explanation.Communities.Append(explanation.Nearest), tie => Assert.InRange(tie?.Evidence ?? 0, 0, 1e6));
            }
        }
    }

    private static string NeighboursOf(Values tie) => SetOf(tie.List<Values>("neighbours").Select(neighbour => neighbour.Text("node")!));

    private static Task<Outcome> ExplainAsync(string node, params string[] flags) =>
        new Shell { Input = Csv(Story) }.RunAsync(["explain", node, "-", .. flags]);
}
