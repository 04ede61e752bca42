using Ueoc.Benchmarks.Generators;

namespace Ueoc.Tests.Core;

public sealed class LocalMethodTests
{
    [Fact]
    public void Two_cliques_that_share_a_node_both_hold_it() => Assert.Equal(BowTieSets, Sets(Detect(GraphOf(BowTie))));

    [Theory]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(5)]
    [InlineData(10)]
    [InlineData(30)]
    public void Twenty_cliques_and_a_hub_joined_to_everyone_give_twenty(int size)
    {
        string[][] cliques = [.. Enumerable.Range(10, 20).Select(index => Names($"g{index}_", size))];
        var cover = Detect(GraphOf(cliques.SelectMany(names => Clique([.. names, "hub"]))));
        Assert.Equal(cliques.Select(SetOf), Sets(cover).Select(set => set.Replace(" hub", "", StringComparison.Ordinal)));
    }

    [Fact]
    public void A_hub_beside_very_many_communities_spoils_none()
    {
        var cover = Detect(GraphOf(Enumerable.Range(0, 50_000).SelectMany(index => Clique([.. Names($"g{index}_", 3), "hub"]))));
        Assert.Equal(50_000, cover.Communities.Count(community => community is { Members.Count: 3, Volume: 9, Boundary: 3 }));
    }

    [Fact]
    public void A_hub_in_very_many_communities_is_measured_in_each()
    {
        string[][] cliques = [.. Enumerable.Range(0, 50_000).Select(index => (string[])[.. Names($"g{index}_", 3), "hub"])];
        var cover = CoverOf(GraphOf(cliques.SelectMany(Clique)), [.. cliques.Select(SetOf)]);
        Assert.Equal(50_000, cover.Communities.Count(community => community is { Members.Count: 4, Volume: 150_009, Boundary: 149_997 }));
        Assert.Equal((300_000 + 6 - (50_000 * 144 / 600_000.0)) / 600_000, Measures.ExtendedModularity(cover), 1e-9);
    }

    [Fact]
    public void Two_K33_joined_by_an_edge_give_two()
    {
        var graph = GraphOf([.. Join(Names("a", 3), Names("b", 3)), .. Join(Names("c", 3), Names("d", 3)), new("a1", "c1")]);
        Assert.Equal(["a1 a2 a3 b1 b2 b3", "c1 c2 c3 d1 d2 d3"], Sets(Detect(graph)));
    }

    [Theory]
    [InlineData(10)]
    [InlineData(1_000_000)]
    public void A_star_is_one_community(int leaves) =>
        Assert.Equal(leaves + 1, Assert.Single(Detect(GraphOf(Join(["hub"], Names("n", leaves)))).Communities).Members.Count);

    [Theory]
    [InlineData(3)]
    [InlineData(40)]
    [InlineData(600)]
    public void A_complete_graph_is_one_community(int size) =>
        Assert.Equal([SetOf(Names("n", size))], Sets(Detect(GraphOf(Clique(Names("n", size))))));

    [Fact]
    public void An_empty_graph_isolated_nodes_and_a_single_edge_are_too_small()
    {
        Assert.Equal(CoverSummary.Nothing, CoverSummary.Of(Detect(GraphOf([]))));
        var graph = GraphOf([new("a", "b"), new("alone", "alone")]);
        Assert.Equal(CoverSummary.Nothing with { Nodes = 3, Edges = 1, Outliers = 3 }, CoverSummary.Of(Detect(graph)));
        Assert.Equal(["a b"], Sets(Detect(graph, new() { MinSize = 1 })));
    }

    [Fact]
    public void A_node_with_one_edge_to_each_of_several_groups_is_an_outlier_not_a_bridge()
    {
        var graph = GraphOf([
            .. Necklace(6, 8),
            .. Join(["stray"], ["g0_5", "g2_5", "g4_5"]),
            .. Join(["bridge"], [.. Names("g1_", 5), .. Names("g3_", 5)]),
        ]);
        var cover = Detect(graph);
        Assert.Equal((0, 2), (cover.CommunitiesOf(graph.IndexOf("stray")).Length, cover.CommunitiesOf(graph.IndexOf("bridge")).Length));
    }

    [Fact]
    public void Resolution_moves_between_the_levels_of_a_hierarchy()
    {
        var graph = GraphOf(Hierarchy);
        Assert.Equal(10, Detect(graph, new() { Resolution = 0.25 }).Communities.Count);
        Assert.Equal(40, Detect(graph, new() { Resolution = 2 }).Communities.Count);
    }

    [Fact]
    public void Resolution_and_minimum_size_work_on_a_real_graph()
    {
        var graph = GraphFile.Read(InRepository("samples/les-miserables.csv"), null, Token);
        int[] counts = [.. ((double[])[0.25, 1, 4]).Select(resolution => Detect(graph, new() { Resolution = resolution }).Communities.Count)];
        Assert.True(counts[0] < counts[1] && counts[1] < counts[2], string.Join(' ', counts));
        Assert.Equal(Sets(Detect(graph)).Where(set => set.Count(' ') >= 9), Sets(Detect(graph, new() { MinSize = 10 })));
    }

    [Fact]
    public void Threads_and_the_order_of_rows_change_nothing()
    {
        Edge[] large =
        [
            .. new Lfr(15_000, 0.3, 10, 0.2, 1)
                .Generate()
                .Edges.Select(edge => new Edge($"{edge.Item1}", $"{edge.Item2}", 1 + (edge.Item1 % 7 / 3.0))),
        ];
        foreach (var (seed, edges) in Enumerable.Range(0, 60).Select(seed => RandomEdges(seed, 400)).Append(large).Index())
        {
            var random = new Random(seed);
            Edge[] shuffled = [.. edges.Select(edge => random.Next(2) == 0 ? edge : new Edge(edge.Target, edge.Source, edge.Weight))];
            random.Shuffle(shuffled);
            var options = new DetectionOptions { Method = seed % 10 == 5 ? DetectionMethod.Paper : DetectionMethod.Local };
            Assert.Equal(
                TextOf(Detect(GraphOf(edges), options with { Threads = 1 })),
                TextOf(Detect(GraphOf(shuffled), options with { Threads = 2 + (seed % 7) })));
        }
    }

    [Fact]
    public void Communities_are_connected_distinct_and_measured_as_stored()
    {
        foreach (
            var cover in Enumerable
                .Range(0, 300)
                .Select(seed => Detect(GraphOf(RandomEdges(seed)), new() { Resolution = Math.Pow(2, (seed % 5) - 2) })))
        {
            var graph = cover.Graph.Adjacency;
            foreach (var community in cover.Communities)
            {
                var reached = new List<int> { community.Members[0] };
                for (int next = 0; next < reached.Count; next++)
                    reached.AddRange([.. graph.Neighbours(reached[next]).ToArray().Intersect(community.Members).Except(reached)]);
                Assert.Equal(community.Members, reached.Order());
                Assert.Equal(
                    community.Volume - community.Boundary,
                    community.Members.Zip(community.Strengths, (node, strength) => strength * graph.Degrees[node]).Sum(),
                    1e-6);
                Assert.Single(cover.Communities, other => other.Members.Intersect(community.Members).Count() > 0.75 * community.Members.Count);
            }
        }
    }

    [Theory]
    [InlineData(DetectionMethod.Local)]
    [InlineData(DetectionMethod.Paper)]
    public void Progress_is_reported_and_cancellation_stops_the_work(DetectionMethod method)
    {
        using var stop = new CancellationTokenSource();
        var graph = GraphOf(Necklace(100));
        Assert.Throws<OperationCanceledException>(() =>
            Communities.Detect(graph, new() { Method = method }, new Worker.Output.ProgressDisplay(_ => stop.Cancel()), stop.Token));
    }
}
