using Ueoc.Benchmarks.Generators;

namespace Ueoc.Tests.Core;

public sealed class WeightTests
{
    [Theory]
    [InlineData(20, 1)]
    [InlineData(20, 1e-20)]
    [InlineData(20, 1e20)]
    [InlineData(2, 1)]
    public void Weights_count_whatever_their_unit(double inside, double unit)
    {
        var edges = Clique([.. Names("a", 6), .. Names("b", 6), .. Names("c", 6)])
            .Select(edge => edge with { Weight = unit * (edge.Source[0] == edge.Target[0] ? inside : 1) });
        Assert.Equal("abc".Select(letter => SetOf(Names($"{letter}", 6))), Sets(Detect(GraphOf(edges))));
    }

    [Fact]
    public void Multiplying_all_weights_changes_nothing()
    {
        foreach (int seed in Enumerable.Range(0, 60))
        {
            var (edges, options) = (RandomEdges((2 * seed) + 1, 400), new DetectionOptions { Level = (seed % 3) - 1 });
            var scaled = edges.Select(edge => edge with { Weight = edge.Weight * Math.Pow(7.3, (seed % 21) - 10) });
            Assert.Equal(Sets(Detect(GraphOf(edges), options)), Sets(Detect(GraphOf(scaled), options)));
        }
    }

    [Fact]
    public void A_part_whose_weights_are_far_lighter_divides_at_level_1()
    {
        var light = Necklace(10).Select(edge => new Edge($"light_{edge.Source}", $"light_{edge.Target}", 1));
        var cover = Detect(GraphOf([.. Necklace(10).Select(edge => edge with { Weight = 1000 }), .. light]), new() { Level = 1 });
        Assert.Equal(Enumerable.Repeat(6, 20), cover.Communities.Select(community => community.Members.Count));
    }

    [Fact]
    public void Equal_weights_are_no_weights()
    {
        Edge[] edges = [.. EdgesOf(new Lfr(1000, 0.3, 20, 0.1, 1).Generate())];
        Assert.Equal(Sets(Detect(GraphOf(edges))), Sets(Detect(GraphOf(edges.Select(edge => edge with { Weight = 0.37 })))));
    }

    [Theory]
    [InlineData(3)]
    [InlineData(10)]
    public void Groups_that_only_the_weights_show_are_found(double inside)
    {
        var edges = Planted.Generate(1, 200, 30, 0, 1).Edges;
        var graph = GraphOf(edges.Select(edge => new Edge($"{edge.Item1}", $"{edge.Item2}", edge.Item1 / 50 == edge.Item2 / 50 ? inside : 1)));
        var truth = CoverOf(graph, [.. Enumerable.Range(0, 4).Select(group => SetOf(Names("", 50, first: group * 50)))]);
        Assert.InRange(Measures.F1(Detect(graph), truth), 0.9, 1);
    }

    [Fact]
    public void Weights_that_are_noise_do_not_hide_the_groups()
    {
        var (planted, random) = (Planted.Generate(20, 50, 7, 4, 1), new Random(1));
        var graph = GraphOf(EdgesOf(planted).Select(edge => edge with { Weight = Math.Floor(1 / (1 - random.NextDouble())) }));
        var truth = Cover.Of(graph, planted.Communities.Select(group => group.Select(node => graph.IndexOf($"{node}"))));
        Assert.InRange(Measures.F1(Detect(graph), truth), 0.9, 1);
    }
}
