using Ueoc.Benchmarks.Generators;
using Ueoc.Neo4j;
using Ueoc.Neo4j.Model;
using Ueoc.Neo4j.Planning;

namespace Ueoc.Tests.Planning;

public sealed class PlannerTests
{
    [Fact]
    public void A_plan_turns_any_stored_cover_into_the_new_one_and_then_has_nothing_to_do()
    {
        for (int seed = 0; seed < 200; seed++)
        {
            var graph = GraphOf(RandomEdges(seed));
            Cover before = Detect(graph, new() { Resolution = 0.5 + (seed % 3) }), after = Detect(graph);
            var stored = Store(before, [.. Enumerable.Range(1, before.Communities.Count).Select(id => (long)id)], graph);
            long[] ids = new Lineage(stored, after).Ids(lastId: 1000);
            var plan = Planner.Plan(stored, after, ids);

            var members = stored
                .SelectMany(community => community.Members.Select(member => (community.Id, Member: member)))
                .ToDictionary(pair => pair.Member.Relationship);
            foreach (var (place, step) in plan.Steps.Index())
            {
                var written = new StoredMember(
                    0,
                    (int)step.Target,
                    plan.Measures.GetValueOrDefault(step.Community).Conductance,
                    step.Strength,
                    step.Primary);
                if (step.Edit == Edit.RemoveMembership) Assert.True(members.Remove(step.Target));
                if (step.Edit == Edit.UpdateMembership)
                    members[step.Target] = (step.Community, written with { Node = members[step.Target].Member.Node });
                if (step.Edit == Edit.AddMembership) members.Add(-1 - place, (step.Community, written));
                if (step.Edit == Edit.RemoveCommunity) Assert.DoesNotContain(members.Values, pair => pair.Id == step.Community);
            }

            var wanted = Store(after, ids, graph);
            Assert.Equal(
                wanted
                    .SelectMany(community => community.Members.Select(member => (community.Id, member with { Relationship = 0 })))
                    .ToHashSet(),
                members.Values.Select(pair => (pair.Id, pair.Member with { Relationship = 0 })).ToHashSet());
            Assert.Equal(ids, new Lineage(wanted, after).Ids(lastId: 2000));
            Assert.Empty(Planner.Plan(wanted, after, ids).Steps);
        }
    }

    [Fact]
    public void Batches_end_between_communities_unless_one_alone_is_too_large()
    {
        var plan = Planner.Plan([], Detect(GraphOf(Necklace(3))), [1, 2, 3]);
        Assert.Equal([7, 14, 21, 5], (int[])[plan.BatchEnd(0, 10), plan.BatchEnd(0, 20), plan.BatchEnd(7, 14), plan.BatchEnd(0, 5)]);
    }

    [Fact]
    public void Incremental_runs_are_steady_and_stay_accurate_on_a_generated_graph() =>
        AssertIncremental(new Lfr(5000, 0.3, 20, 0.1, 1).Generate().Build().Truth);

    [Fact]
    public void Incremental_runs_are_steady_and_stay_accurate_on_DBLP() => AssertIncremental(TruthOf(Published("real/com-dblp"), "real/com-dblp"));

    [Fact]
    public void An_incremental_run_finds_a_new_community_and_follows_a_split_and_a_merge()
    {
        string[] p = Names("p", 7), q = Names("q", 6);
        Edge[][] stages =
        [
            Necklace(6),
            [.. Necklace(6), .. Clique([.. p, .. q])],
            [.. Necklace(6), .. Clique(p), .. Clique(q), new("p1", "q1")],
            [.. Necklace(6), .. Clique([.. p, .. q])],
        ];
        var cover = Detect(GraphOf(stages[0]));
        foreach (var graph in stages.Select(GraphOf))
        {
            cover = Incremental.Detect(graph, Store(cover, Numbers(cover), graph), false, new(), null, Token);
            Assert.Equal(Sets(Detect(graph)), Sets(cover));
        }
    }

    [Theory]
    [InlineData("a\\u0060) RETURN 42 //")]
    [InlineData("")]
    public void An_identifier_that_could_leave_its_quotes_is_refused(string name) => Assert.Throws<InputException>(() => Identifier.Quote(name));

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
            var stored = Store(cover, Numbers(cover), graph);
            cover = Incremental.Detect(graph, stored, false, new(), null, Token);
            var plan = Planner.Plan(stored, cover, new Lineage(stored, cover).Ids(stored.Count));
            Assert.InRange((double)plan.KeptMemberships / plan.FormerMemberships, 0.95, 1);
            TestContext.Current.TestOutputHelper!.WriteLine($"kept {(double)plan.KeptMemberships / plan.FormerMemberships:0.000}");
        }

        truth = Cover.Of(graph, truth.Communities.Select(community => community.Members));
        var (fresh, reworked) = (Measures.F1(Detect(graph), truth), Measures.F1(cover, truth));
        TestContext.Current.TestOutputHelper!.WriteLine($"F1 {reworked:0.000}, fresh {fresh:0.000}");
        Assert.Equal(fresh, reworked, 0.02);
    }

    private static long[] Numbers(Cover cover) => [.. cover.Communities.Select((_, index) => index + 1L)];

    private static List<StoredCommunity> Store(Cover cover, long[] ids, Graph today) =>
    [
        .. cover.Communities.Select((community, index) => new StoredCommunity(
            ids[index],
            new Measured(community.Members.Count, community.Conductance, community.Volume, community.Boundary),
                        [
                            .. community.Members.Zip(community.Strengths, (node, strength) =>
                                new StoredMember(
                                    (ids[index] << 32) + node,
                                    today.IndexOf(cover.Graph.NameOf(node)),
                                    community.Conductance,
                                    strength,
                                    cover.PrimaryOf(node) == index)),
                        ])),
    ];
}
