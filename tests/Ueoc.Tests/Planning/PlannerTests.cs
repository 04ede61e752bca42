using Ueoc.Core.Tracking;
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
            long[] ids = LineageOf(stored, after).Ids(lastId: 1000);
            var plan = PlanOf(stored, after.WithIds(ids));

            var members = stored
                .SelectMany(community => community.Members.Select(member => (community.Id, Member: member)))
                .ToDictionary(pair => pair.Member.Relationship);
            foreach (var (place, step) in plan.Steps.Index())
            {
                var written = new StoredMember(
                    0,
                    step.Node,
                    plan.Measures.GetValueOrDefault(step.Community).Conductance,
                    step.Strength,
                    step.Primary)
                {
                    NodeId = step.NodeId,
                };
                if (step.Edit == Edit.RemoveMembership) Assert.True(members.Remove(step.Target));
                if (step.Edit == Edit.UpdateMembership) members[step.Target] = (step.Community, written);
                if (step.Edit == Edit.AddMembership) members.Add(-1 - place, (step.Community, written));
                if (step.Edit == Edit.RemoveCommunity) Assert.DoesNotContain(members.Values, pair => pair.Id == step.Community);
            }

            var wanted = Store(after, ids, graph);
            Assert.Equal(
                wanted
                    .SelectMany(community => community.Members.Select(member => (community.Id, member with { Relationship = 0 })))
                    .ToHashSet(),
                members.Values.Select(pair => (pair.Id, pair.Member with { Relationship = 0 })).ToHashSet());
            Assert.Equal(ids, LineageOf(wanted, after).Ids(lastId: 2000));
            Assert.Empty(PlanOf(wanted, after.WithIds(ids)).Steps);
        }
    }

    [Fact]
    public void No_batch_of_any_size_leaves_a_node_with_a_part_of_its_changes()
    {
        for (int seed = 0; seed < 200; seed++)
        {
            var graph = GraphOf(RandomEdges(seed));
            Cover before = Detect(graph, new() { Resolution = 3 }), after = Detect(graph);
            var stored = Store(before, [.. before.Ids], graph);
            var plan = PlanOf(stored, after.WithIds(LineageOf(stored, after).Ids(lastId: 1000)));

            HashSet<long> written = [];
            for (int start = 0, end; start < plan.Steps.Count; start = end)
            {
                end = plan.BatchEnd(start, size: 1 + (seed % 9));
                var nodes = plan.Steps[start..end].Where(step => step.IsAboutNode).Select(step => step.NodeId).Distinct().ToList();
                Assert.All(nodes, node => Assert.True(written.Add(node), $"Seed {seed}: node {node} is in two batches."));
                Assert.True(end - start <= 1 + (seed % 9) || nodes.Count <= 1, $"Seed {seed}: a batch is larger than it must be.");
            }
        }
    }

    [Fact]
    public void A_community_has_a_successor_only_if_one_has_over_half_of_its_members()
    {
        var graph = GraphOf(Clique(Names("n", 9)));
        var stored = Store(CoverOf(graph, "n1 n2 n3", "n4 n5 n6 n7"), [1, 2], graph);
        var after = CoverOf(graph, "n2 n3 n4 n5 n8 n9", "n1 n6 n7").WithIds([3, 4]);
        Assert.Equal(new() { [1] = 3 }, Successors.Of(InputOf(stored, graph), CoverTree.Of(after)));
    }

    [Theory]
    [InlineData("a\\u0060) RETURN 42 //")]
    [InlineData("")]
    public void An_identifier_that_could_leave_its_quotes_is_refused(string name) => Assert.Throws<InputException>(() => Identifier.Quote(name));

    private static ScopeInput InputOf(List<StoredCommunity> stored, Graph graph) => new(
        new JobState(new Scope("job", null), 0),
        Subgraph.Empty with { Graph = graph, Ids = [.. Enumerable.Range(0, graph.NodeCount).Select(node => (long)node)] },
        stored);

    private static Plan PlanOf(List<StoredCommunity> stored, Cover cover) =>
        Planner.Plan(InputOf(stored, cover.Graph), CoverTree.Of(cover), new JobOptions { CommunityLabel = "none" });

    private static Lineage LineageOf(List<StoredCommunity> stored, Cover cover) =>
        new(stored.ConvertAll(community => community.AsSaved()), cover);

    private static List<StoredCommunity> Store(Cover cover, long[] ids, Graph today) =>
    [
        .. cover.Communities.Select((community, index) => new StoredCommunity(
            ids[index],
            new Measured(community.Members.Count, community.Conductance, community.Volume, community.Boundary, 1)
            {
                Certainty = Engine.CertaintyOf(cover)[index],
            },
            [
                .. community.Members.Zip(community.Strengths, (node, strength) => new StoredMember(
                    (ids[index] << 32) + node,
                    today.IndexOf(cover.Graph.NameOf(node)),
                    community.Conductance,
                    strength,
                    cover.PrimaryOf(node) == index)
                {
                    NodeId = node,
                }),
            ])),
    ];
}
