using System.Globalization;
using Ueoc.Core.Explaining;

namespace Ueoc.Tests.Report;

/// <summary>The page works its explanations out for itself, and they must be the command's.</summary>
public sealed class WhyTests
{
    private const string EveryNode = """
        Promise.all([import('#explain'), import('#graph')]).then(([{explain}, {nodeCount, keyOf}]) => {
          const flat = tie => tie && {...tie, community: tie.community.id, neighbours: tie.neighbours.map(one => keyOf(one.node))};
          return JSON.stringify(Array.from({length: nodeCount}, (_, node) => {
            const why = explain(node);
            return {...why, node: keyOf(node), ties: why.ties.map(flat), nearest: flat(why.nearest)};
          }));
        })
        """;

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public async Task Every_node_of_a_random_graph_is_explained_as_by_the_command(int seed)
    {
        var random = new Random(seed);
        Edge[] loose = [.. RandomEdges(seed, 400).Select(edge => edge with { Source = $"é{edge.Source}", Target = $"é{edge.Target}" })];
        Edge[] edges = [.. Trees.Nested(seed), .. loose, new("n1", "tail"), new("tail", "tip"), new("one", "other"), new("alone", "alone")];
        var weighted = edges.Select(edge => edge with { Weight = seed % 2 == 1 ? random.Next(1, 40) / 4.0 : null });
        await AssertAlikeAsync(Trees.TreeOf(weighted));
    }

    [Theory]
    [InlineData(0, null)]
    [InlineData(1, 0.3)]
    public async Task So_is_every_node_where_only_some_are_members(int seed, double? minStrength)
    {
        var graph = PropertyGraphs.WithMembers(PropertyGraphs.Shop(seed), "Customer");
        await AssertAlikeAsync(Communities.DetectTree(graph, Trees.AllLevels with { MinStrength = minStrength }, null, Token));
    }

    [Fact]
    public async Task A_page_lists_only_members_and_shows_the_types_and_the_hubs_left_out()
    {
        Edge[] edges = [.. PropertyGraphs.Rings(), .. Join(Names("Account:s", 25), ["Phone:0"])];
        var shell = new Shell { Input = PropertyGraphs.TypedCsv(edges) };
        await using var view = await ReportView.OfAsync(shell, "-", "--members", "Account", "--max-degree", "20");

        await view.SaysAsync("#facts", "5 members", "measured with 2 other nodes");
        await view.SaysAsync("#caveats", "'Phone:0' (25 edges)");
        await view.SaysAsync("#types", "PHONE", "DEVICE", "×");
        Assert.Equal(5, (await view.TextsAsync("#member-list a")).Length);
        Assert.Equal(30, (await view.TextsAsync("#outliers a")).Length);
    }

    [Fact]
    public async Task So_is_every_node_of_a_cover_that_does_not_fit_its_graph()
    {
        var graph = GraphOf(Rewired(Necklace(12, size: 8), 0.2, seed: 1));
        var random = new Random(1);
        var sets = Enumerable.Range(0, 12).Select(_ => Enumerable.Range(random.Next(graph.NodeCount - 9), 9));
        await AssertAlikeAsync(CoverTree.Of(Cover.Of(graph, sets)));
    }

    [Fact]
    public async Task A_chosen_node_shows_the_commands_figures_and_reasons()
    {
        string graph = InRepository("samples/les-miserables.csv");
        var answer = (await new Shell().RunAsync("explain", "Marius", graph, "--json")).Summary;
        await using var view = await ReportView.OfAsync(new Shell(), graph);
        await view.SearchAsync("marius");

        Values[] ties = [.. answer.List<Values>("communities"), answer.Map("nearest")!];
        Assert.Equal(ties.Length, (await view.TextsAsync("#why .tie")).Length);
        foreach (var (index, tie) in ties.Index())
        {
            string figures = string.Create(CultureInfo.InvariantCulture, $"Strength {tie["strength"]:0.00}, evidence {tie["evidence"]:0.0} nats");
            string neighbour = tie.List<Values>("neighbours").First().Text("node")!;
            await view.SaysAsync($"#why .tie:nth-child({index + 1})", tie.Text("caption")!, figures, neighbour);
        }

        await view.SaysAsync("#why", answer.Text("whyNotNearest")!);
    }

    private static async Task AssertAlikeAsync(CoverTree tree)
    {
        await using var view = await ReportView.OfAsync(tree);
        var (explainer, pages) = (new Explainer(tree), (List<object?>)JsonValues.Parse(await view.ValueAsync<string>(EveryNode))!);
        Assert.Equal(tree.Graph.NodeCount, pages.Count);
        foreach (var page in pages.Cast<Values>())
        {
            var expected = explainer.Explain(tree.Graph.IndexOf(page.Text("node")!));
            Assert.Equal((expected.WhyOutlier, expected.WhyNotNearest), (page.Text("whyOutlier"), page.Text("whyNotNearest")));
            Assert.Equal(expected.Communities.Count, page.List<Values>("ties").Count());
            foreach (var (tie, shown) in expected.Communities.Append(expected.Nearest).Zip(page.List<Values>("ties").Append(page.Map("nearest"))))
            {
                Assert.Equal(tie?.Id, shown?.Integer("community"));
                if (tie is null || shown is null) continue;
                Assert.Equal(tie.IsPrimary, shown["isPrimary"]);
                Assert.Equal(tie.Strength, shown.Number("strength"), 1e-6);
                Assert.Equal(tie.Evidence!.Value, shown.Number("evidence"), 1e-4);
                Assert.Equal(tie.Neighbours.Select(neighbour => neighbour.Node), shown.List<string>("neighbours"));
            }
        }
    }
}
