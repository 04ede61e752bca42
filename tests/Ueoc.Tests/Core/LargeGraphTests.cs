using Ueoc.Benchmarks.Generators;
using Ueoc.Core.Files;
using Ueoc.Core.Search;

namespace Ueoc.Tests.Core;

/// <summary>What is done differently for the sake of speed.</summary>
public sealed class LargeGraphTests
{
    [Fact]
    public void One_more_edge_costs_a_graph_at_most_one_try()
    {
        int[] tries = [.. Enumerable.Range(1, 700_000).Select(edges => TriesOf(Effort.For(edges)))];

        Assert.Equal([5, 4, 3, 2, 1, 0], tries.Distinct());
        Assert.Equal(tries.OrderDescending(), tries);

        static int TriesOf(Effort effort) => effort.Attempts + (effort.GrowsFreely ? 1 : 0) + (effort.IsFull ? 1 : 0);
    }

    [Fact]
    public void A_graph_that_affords_no_further_tries_gets_its_planted_groups_on_any_number_of_threads()
    {
        using var files = new Scratch();
        LargeGraph.Save(files["large"], nodes: 100_000, seed: 1);
        var graph = GraphFile.Read(files["large.edges"], null, Token);
        using var truth = File.OpenRead(files["large.cover"]);

        var cover = Detect(graph, new() { Threads = 1 });
        Assert.InRange(Measures.F1(cover, CoverReader.Read(graph, truth, "truth", null, Token)), 0.995, 1);
        Assert.Equal(cover.Sets, Detect(graph, new() { Threads = 5 }).Sets);
    }

    [Fact]
    public void A_large_graph_of_many_communities_still_has_their_parts_at_the_next_level()
    {
        // Each group is two cliques of 12 with three edges a node between them, and has one edge to the next group.
        const int Groups = 800;
        var edges = Enumerable.Range(0, Groups).SelectMany(group => (Edge[])
        [
            .. Clique(Names($"a{group}_", 12)),
            .. Clique(Names($"b{group}_", 12)),
            .. Enumerable.Range(0, 36).Select(edge => new Edge($"a{group}_{1 + (edge / 3)}", $"b{group}_{1 + (((edge / 3) + (edge % 3)) % 12)}")),
            new Edge($"a{group}_1", $"b{(group + 1) % Groups}_1"),
        ]);
        var graph = GraphOf(edges);

        Assert.False(Effort.For(graph.Adjacency).IsFull);
        string[] cliques = [.. Enumerable.Range(0, Groups).SelectMany(group => "ab".Select(side => SetOf(Names($"{side}{group}_", 12))))];
        Assert.Equal(cliques.Order(StringComparer.Ordinal), Sets(Detect(graph, new() { Level = 1 })));
    }

    [Theory]
    [InlineData(3, 60, 1)]
    [InlineData(20, 50, 2)]
    public void In_a_tree_each_hub_keeps_its_branches(int hubs, int branches, int leaves)
    {
        Edge[] TreeOf(int hub) =>
        [
            .. Names($"branch{hub}_", branches).SelectMany(branch => Join([branch], [$"hub{hub}", .. Names($"{branch}_", leaves)])),
        ];
        var trees = Enumerable.Range(0, hubs).Select(TreeOf).ToArray();
        var links = Enumerable.Range(1, hubs - 1).Select(hub => new Edge($"hub{hub - 1}", $"hub{hub}"));

        var expected = trees.Select(tree => SetOf(tree.SelectMany(edge => (string[])[edge.Source, edge.Target]).Distinct()));
        Assert.Equal(expected.Order(StringComparer.Ordinal), Sets(Detect(GraphOf([.. trees.SelectMany(tree => tree), .. links]))));
    }

    [Fact]
    public void Extended_modularity_is_the_sum_over_all_pairs()
    {
        foreach (int seed in Enumerable.Range(0, 40))
        {
            var random = new Random(seed);
            var graph = GraphOf(RandomEdges(seed, 40).Append(new Edge("n0", "n1")));
            var nodes = Enumerable.Range(0, graph.NodeCount);
            var cover = Cover.Of(graph, Enumerable.Range(0, 4).Select(_ => nodes.Where(_ => random.Next(3) == 0)));
            var rows = graph.Adjacency;
            double Term(int a, int b) => (rows.WeightBetween(a, b) - (rows.Degrees[a] * rows.Degrees[b] / rows.Volume))
                / cover.CommunitiesOf(a).Length / cover.CommunitiesOf(b).Length;

            double sum = cover.Sets.Sum(set => set.Sum(a => set.Sum(b => Term(a, b))));
            Assert.Equal(sum / rows.Volume, Measures.ExtendedModularity(cover), tolerance: 1e-9);
        }
    }

    [Fact]
    public async Task The_summary_shares_the_detections_time_out_among_its_phases()
    {
        using var files = new Scratch();
        string[] detect = ["detect", files.Write("edges.csv", Csv(Hierarchy)), "--levels", "all", "-o", files["cover.csv"], "--summary", "-"];
        var summary = (await new Shell().RunAsync(detect)).Summary;
        var phases = summary.Map("detectSeconds")!;

        Assert.Equal(
            [
                "seeding", "moving", "merging", "splitting", "regrouping", "rescuing", "overlaps", "finishing",
                "finerLevels", "coarserLevels", "tracking", "other",
            ],
            phases.Keys);
        Assert.Equal(summary.Map("seconds")!.Number("detect"), phases.Keys.Sum(phases.Number), tolerance: 0.001);
        Assert.Equal(0, phases.Number("tracking"));
    }
}
