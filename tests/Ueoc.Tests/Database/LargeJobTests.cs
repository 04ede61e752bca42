using Ueoc.Benchmarks.Generators;
using Ueoc.Neo4j;
using Ueoc.Neo4j.Running;
using Ueoc.Worker.Output;

namespace Ueoc.Tests.Database;

/// <summary>What is done differently for a large job, with a client to which every job is large.</summary>
public sealed class LargeJobTests : DatabaseTest
{
    private JobOptions Tree => new()
    {
        Name = Job,
        Labels = [Label],
        Types = [Type],
        Key = "name",
        Detection = new DetectionOptions { Levels = LevelRange.All },
    };

    [Fact]
    public async Task A_node_is_explained_from_its_surroundings_as_from_the_whole_job()
    {
        await LoadGraphAsync();
        await Large().RunAsync(Tree, Token);
        foreach (string node in Enumerable.Range(0, 40).Select(node => $"{node * 7}").Concat(["alone", "pair1"]))
            Assert.Equal(TextOf(await Whole().ExplainAsync(node, Tree, null, Token)), TextOf(await Large().ExplainAsync(node, Tree, null, Token)));
        await Assert.ThrowsAsync<InputException>(() => Large().ExplainAsync("nobody", Tree, null, Token));
    }

    [Fact]
    public async Task Of_a_community_that_is_too_large_to_read_the_figures_are_the_same_or_left_out()
    {
        await LoadGraphAsync();
        await Large().RunAsync(Tree, Token);
        foreach (string node in Enumerable.Range(0, 10).Select(node => $"{node * 7}"))
        {
            var whole = (await Whole().ExplainAsync(node, Tree, null, Token)).Communities;
            var local = await Large(mostMembersRead: 2).ExplainAsync(node, Tree, null, Token);
            Assert.False(local.HasGraphChanged);
            Assert.Equal(whole.Select(FactsOf).Order(), local.Communities.Select(FactsOf).Order());
            Assert.Equal(whole.Where(tie => tie.IsPrimary).Select(EvidenceOf), local.Communities.Where(tie => tie.IsPrimary).Select(EvidenceOf));
            Assert.All(local.Communities, tie => Assert.Null(tie.Caption));
            Assert.All(local.Communities.Where(tie => !tie.IsPrimary).Append(local.Nearest), tie => Assert.Null(tie?.Evidence));
        }

        static (long, int, double, int) FactsOf(Tie tie) => (tie.Id, tie.Size, tie.Strength, tie.Neighbours.Count);
        static double? EvidenceOf(Tie tie) => tie.Evidence is { } nats ? Math.Round(nats, 6) : null;
    }

    [Theory]
    [InlineData("MATCH (a:Character {name: 'alone'}), (b:Character {name: 'pair1'}) CREATE (a)-[:MEETS]->(b)")]
    [InlineData("""
        MATCH (a:Character {name: '0'})-[r:MEETS]-()-[:MEMBER_OF]->({level: 0})<-[:MEMBER_OF]-(a), (b:Character {name: 'alone'})
        WITH a, b, r LIMIT 1 DELETE r CREATE (a)-[:MEETS]->(b)
        """)]
    public async Task An_explanation_notices_another_count_of_relationships_and_any_change_nearby(string change)
    {
        await LoadGraphAsync();
        await Large().RunAsync(Tree, Token);
        await QueryAsync(change);
        Assert.True((await Large().ExplainAsync("0", Tree, null, Token)).HasGraphChanged);
    }

    [Theory]
    [InlineData("MATCH (:Character)-[m:MEMBER_OF]->() SET m.strength = -1")]
    [InlineData("MATCH (:UeocCommunity {job: 'default'})-[r:PART_OF]->() DELETE r")]
    [InlineData("""
        MATCH (:Character {name: '0'})-[m:MEMBER_OF]->(c), (other:Character {name: 'alone'})
        CREATE (other)-[moved:MEMBER_OF]->(c) SET moved = properties(m) DELETE m
        """)]
    public async Task A_rerun_on_the_same_graph_repairs_what_somebody_has_damaged(string damage)
    {
        await LoadGraphAsync();
        await Large().RunAsync(Tree, Token);
        string[] whole = [.. await SnapshotAsync(), .. await StoredRowsAsync()];
        await QueryAsync(damage);
        await Large().RunAsync(Tree, Token);
        Assert.Equal(whole, (string[])[.. await SnapshotAsync(), .. await StoredRowsAsync()]);
    }

    private static string TextOf(Explanation explanation) => Json.Indented(new ExplanationJson(explanation));

    private UeocClient Whole() => Backend.Connect(Server.Connection);

    private UeocClient Large(long mostMembersRead = long.MaxValue)
    {
        var client = Whole();
        client.LargeJobs = new LargeJobs(LeastMemberships: 1, mostMembersRead);
        return client;
    }

    private Task LoadGraphAsync() => LoadAsync([.. EdgesOf(new Lfr(400, 0.2, 20, 0.1, 1).Generate()), new("alone", "alone"), new("pair1", "pair2")]);
}
