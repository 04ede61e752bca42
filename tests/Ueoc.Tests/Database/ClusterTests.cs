using Ueoc.Neo4j.Store;

namespace Ueoc.Tests.Database;

/// <summary>What only clusters and roles do. Scripted members stand in for them, and the real server runs their statements.</summary>
public sealed class ClusterTests : DatabaseTest
{
    [Theory]
    [Trait("Client", "BuiltIn")]
    [InlineData("csv")]
    [InlineData("graphml")]
    public async Task An_export_stays_with_one_reader_and_follows_a_bookmark_of_the_leader(string format)
    {
        await LoadAsync(BowTie);
        (await RunAsync()).Succeeded();
        await using ClusterMember leader = new(Server), one = new(Server), other = new(Server), third = new(Server);
        leader.Readers = [one, other, third];
        (await leader.Ueoc.RunAsync("export", "--job", Job, "--format", format)).Succeeded();

        var reader = Assert.Single(leader.Readers, member => !member.Begun.IsEmpty);
        var bookmarks = reader.Begun.Select(begun => Assert.Single(begun.List<string>("bookmarks")).Split('/')[0]);
        Assert.Equal([leader.Address, .. Enumerable.Repeat(reader.Address, reader.Begun.Count - 1)], bookmarks);
        Assert.Equal([Statements.Get("now")], leader.Statements);
    }

    [Fact]
    public async Task A_database_without_a_leader_can_be_read()
    {
        await LoadAsync(BowTie);
        (await RunAsync()).Succeeded();
        await using var member = new ClusterMember(Server) { IsLeaderless = true };
        var outcome = (await member.Ueoc.RunAsync("export", "--job", Job)).Succeeded();
        Assert.Equal(((await Ueoc.RunAsync("export", "--job", Job)).Output, ""), (outcome.Output, outcome.Error));
    }

    [Fact]
    public async Task A_new_leader_behind_the_same_address_makes_a_run_start_over()
    {
        await LoadAsync(BowTie);
        int asked = 0;
        await using var member = new ClusterMember(Server)
        {
            Rewrite = cypher => cypher == Statements.Get("server-identity") && asked++ == 0 ? "RETURN '1@old' AS process, 1 AS started" : cypher,
        };
        Assert.Contains("leader has changed from 1@old", (await member.Ueoc.RunAsync(Run)).Succeeded().Error, StringComparison.Ordinal);
        Assert.Equal(BowTieSets, await StoredSetsAsync());
    }

    [Theory]
    [InlineData("Neo.ClientError.Security.Forbidden")]
    [InlineData("Neo.ClientError.Procedure.ProcedureNotFound")]
    public async Task A_server_that_will_not_say_who_it_is_or_its_timeout_is_written_to_all_the_same(string code)
    {
        await LoadAsync(BowTie);
        string[] questions = [Statements.Get("server-identity"), Statements.Get("show-timeout")];
        await using var member = new ClusterMember(Server) { Fault = (cypher, _) => questions.Contains(cypher) ? code : null };
        Assert.DoesNotContain("trying again", (await member.Ueoc.RunAsync(Run)).Succeeded().Error, StringComparison.Ordinal);
        Assert.Equal(BowTieSets, await StoredSetsAsync());
    }

    [Theory]
    [InlineData("2s", 2_000)]
    [InlineData("1s500ms", 1_500)]
    [InlineData("1m 30s", 90_000)]
    [InlineData("0s", 300_000)]
    [InlineData("2h", 300_000)]
    public async Task A_write_asks_for_no_more_time_than_the_administrator_allows(string setting, long longest)
    {
        await LoadAsync(BowTie);
        await using var member = new ClusterMember(Server)
        {
            Rewrite = cypher => cypher == Statements.Get("show-timeout") ? $"RETURN '{setting}' AS value" : cypher,
        };
        (await member.Ueoc.RunAsync([.. Run, "--lease-seconds", "150"])).Succeeded();
        Assert.Equal(longest, member.Committed.Max(begun => begun.Integer("tx_timeout")));
    }

    [Fact]
    public async Task Only_a_community_with_a_hidden_member_is_retired()
    {
        await LoadAsync(Necklace(8));
        (await RunAsync()).Succeeded();
        long id = await IdOfAsync("g5_1");
        await QueryAsync($"MATCH (c:UeocCommunity {{job: 'default', id: {id}}}) CREATE (:Hidden{Suffix})-[:SECRET]->(c)");
        await QueryAsync("MATCH (n:Character) WHERE n.name > 'g2' DETACH DELETE n");

        // A role sees no relationship of a node that it may not traverse.
        await using var member = new ClusterMember(Server)
        {
            Rewrite = cypher => cypher.Replace("[(c)--() | 1]", $"[(c)--(n) WHERE NOT n:Hidden{Suffix} | 1]", StringComparison.Ordinal),
        };
        (await member.Ueoc.RunAsync([.. Run, "--force"])).Succeeded();
        Assert.Equal([$"{id}"], await RowsAsync("MATCH (c:UeocRetired {job: 'default'}) RETURN c.id"));
        Assert.Equal(2, (await StoredSetsAsync()).Count);
        Assert.Equal(NoChanges, (await member.Ueoc.RunAsync(Run)).Changes);
    }
}
