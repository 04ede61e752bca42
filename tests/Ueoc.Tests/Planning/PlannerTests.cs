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
            var plan = Planner.Plan(stored, CoverTree.Of(after.WithIds(ids)));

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
                    step.Primary);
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
            Assert.Empty(Planner.Plan(wanted, CoverTree.Of(after.WithIds(ids))).Steps);
        }
    }

    [Fact]
    public void Batches_end_between_communities_unless_one_alone_is_too_large()
    {
        var plan = Planner.Plan([], CoverTree.Of(Detect(GraphOf(Necklace(3)))));
        Assert.Equal([7, 14, 21, 5], (int[])[plan.BatchEnd(0, 10), plan.BatchEnd(0, 20), plan.BatchEnd(7, 14), plan.BatchEnd(0, 5)]);
    }

    [Theory]
    [InlineData("a\\u0060) RETURN 42 //")]
    [InlineData("")]
    public void An_identifier_that_could_leave_its_quotes_is_refused(string name) => Assert.Throws<InputException>(() => Identifier.Quote(name));

    private static Lineage LineageOf(List<StoredCommunity> stored, Cover cover) =>
        new(stored.ConvertAll(community => community.AsSaved()), cover);

    private static List<StoredCommunity> Store(Cover cover, long[] ids, Graph today) =>
    [
        .. cover.Communities.Select((community, index) => new StoredCommunity(
            ids[index],
            new Measured(community.Members.Count, community.Conductance, community.Volume, community.Boundary, 1)
            {
                Certainty = Communities.CertaintyOf(cover)[index],
            },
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
