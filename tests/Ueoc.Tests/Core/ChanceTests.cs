using Ueoc.Benchmarks.Generators;

namespace Ueoc.Tests.Core;

/// <summary>Chance is not a community, and toy graphs keep their obvious answers.</summary>
public sealed class ChanceTests
{
    [Theory]
    [InlineData(300, 6)]
    [InlineData(300, 16)]
    [InlineData(100, 45)]
    [InlineData(1000, 6)]
    [InlineData(2000, 10)]
    public void A_random_graph_has_none_at_any_level_or_resolution(int nodes, double degree)
    {
        DetectionOptions[] settings = [new(), new() { Level = 1 }, new() { Level = -1 }, new() { Resolution = 4 }, new() { Resolution = 0.5 }];
        foreach (var (seed, options) in settings.Index()) Assert.Empty(Detect(GraphOf(Chance(nodes, degree, seed)), options).Communities);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Hubs_two_sides_and_random_weights_do_not_make_any(int seed)
    {
        var random = new Random(seed);
        int Skewed() => (int)(2000 * Math.Pow(random.NextDouble(), 3));
        Assert.Empty(Detect(GraphOf(Enumerable.Range(0, 8000).Select(_ => new Edge($"{Skewed()}", $"{Skewed()}")))).Communities);
        var bipartite = Enumerable.Range(0, 5000).Select(_ => new Edge($"a{random.Next(900)}", $"b{random.Next(300)}"));
        Assert.Empty(Detect(GraphOf(bipartite)).Communities);
        Assert.Empty(Detect(GraphOf(Chance(1000, 10, seed).Select(edge => edge with { Weight = 1 / (1 - random.NextDouble()) }))).Communities);
    }

    [Fact]
    public void A_ring_is_cut_into_stretches_of_which_none_is_significant()
    {
        var summary = CoverSummary.Of(Detect(GraphOf(Enumerable.Range(0, 1000).Select(node => new Edge($"{node}", $"{(node + 1) % 1000}")))));
        Assert.Equal((0, 0), (summary.Outliers, summary.SignificantCommunities));
    }

    [Theory]
    [InlineData(1, 20)]
    [InlineData(5, 15)]
    [InlineData(1, 120)]
    public void Cliques_planted_in_a_random_graph_are_found_and_the_rest_are_outliers(int count, int size)
    {
        string[][] cliques = [.. Enumerable.Range(0, count).Select(index => Names("", size, first: index * size))];
        var graph = GraphOf(Chance(1000, 10, count).Concat(cliques.SelectMany(Clique)));
        var cover = Detect(graph);
        Assert.Equal(count, cover.Communities.Count);
        Assert.InRange(Measures.F1(cover, CoverOf(graph, [.. cliques.Select(SetOf)])), 0.95, 1);
    }

    [Fact]
    public void A_clique_apart_does_not_make_the_random_rest_a_community() =>
        Assert.Equal([SetOf(Names("k", 6))], Sets(Detect(GraphOf([.. Chance(1000, 10, 1), .. Clique(Names("k", 6))]))));

    [Fact]
    public void Two_triangles_and_a_tie_give_two() =>
        Assert.Equal(["a b c", "d e f"], Sets(Detect(GraphOf([.. Clique("a", "b", "c"), .. Clique("d", "e", "f"), new("c", "d")]))));

    [Theory]
    [InlineData(200, 5)]
    [InlineData(5000, 4)]
    [InlineData(200, 3)]
    public void A_ring_of_cliques_gives_each(int cliques, int size) =>
        Assert.Equal(
            Enumerable.Range(0, cliques).Select(index => SetOf(Names($"g{index}_", size))).Order(StringComparer.Ordinal),
            Sets(Detect(GraphOf(Necklace(cliques, size)))));

    [Theory]
    [InlineData(2, 3)]
    [InlineData(10, 4)]
    [InlineData(200, 5)]
    public void A_chain_of_cliques_that_share_nodes_gives_each(int count, int size)
    {
        string[][] cliques = [.. Enumerable.Range(0, count).Select(index => Names("n", size, first: index * (size - 1)))];
        Assert.Equal(cliques.Select(SetOf).Order(StringComparer.Ordinal), Sets(Detect(GraphOf(cliques.SelectMany(Clique)))));
    }

    [Fact]
    public void Cliques_that_share_two_nodes_both_hold_them() =>
        Assert.Equal(
            ["a1 a2 a3 a4 a5 x y", "b1 b2 b3 b4 b5 x y"],
            Sets(Detect(GraphOf([.. Clique([.. Names("a", 5), "x", "y"]), .. Clique([.. Names("b", 5), "x", "y"])]))));

    [Fact]
    public void A_bipartite_graph_has_overlaps()
    {
        var graph = GraphFile.Read(InRepository("tests/Ueoc.Tests/Inputs/bipartite-overlap.csv"), null, Token);
        Assert.Equal(
            [SetOf([.. Names("f", 4), .. Names("hacker", 6), "star"]), SetOf([.. Names("f", 4, first: 5), .. Names("romance", 6), "star"])],
            Sets(Detect(graph)));
    }

    internal static IEnumerable<Edge> Chance(int nodes, double degree, int seed) => EdgesOf(Planted.Generate(1, nodes, degree, 0, seed));
}
