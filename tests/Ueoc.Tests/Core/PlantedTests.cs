using Ueoc.Benchmarks.Generators;
using Ueoc.Core.Model;
using Ueoc.Core.Search;

namespace Ueoc.Tests.Core;

/// <summary>
/// A floor for each thing that the method claims, on planted graphs that need no data. Each figure is the mean F1 on four seeds, so
/// that no floor rests on one lucky search.
/// </summary>
public sealed class PlantedTests
{
    private const int Seeds = 4;

    [Fact]
    public void Nodes_that_are_in_two_groups_get_both() => AssertMean(0.96, seed =>
    {
        var (graph, truth) = new Lfr(1000, mixing: 0.3, leastSize: 20, overlap: 0.3, seed).Generate().Build();
        return Measures.F1(Overlapping(Detect(graph)), Overlapping(truth));

        static Cover Overlapping(Cover cover) =>
            Cover.Of(cover.Graph, [Enumerable.Range(0, cover.Graph.NodeCount).Where(node => cover.CommunitiesOf(node).Length > 1)]);
    });

    [Fact]
    public void Groups_of_a_sparse_graph_are_found() =>
        AssertMean(0.94, seed => F1(Planted.Generate(groups: 20, size: 100, inside: 4.5, outside: 1, seed)));

    [Fact]
    public void Hubs_neither_join_groups_together_nor_spoil_them() => AssertMean(0.96, seed =>
    {
        var planted = Planted.Generate(groups: 40, size: 20, inside: 6, outside: 1, seed);
        var random = new Random(seed);
        foreach (int hub in Enumerable.Range(800, 8))
        {
            for (int edge = 0; edge < 200; edge++) Synthetic.TryAdd(planted.Edges, hub, random.Next(800));
        }

        return F1(planted);
    });

    [Fact]
    public void Weights_alone_show_groups_however_unequal_the_nodes_are() => AssertMean(0.97, seed =>
    {
        var random = new Random(seed);
        double[] sizes = [.. Enumerable.Range(0, 120).Select(_ => Math.Exp(2 * random.NextDouble()))];
        var graph = GraphOf(
            from a in Enumerable.Range(0, 120)
            from b in Enumerable.Range(0, a)
            select new Edge($"{a}", $"{b}", sizes[a] * sizes[b] * (a % 6 == b % 6 ? 3 : 1) * (0.5 + random.NextDouble())));
        return Measures.F1(Detect(graph), Groups(graph, node => node % 6));
    });

    [Fact]
    public void Weights_that_are_noise_do_not_hide_groups() => AssertMean(0.96, seed =>
    {
        var planted = Planted.Generate(groups: 20, size: 30, inside: 8, outside: 3, seed);
        var random = new Random(seed);
        var graph = GraphOf(EdgesOf(planted).Select(edge => edge with { Weight = Math.Exp(4 * random.NextDouble()) }));
        return Measures.F1(Detect(graph), Cover.Of(graph, planted.Build().Truth.Sets));
    });

    [Theory]
    [InlineData(25)]
    [InlineData(200)]
    public void Groups_within_groups_each_have_a_level(int size) => AssertMean(0.97, seed =>
    {
        var random = new Random(seed);
        int[] spans = [25, 25, 25, 25, 25, 200, 200, 200, 1200];
        var graph = GraphOf(
            from node in Enumerable.Range(0, 1200)
            from span in spans
            select new Edge($"{node}", $"{(node / span * span) + random.Next(span)}"));
        var tree = Communities.DetectTree(graph, new() { Levels = new LevelRange(-2, 2) }, null, Token);
        return tree.Levels.Max(level => Measures.F1(level.Cover, Groups(graph, node => node / size)));
    });

    [Fact]
    public void A_count_gives_weak_groups_whole() => AssertMean(0.88, seed =>
        F1(Planted.Generate(groups: 6, size: 200, inside: 4, outside: 1.5, seed), new() { Count = (6, 6), Keep = Keep.All }));

    [Fact]
    public void Three_known_members_name_each_group() => AssertMean(0.87, seed =>
    {
        var (graph, truth) = Planted.Generate(groups: 6, size: 200, inside: 4, outside: 1.5, seed).Build();
        var known = truth.Sets.SelectMany((set, group) => set.Take(3).Select(node => (graph.NameOf(node), $"{group}")));
        var cover = Detect(graph.WithKnownGroups(known), new() { Count = (6, 6), Keep = Keep.All });
        return truth.Sets.SelectMany((set, group) => set.Select(node => IsIn(node, $"{group}"))).Average(isRight => isRight ? 1 : 0);

        bool IsIn(int node, string group) => cover.PrimaryOf(node) >= 0 && cover.GroupOf(cover.PrimaryOf(node)) == group;
    });

    [Fact]
    public void The_check_of_a_move_tells_a_right_gain_from_a_wrong_one()
    {
        var graph = GraphOf(BowTie);
        var blocks = new ContractedGraph(graph.Adjacency);
        var objective = new Objective(blocks.Whole());
        var partition = Partition.Singletons(blocks);
        int node = graph.IndexOf("a1"), neighbour = graph.IndexOf("a2");
        double gain = objective.Score(blocks[node].With(blocks[neighbour], link: 1)) - (2 * objective.Score(blocks[node]));
        MoveCheck.Verify(partition, objective, node, to: neighbour, gain);
        Assert.Throws<System.Diagnostics.UnreachableException>(() => MoveCheck.Verify(partition, objective, node, to: neighbour, gain + 0.1));
    }

    private static void AssertMean(double floor, Func<int, double> scoreOfSeed) =>
        Assert.InRange(Enumerable.Range(0, Seeds).Average(scoreOfSeed), floor, 1);

    private static double F1(Synthetic planted, DetectionOptions? options = null)
    {
        var (graph, truth) = planted.Build();
        return Measures.F1(Detect(graph, options), truth);
    }

    /// <summary>The groups of a graph whose names are numbers.</summary>
    private static Cover Groups(Graph graph, Func<int, int> groupOf) =>
        Cover.Of(graph, Enumerable.Range(0, graph.NodeCount).GroupBy(node => groupOf(int.Parse(graph.NameOf(node), provider: null))));
}
