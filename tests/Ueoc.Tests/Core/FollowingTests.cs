using Ueoc.Benchmarks.Generators;

namespace Ueoc.Tests.Core;

/// <summary>Carrying a cover on to a changed graph.</summary>
public sealed class FollowingTests
{
    private static readonly Edge[] Triangle = Clique("t1", "t2", "t3");

    [Theory]
    [InlineData(-1)]
    [InlineData(0)]
    [InlineData(1)]
    public void An_unchanged_component_keeps_its_communities_whichever_run_came_before(int level)
    {
        var options = new DetectionOptions { Level = level };
        for (int seed = 0; seed < 12; seed++)
        {
            Edge[] first = seed % 2 == 0 ? [.. EdgesOf(new Lfr(400, 0.35, 10, 0.1, seed).Generate())] : RandomEdges(seed, 400);
            Edge[] second = Rewired(first, 0.05, seed);
            var detected = Detect(GraphOf(first), options);
            var followed = Follow(second, detected, Form.State, options);
            foreach (var (edges, cover) in ((Edge[], Cover)[])[(first, detected), (second, followed)])
            {
                Assert.Equal(Sets(cover), Sets(Follow(edges, cover, Form.State, options)));
                if (cover.Communities.Count == 0) continue;
                Assert.Equal([.. Sets(cover), "t1 t2 t3"], Sets(Follow([.. edges, .. Triangle], cover, Form.State, options)));
            }
        }
    }

    [Fact]
    public void Births_splits_merges_and_deaths_happen_and_ids_stay_with_their_groups()
    {
        string[] p = Names("p", 7), q = Names("q", 6);
        (Edge[] Edges, long[] Ids)[] stages =
        [
            ([.. Clique([.. p, .. q])], [7]),
            ([.. Clique(p), .. Clique(q), new("p1", "q1")], [7, 8]),
            ([.. Clique([.. p, .. q])], [7]),
            ([.. p.Concat(q).Select((node, index) => new Edge(node, $"g{index % 6}_{(index / 6) + 3}"))], []),
        ];
        var cover = Detect(GraphOf(Necklace(6)));
        foreach (var (edges, ids) in stages)
        {
            var graph = GraphOf([.. Necklace(6), .. edges]);
            cover = Communities.Follow(graph, cover, cancellationToken: Token);
            Assert.Equal(Sets(Detect(graph)), Sets(cover));
            Assert.Equal([1, 2, 3, 4, 5, 6, .. ids], cover.Ids.Order());
        }
    }

    [Theory]
    [InlineData(10)]
    [InlineData(900)]
    public void A_community_that_drifts_apart_splits_in_a_small_graph_and_in_a_large_one(int others)
    {
        string[] p = Names("p", 16), q = Names("q", 14);
        Edge[] across = Join(p, q);
        Edge[] rest = [.. Necklace(others, 20), .. Clique(p), .. Clique(q), .. p.Concat(q).Select(node => new Edge(node, "g0_5"))];
        new Random(1).Shuffle(across);
        var cover = Detect(GraphOf([.. rest, .. across]));
        for (int left = across.Length - 16; left >= 0; left -= 16) cover = Follow([.. rest, .. across[..left]], cover, Form.Csv);
        Assert.NotEqual(cover.PrimaryOf(cover.Graph.IndexOf("p1")), cover.PrimaryOf(cover.Graph.IndexOf("q1")));
        Assert.Equal(others + 2, cover.Communities.Count);
    }

    [Theory]
    [InlineData(Form.State)]
    [InlineData(Form.Csv)]
    [InlineData(Form.Lines)]
    public void A_community_is_born_among_outliers_although_no_strength_changes(Form form)
    {
        Edge[] noise = [.. ChanceTests.Chance(2000, 4, 1)];
        Edge[] rings = [.. Necklace(10, 8), new("g0_5", "1")];
        var before = Detect(GraphOf([.. noise, .. rings]));
        var graph = before.Graph;
        bool IsOutlier(int node) => before.PrimaryOf(node) < 0;
        string[] ring =
        [
            .. Enumerable.Range(0, graph.NodeCount)
                .Where(node => IsOutlier(node) && graph.Adjacency.Neighbours(node).ToArray().All(IsOutlier))
                .Take(10)
                .Select(graph.NameOf),
        ];

        var after = Follow([.. noise, .. rings, .. Clique(ring)], before, form);
        Assert.Equal(10, ring.Length);
        Assert.Single(after.Communities, born => ring.All(name => born.Members.Contains(graph.IndexOf(name))) && born.Members.Count < 20);
    }

    [Fact]
    public void The_penalty_decides_how_much_moves()
    {
        Edge[] edges = [.. EdgesOf(new Lfr(1000, 0.5, 20, 0.1, 1).Generate())], changed = Rewired(edges, 0.15, 1);
        var cover = Detect(GraphOf(edges));
        double[] lost = [.. ((double[])[8, 2, 0]).Select(price => Follow(changed, cover, Form.Csv, new() { Steadiness = price }).LostShare!.Value)];
        Assert.True(lost[0] < lost[1] && lost[1] < lost[2], string.Join(' ', lost));
    }

    [Fact]
    public void A_cover_at_a_high_resolution_is_followed()
    {
        var options = new DetectionOptions { Resolution = 8 };
        Edge[] edges = [.. EdgesOf(Planted.Generate(4, 200, 5, 1, seed: 1))];
        Edge[] changed = Rewired(edges, 0.01, 1);
        var cover = Detect(GraphOf(edges), options);
        Assert.InRange(cover.Communities.Count, 20, 400);
        Assert.InRange(Follow(changed, cover, Form.Csv, options).LostShare!.Value, 0, 0.1);
    }

    [Fact]
    public void A_graph_that_turns_into_another_ends_with_the_others_groups()
    {
        Synthetic from = new Lfr(1000, 0.3, 20, 0.1, 1).Generate(), to = new Lfr(1000, 0.3, 20, 0.1, 2).Generate();
        Edge[] old = [.. EdgesOf(from)], young = [.. EdgesOf(to)];
        new Random(1).Shuffle(old);
        new Random(2).Shuffle(young);
        var cover = Detect(GraphOf(old));
        for (int step = 1; step <= 100; step++)
            cover = Follow([.. old[(old.Length * step / 100)..], .. young[..(young.Length * step / 100)]], cover, Form.Csv);

        var truth = Cover.Of(cover.Graph, to.Build().Truth.Communities.Select(community => community.Members));
        Assert.Equal(Measures.OverlappingNmi(Detect(cover.Graph), truth), Measures.OverlappingNmi(cover, truth), 0.03);
    }

    [Theory]
    [InlineData(-1, 10)]
    [InlineData(0, 40)]
    [InlineData(5, 40)]
    public void A_level_is_kept_and_a_node_that_changes_its_group_moves(int level, int communities)
    {
        var options = new DetectionOptions { Level = level };
        Edge[] moved = [.. Hierarchy.Where(edge => edge.Source != "5" && edge.Target != "5"), .. Join(["5"], Names("", 8, first: 200))];
        var cover = Follow(moved, Detect(GraphOf(Hierarchy), options), Form.State, options);
        Assert.Equal((communities, 1.0 / 320), (cover.Communities.Count, cover.LostShare));
        Assert.Equal(cover.PrimaryOf(cover.Graph.IndexOf("200")), cover.PrimaryOf(cover.Graph.IndexOf("5")));
    }

    [Fact]
    public void Any_earlier_sets_lead_to_one_sound_cover_on_any_number_of_threads()
    {
        for (int seed = 0; seed < 152; seed++)
        {
            // The last two are large enough for threads to share the work.
            var graph = seed < 150 ? GraphOf(RandomEdges(seed)) : Scenario.Large(0).Today;
            var earlier = seed < 150 ? GraphOf(RandomEdges(seed + 1)) : Scenario.Large(2).Today;
            var random = new Random(seed);
            var previous = seed % 2 == 0 ? Detect(earlier) : Cover.Of(earlier, Enumerable.Range(0, random.Next(8))
                .Select(_ => Enumerable.Range(0, earlier.NodeCount).Where(_ => random.Next(4) == 0).ToArray()));
            var options = new DetectionOptions { Level = (seed % 5) - 2, Steadiness = seed % 3, Threads = 1 };
            var cover = Communities.Follow(graph, previous, options, null, Token);

            Assert.Equal(Sets(cover), Sets(Communities.Follow(graph, previous, options with { Threads = 4 }, null, Token)));
            Assert.All(cover.Communities, community => Assert.True(community.Members.Count >= 3 && community.Strengths.Min() > 0));
            var members = Pairs(previous);
            Assert.All(cover.Changes, change =>
                Assert.True(change.Joined ? members.Add((change.Community, change.Node)) : members.Remove((change.Community, change.Node))));
            Assert.Equal(Pairs(cover), members);
            var hadCommunity = Pairs(previous).Select(pair => pair.Node).ToHashSet();
            Assert.All(cover.Ids.Intersect(previous.Ids), id =>
            {
                var then = Pairs(previous).Where(pair => pair.Id == id).ToList();
                var now = members.Where(pair => pair.Id == id && hadCommunity.Contains(pair.Node)).ToList();
                Assert.True(then.Intersect(now).Count() * 2 >= then.Union(now).Count());
            });
        }

        static HashSet<(long Id, string Node)> Pairs(Cover cover) =>
            [.. cover.Ids.Zip(cover.Communities).SelectMany(pair => pair.Second.Members.Select(node => (pair.First, cover.Graph.NameOf(node))))];
    }

    [Theory]
    [InlineData("email")]
    [InlineData("facebook_combined")]
    [InlineData("word_association")]
    public void Rewiring_a_hundredth_of_a_real_graph_loses_under_a_hundredth(string name)
    {
        var graph = Published($"real/{name}");
        Edge[] edges =
        [
            .. Enumerable.Range(0, graph.NodeCount).SelectMany(a => graph.Adjacency.Neighbours(a).ToArray()
                .Where(b => b > a).Select(b => new Edge(graph.NameOf(a), graph.NameOf(b)))),
        ];
        Assert.InRange(Follow(Rewired(edges, 0.01, 1), Detect(graph), Form.Csv).LostShare!.Value, 0, 0.01);
    }

    [Fact]
    public void Thirty_real_days_lose_little_and_stay_right()
    {
        var (covers, scores) = (new List<Cover>(), new List<double>());
        foreach (string day in Enumerable.Range(7, 24).Select(number => $"drift/travian_messages/day{number:00}"))
        {
            var graph = Published(day);
            covers.Add(covers is [.., var last] ? Communities.Follow(graph, last, cancellationToken: Token) : Detect(graph));
            scores.Add(Measures.F1(covers[^1], TruthOf(graph, day)));
        }

        Assert.InRange(covers.Average(cover => cover.LostShare)!.Value, 0, 0.04);
        Assert.InRange(scores.Average(), 0.61, 1);
    }

    [Fact]
    public void Incremental_runs_are_steady_and_stay_accurate_on_a_generated_graph() =>
        AssertIncremental(new Lfr(5000, 0.3, 20, 0.1, 1).Generate().Build().Truth);

    [Fact]
    public void Incremental_runs_are_steady_and_stay_accurate_on_DBLP() => AssertIncremental(TruthOf(Published("real/com-dblp"), "real/com-dblp"));

    /// <summary>Ten rounds in which 1% of the edges get a new far end.</summary>
    private static void AssertIncremental(Cover truth)
    {
        var (graph, random) = (truth.Graph, new Random(1));
        var edges = Enumerable
            .Range(0, graph.NodeCount)
            .SelectMany(a => graph.Adjacency.Neighbours(a).ToArray().Where(b => b > a).Select(b => (a, b)))
            .ToArray();
        var cover = Detect(graph);
        for (int round = 0; round < 10; round++)
        {
            for (int moved = 0; moved < edges.Length / 100; moved++) edges[random.Next(edges.Length)].b = random.Next(graph.NodeCount);
            graph = GraphOf(
                edges
                    .Concat(Enumerable.Range(0, graph.NodeCount).Select(node => (a: node, b: node)))
                    .Select(edge => new Edge(truth.Graph.NameOf(edge.a), truth.Graph.NameOf(edge.b))));
            double before = cover.Memberships.Count;
            cover = Communities.Follow(graph, cover, cancellationToken: Token);
            Assert.InRange(1 - (cover.Changes.Count(change => !change.Joined) / before), 0.95, 1);
        }

        truth = Cover.Of(graph, truth.Communities.Select(community => community.Members));
        Assert.Equal(Measures.F1(Detect(graph), truth), Measures.F1(cover, truth), 0.02);
    }

    /// <summary>Follows a cover as a file has it.</summary>
    private static Cover Follow(Edge[] edges, Cover previous, Form form, DetectionOptions? options = null) =>
        Scenario.Follow(GraphOf(edges), CoverTree.Of(previous), form, options ?? new DetectionOptions()).Main.Cover;
}
