using Ueoc.Benchmarks.Generators;

namespace Ueoc.Tests.Core;

public sealed class LevelTests
{
    [Theory]
    [InlineData(0, 40, 0, null, null)]
    [InlineData(1, 40, 0, null, 0)]
    [InlineData(-1, 10, -1, null, null)]
    [InlineData(-2, 10, -1, -1, null)]
    [InlineData(int.MinValue, 10, -1, -1, null)]
    public void A_level_beyond_the_last_gives_the_last_and_says_so(int level, int communities, int chosen, int? coarsest, int? finest)
    {
        var cover = Detect(GraphOf(Hierarchy), new() { Level = level });
        Assert.Equal((communities, new CoverLevels(chosen, coarsest, finest)), (cover.Communities.Count, cover.Levels));
    }

    [Fact]
    public void Small_groups_inside_large_ones_are_one_level_down_and_do_not_overlap()
    {
        // Twelve large groups of eight small ones, with as many edges to the large group as to the small.
        var blocks = Enumerable.Range(0, 12).Select(block => Planted.Generate(8, 25, 7, 6, block)).ToList();
        static string Name(int block, int node) => $"{(block * 200) + node}";
        var inner = blocks.SelectMany((block, index) => block.Edges.Select(edge => new Edge(Name(index, edge.Item1), Name(index, edge.Item2))));
        var graph = GraphOf(inner.Concat(ChanceTests.Chance(2400, 1, 1)));
        string[] large = [.. Enumerable.Range(0, 12).Select(index => SetOf(Names("", 200, first: index * 200)))];
        string[] small =
            [.. blocks.SelectMany((block, index) => block.Communities.Select(group => SetOf(group.Select(node => Name(index, node)))))];

        Assert.InRange(Measures.F1(Detect(graph), CoverOf(graph, large)), 0.99, 1);
        Assert.InRange(Measures.F1(Detect(graph, new() { Level = 1 }), CoverOf(graph, small)), 0.95, 1);
    }

    [Fact]
    public void Any_level_ignores_nodes_without_edges()
    {
        foreach (int seed in Enumerable.Range(0, 100))
        {
            var (edges, options) = (RandomEdges(seed, 400), new DetectionOptions { Level = (seed % 5) - 2 });
            var loners = Names("z_alone", 50).Select(name => new Edge(name, name));
            Assert.Equal(Sets(Detect(GraphOf(edges), options)), Sets(Detect(GraphOf([.. edges, .. loners]), options)));
        }
    }

    [Fact]
    public void Partitions_together_have_the_levels_of_either()
    {
        Assert.Equal(new CoverLevels(2, null, 2), new CoverLevels(0, 0, 0).Plus(new CoverLevels(2, null, 2)));
        Assert.Equal(new CoverLevels(-1, null, null), new CoverLevels(-1, null, null).Plus(new CoverLevels(0, 0, 0)));
    }
}
