using Ueoc.Benchmarks.Generators;

namespace Ueoc.Tests.Core;

/// <summary>Sparse graphs with hubs and leaves get communities, and no lumps.</summary>
public sealed class SparseTests
{
    [Fact]
    public void One_more_edge_leaves_a_knowledge_graph_its_communities()
    {
        var first = Detect(Input("kg-day1.csv"));
        var second = Input("kg-day2.csv");
        Assert.InRange(first.Communities.Count, 10, 20);
        Assert.Equal(Sets(first), Sets(Communities.Follow(second, first, cancellationToken: Token)));
        Assert.InRange(Measures.F1(Detect(second), CoverOf(second, Sets(first))), 0.95, 1);
    }

    [Theory]
    [InlineData("rings-in-noise.csv")]
    [InlineData("rings-in-noise-2.csv")]
    public void Rings_among_random_payments_are_the_only_communities(string file)
    {
        var graph = Input(file);
        var rings = CoverOf(graph, [.. Enumerable.Range(0, 10).Select(ring => SetOf(Names("a", 8, first: 8 * ring)))]);
        var cover = Detect(graph);
        Assert.Equal((10, 10), (cover.Communities.Count, CoverSummary.Of(cover).SignificantCommunities));
        Assert.InRange(Measures.F1(cover, rings), 0.9, 1);
    }

    [Fact]
    public void Identical_components_are_treated_alike_and_only_the_rings_among_them_are_significant()
    {
        var graph = Input("shared-identifiers.csv");
        var cover = Detect(graph);
        Assert.Equal(500, cover.Communities.Count(community => community is { Members.Count: 4, Boundary: 0 }));
        string[] rings = Array.FindAll(Sets(cover), set => set.Split(' ').Length > 4);
        Assert.Equal(8, rings.Length);
        Assert.Equal(rings, Sets(Detect(graph, new() { Keep = Keep.Significant })));
    }

    [Fact]
    public void Myriel_has_a_community_apart_from_Valjeans()
    {
        var graph = GraphFile.Read(InRepository("samples/les-miserables.csv"), null, Token);
        var cover = Detect(graph);
        Assert.Equal(10, cover.Communities[cover.PrimaryOf(graph.IndexOf("Myriel"))].Members.Count);
        Assert.InRange(CoverSummary.Of(cover).Outliers, 0, 2);
    }

    [Theory]
    [InlineData("knowledge/carol")]
    [InlineData("knowledge/lightrag")]
    [InlineData("real/movies")]
    [InlineData("real/pole_knows")]
    public void No_hub_holds_a_third_of_a_graph_together(string name)
    {
        var cover = Detect(Published(name));
        Assert.InRange(cover.Communities[0].Members.Count, 3, cover.Graph.NodeCount / 3);
        Assert.InRange(CoverSummary.Of(cover).Outliers, 0, cover.Graph.NodeCount / 10);
    }

    [Fact]
    public void Other_names_for_the_nodes_have_a_small_effect()
    {
        var graph = Published("real/pole_knows");
        foreach (int seed in Enumerable.Range(0, 12))
        {
            int[] names = [.. Enumerable.Range(0, graph.NodeCount)];
            new Random(seed).Shuffle(names);
            var renamed = GraphOf(names.Index().SelectMany(node =>
                graph.Adjacency.Neighbours(node.Index).ToArray().Select(other => new Edge($"{node.Item}", $"{names[other]}"))));
            var summary = CoverSummary.Of(Detect(renamed));
            Assert.InRange(summary.Communities, 15, 30);
            Assert.InRange(summary.Outliers, 0, graph.NodeCount / 5);
        }
    }

    [Fact]
    public void No_further_member_raises_a_conductance_by_more_than_a_tenth()
    {
        foreach (int seed in Enumerable.Range(0, 20))
        {
            var random = new Random(seed);
            var hubs = Enumerable.Range(0, 4).SelectMany(hub =>
                Enumerable.Range(0, 400).Where(node => random.Next(2 + (node / 20 % 5)) == 0).Select(node => new Edge($"h{hub}", $"{node}")));
            AssertUnspoilt(Detect(GraphOf([.. EdgesOf(Planted.Generate(40, 10, 6, 1, seed)), .. hubs])));
        }
    }

    [Fact]
    public void Nor_does_one_on_Facebook() => AssertUnspoilt(Detect(Published("real/facebook_combined")));

    [Theory]
    [InlineData("similarities.csv", 1)]
    [InlineData("similarities-finer.csv", 1.1)]
    public void Weights_in_a_narrow_band_count(string file, double resolution) =>
        Assert.Equal(
            Enumerable.Range(0, 4).Select(group => SetOf(Names($"g{group}_", 12, first: 0))),
            Sets(Detect(Input(file), new() { Resolution = resolution })));

    [Fact]
    public void The_example_in_the_docs_gives_what_they_say()
    {
        var graph = GraphFile.Read(InRepository("samples/example.csv"), null, Token);
        var cover = Detect(graph);
        string page = File.ReadAllText(InRepository("docs/method.md"));
        Assert.Equal(["Ann Bob Cy Di Ed Eve Flo", "Flo Gus Hal Ida Ivy Jo Kim", "Max Ned Oz Pia Quin"], Sets(cover));
        foreach (var (id, community, certainty) in cover.Ids.Zip(cover.Communities, Communities.CertaintyOf(cover)))
        {
            string significant = certainty.IsSignificant ? "true" : "false";
            string row = $"| {id} | {community.Members.Count} | {community.Conductance:0.00} | {certainty.Evidence} | {significant} |";
            Assert.Contains(row, page, StringComparison.Ordinal);
        }

        Assert.Equal([.. Sets(cover), "Yan Zoe"], Sets(Detect(graph, new() { Keep = Keep.All })));
        Assert.Equal(Sets(cover)[..2], Sets(Detect(graph, new() { Keep = Keep.Significant })));
    }

    private static Graph Input(string file) => GraphFile.Read(InRepository($"tests/Ueoc.Tests/Inputs/{file}"), null, Token);

    private static void AssertUnspoilt(Cover cover)
    {
        Assert.NotEmpty(cover.Communities);
        foreach (var (index, community) in cover.Communities.Index())
        {
            int[] further = [.. community.Members.Where(node => cover.PrimaryOf(node) != index)];
            var without = Cover.Of(cover.Graph, further.Select(node => community.Members.Except([node]))).Communities;
            Assert.All(without, rest => Assert.InRange(community.Conductance - rest.Conductance, -1, 0.1 + 1e-9));
        }
    }
}
