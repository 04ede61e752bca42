using Ueoc.TestServer;

namespace Ueoc.Tests.Database;

/// <summary>Nodes that are deleted or changed between a run's read and its write.</summary>
public sealed class DeletionTests : DatabaseTest
{
    private const string Remake = """
        WITH n, n.name AS name, [(n)-[:MEETS]-(other) | other] AS others DETACH DELETE n
        CREATE (again:Character {name: name}) FOREACH (other IN others | CREATE (again)-[:MEETS]->(other))
        """;

    private string ChangesFile => Files["changes.csv"];

    [Theory]
    [InlineData("DETACH DELETE n CREATE (:Product {name: 'stranger'})")]
    [InlineData("REMOVE n:Character SET n:Product")]
    [InlineData("SET n.name = 'stranger'")]
    public async Task A_node_that_is_not_what_was_read_is_skipped_and_reported(string change)
    {
        await LoadAsync(Necklace(3));
        var outcome = await RunWhileAsync($"MATCH (n:Character {{name: 'g0_6'}}) {change}", "--quiet");

        Assert.Equal([SetOf(Names("g0_", 5)), SetOf(Names("g1_", 6)), SetOf(Names("g2_", 6))], await StoredSetsAsync());
        Assert.Equal([3, 0, 0, 17, 0, 0], outcome.Changes);
        Assert.Equal("""{"nodes":1,"memberships":1}""", JsonValues.Write(outcome.Summary["skipped"]));
        Assert.Contains("skipped", Assert.Single(outcome.Error.Split('\n', StringSplitOptions.RemoveEmptyEntries)), StringComparison.Ordinal);
        Assert.Equal(17, ChangedNodes().Length);
        Assert.DoesNotContain("g0_6", ChangedNodes());
        Assert.Equal(
            ["17 1 1"],
            await RowsAsync("MATCH (r:UeocRun {job: 'default'}) RETURN r.membershipsAdded, r.nodesSkipped, r.membershipsSkipped"));
    }

    [Theory]
    [InlineData("")]
    [InlineData("--batch-size 4")]
    public async Task Updates_and_removals_of_deleted_nodes_are_skipped_too(string flags)
    {
        await LoadAsync(Necklace(6));
        (await RunAsync()).Succeeded();
        await QueryAsync("MATCH (:Character {name: 'g0_6'})-[r:MEETS]-() DELETE r");
        await QueryAsync("MATCH (n:Character {name: 'g1_6'}) REMOVE n:Character SET n:Product");
        var planned = (await RunAsync("--dry-run")).Changes;

        const string Delete = "MATCH (n)-[:MEMBER_OF {job: 'default'}]->() WHERE n.name IN ['g0_5', 'g0_6', 'g1_6'] DETACH DELETE n";
        var outcome = await RunWhileAsync(Delete, Words(flags));
        Assert.Equal([.. planned.Take(4), planned[4] - 1, 0], outcome.Changes);
        Assert.Equal("""{"nodes":3,"memberships":3}""", JsonValues.Write(outcome.Summary["skipped"]));
        Assert.Empty(ChangedNodes());
    }

    [Theory]
    [InlineData("DETACH DELETE n", "--no-incremental")]
    [InlineData("DETACH DELETE n", "--tolerance 0.5")]
    [InlineData(Remake, "--no-incremental")]
    [InlineData(Remake, "")]
    [InlineData(Remake, "--tolerance 0.5 --levels all")]
    public async Task The_next_run_mends_what_was_skipped_and_lists_who_is_back(string change, string flags)
    {
        await LoadAsync(Necklace(3));
        (await RunWhileAsync($"MATCH (n:Character {{name: 'g0_6'}}) {change}", Words(flags))).Succeeded();

        var next = await RunAsync([.. Words(flags), "--changes", ChangesFile]);
        Assert.Equal(0L, next.Summary.Map("skipped")!["nodes"]);
        Assert.Equal(change == Remake ? ["g0_6"] : [], ChangedNodes().Distinct());
        await AssertExactAsync(Words(flags));
    }

    [Fact]
    public async Task A_node_that_is_made_again_between_two_levels_gets_all_of_them_back()
    {
        string[] flags = ["--levels", "all"];
        await LoadAsync(Hierarchy);
        (await RunAsync(flags)).Succeeded();
        string[] expected = await StoredRowsAsync();
        foreach (int batches in (int[])[1, 4, 7])
        {
            (await Ueoc.RunAsync("clean", "--job", Job)).Succeeded();
            int commits = 0;
            bool IsDue(Packet packet) => (commits += packet is { InWrite: true, IsCommit: true } ? 1 : 0) == batches && packet.IsBegin;
            const string Change = $"MATCH (n:Character) WHERE n.name IN ['5', '150', '300'] {Remake}";
            (await RunAroundAsync(packet => IsDue(packet) || commits > batches, Change, [.. Run, .. flags, "--batch-size", "80"])).Succeeded();

            (await RunAsync(flags)).Succeeded();
            Assert.Equal(expected, await StoredRowsAsync());
        }
    }

    [Fact]
    public async Task A_reload_during_a_first_run_does_not_block_the_next()
    {
        await LoadAsync(Necklace(3));
        Assert.Equal([3, 0, 0, 0, 0, 0], (await RunWhileAsync("MATCH (n:Character) DETACH DELETE n")).Changes);
        await LoadAsync(Necklace(3));
        Assert.Equal(18, (await RunAsync()).Changes[3]);
        await AssertExactAsync();
    }

    [Fact]
    public async Task The_unwritten_members_of_an_interrupted_run_do_not_count_as_removed()
    {
        await LoadAsync([.. Clique(Names("a", 30)), .. Necklace(3)]);
        await RunAndKillAsync(commits: 1, "--batch-size", "5");
        await QueryAsync("MATCH (n:Character {name: 'a30'}) DETACH DELETE n");
        (await RunAsync()).Succeeded();
        await AssertExactAsync();
    }

    [Theory]
    [InlineData("Neo.ClientError.Statement.EntityNotFound")]
    [InlineData("Neo.TransientError.Transaction.Outdated")]
    [InlineData("Neo.TransientError.Transaction.DeadlockDetected")]
    public async Task A_transaction_that_keeps_colliding_gets_smaller(string code)
    {
        await LoadAsync(Necklace(12));
        await using var member = new ClusterMember(Server) { Fault = (_, parameters) => ClusterMember.MembershipsIn(parameters) > 10 ? code : null };
        var outcome = await member.Ueoc.RunAsync(Run);

        Assert.Equal([12, 0, 0, 72, 0, 0], outcome.Changes);
        Assert.Contains("batches of", outcome.Error, StringComparison.Ordinal);
        Assert.Single(member.Statements, cypher => cypher.Contains("AS neighbours", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("--levels all --no-incremental")]
    [InlineData("--levels all --tolerance 0.02")]
    [InlineData("--caption name")]
    public async Task Runs_finish_beside_an_application_that_replaces_nodes(string flags)
    {
        await LoadAsync(Hierarchy);
        var (_, _, tally) = await new Churn(Server, Label, Type).DuringAsync(perSecond: 30, async () =>
        {
            for (int run = 0; run < 8; run++) (await RunAsync(Words(flags))).Succeeded();
            return true;
        });
        Assert.NotEqual(0, tally.Replaced);

        (await RunAsync(Words(flags))).Succeeded();
        await AssertExactAsync(Words(flags));
    }

    private static string[] Words(string flags) => flags.Split(' ', StringSplitOptions.RemoveEmptyEntries);

    private string[] ChangedNodes() => [.. File.ReadLines(ChangesFile).Skip(1).Select(row => row.Split(',')[0])];

    /// <summary>A run whose write begins just after a change.</summary>
    private Task<Outcome> RunWhileAsync(string change, params string[] flags) =>
        RunAroundAsync(packet => packet.Has("n.ueocLock"), change, [.. Run, "--changes", ChangesFile, .. flags]);

    /// <summary>Each community's numbers are what Cypher counts for its members, and another run has nothing to do.</summary>
    private async Task AssertExactAsync(params string[] flags)
    {
        Assert.Empty(await RowsAsync("""
            MATCH (c:UeocCommunity {job: 'default'}) WITH c, [(n)-[:MEMBER_OF]->(c) | n] AS members
            OPTIONAL MATCH (c)<-[:MEMBER_OF]-(n)-[:MEETS]-(other)
            WITH c, size(members) AS size, count(other) AS volume, sum(CASE WHEN other IN members THEN 0 ELSE 1 END) AS boundary
            WHERE c.size <> size OR c.volume <> volume OR c.boundary <> boundary
            RETURN c.id, c.size, size, c.volume, volume, c.boundary, boundary
            """));
        Assert.Equal(NoChanges, (await RunAsync(flags)).Changes);
    }
}
