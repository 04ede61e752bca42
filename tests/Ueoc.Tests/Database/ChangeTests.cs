namespace Ueoc.Tests.Database;

/// <summary>What lasts from run to run.</summary>
public sealed class ChangeTests : DatabaseTest
{
    [Theory]
    [InlineData("--no-incremental")]
    [InlineData]
    public async Task A_small_change_writes_only_the_difference_and_keeps_the_users_name(params string[] flags)
    {
        await LoadAsync(Necklace(8));
        (await RunAsync(flags)).Succeeded();
        long id = await IdOfAsync("g3_3");
        await QueryAsync($"MATCH (c:UeocCommunity {{job: 'default', id: {id}}}) SET c.name = 'Book club'");
        await LoadAsync(Join(["new"], Names("g3_", 4, first: 3)));

        Assert.Equal([0, 1, 0, 1, 6, 0], (await RunAsync(flags)).Changes);
        Assert.Equal([$"{id} Book club 7"], await RowsAsync("MATCH (:Character {name: 'new'})-[:MEMBER_OF]->(c) RETURN c.id, c.name, c.size"));
        Assert.Equal([$"[{id}] []"], await RowsAsync("MATCH (r:UeocRun {job: 'default', number: 2}) RETURN r.grew, r.born"));
        Assert.Equal(NoChanges, (await RunAsync(flags)).Changes);
    }

    [Fact]
    public async Task The_larger_part_of_a_split_or_a_merge_keeps_the_id_and_no_id_comes_back()
    {
        string[] large = Names("p", 7), small = Names("q", 5);
        await LoadAsync([.. Necklace(6), .. Clique([.. large, .. small])]);
        (await RunAsync()).Succeeded();
        long id = await IdOfAsync("p1");

        foreach (long expected in (long[])[8, 9])
        {
            await QueryAsync("MATCH (p:Character)-[r:MEETS]-(q) WHERE p.name STARTS WITH 'p' AND q.name STARTS WITH 'q' DELETE r");
            (await RunAsync()).Succeeded();
            Assert.Equal((id, expected), (await IdOfAsync("p1"), await IdOfAsync("q1")));
            await LoadAsync(Join(large, small));
            (await RunAsync()).Succeeded();
            Assert.Equal(id, await IdOfAsync("q1"));
        }

        Assert.Equal(
            [$"[8] [] [{id}] [{id}] [] []", $"[] [{id}] [] [] [{id}] [8]"],
            await RowsAsync(
                "MATCH (r:UeocRun {job: 'default'}) WHERE r.number IN [2, 3] RETURN r.born, r.grew, r.shrank, r.split, r.merged, "
                    + "r.dissolved ORDER BY r.number"));
    }

    [Theory]
    [InlineData("--no-incremental")]
    [InlineData]
    public async Task Nodes_that_were_deleted_or_left_lose_their_memberships_and_no_empty_community_stays(params string[] flags)
    {
        await LoadAsync(Necklace(8));
        (await RunAsync(flags)).Succeeded();
        await QueryAsync("MATCH (n:Character) WHERE n.name STARTS WITH 'g0_' DETACH DELETE n");
        await QueryAsync("MATCH (n:Character) WHERE n.name STARTS WITH 'g1_' OR n.name = 'g2_6' REMOVE n:Character SET n:Person");

        (await RunAsync([.. flags, "--force"])).Succeeded();
        Assert.Equal([SetOf(Names("g2_", 5)), .. Enumerable.Range(3, 5).Select(index => SetOf(Names($"g{index}_", 6)))], await StoredSetsAsync());
    }

    [Fact]
    public async Task A_community_with_a_users_relationship_is_retired_and_outlives_clean()
    {
        await LoadAsync(Necklace(8));
        (await RunAsync()).Succeeded();
        await QueryAsync("MATCH (:Character {name: 'g0_3'})-[:MEMBER_OF]->(c) SET c.name = 'Chess' CREATE (:Product)-[:ABOUT]->(c)");
        await QueryAsync("MATCH (n:Character)-[r:MEETS]-() WHERE n.name STARTS WITH 'g0_' DELETE r");
        const string Retired = "MATCH (:Product)-[:ABOUT]->(c) RETURN labels(c), c.name, size([(c)--() | 1])";

        Assert.Equal(1, (await RunAsync()).Changes[2]);
        Assert.Equal(["[\"UeocRetired\"] Chess 1"], await RowsAsync(Retired));
        (await Ueoc.RunAsync("clean", "--job", Job)).Succeeded();
        Assert.Equal(["[\"UeocRetired\"] Chess 1"], await RowsAsync(Retired));
    }

    [Fact]
    public async Task Memberships_that_somebody_damaged_are_repaired()
    {
        await LoadAsync(Necklace(4));
        (await RunAsync()).Succeeded();
        var whole = await SnapshotAsync();
        await QueryAsync(
            "MATCH (n:Character {name: 'g0_3'})-[m:MEMBER_OF]->(c) SET m.strength = 'high' CREATE (n)-[:MEMBER_OF {job: 'default'}]->(c)");
        await QueryAsync("MATCH (n:Character {name: 'g1_3'})-[m:MEMBER_OF]->(c) SET c.size = 1 DELETE m");
        (await RunAsync()).Succeeded();
        Assert.Equal(whole, await SnapshotAsync());
    }

    [Theory]
    [InlineData("--no-incremental")]
    [InlineData]
    public async Task A_job_can_change_its_level_and_then_holds_still(params string[] flags)
    {
        await LoadAsync(Hierarchy);
        Assert.Equal(40L, (await RunAsync(flags)).Summary["communities"]);
        Assert.Equal(10L, (await RunAsync([.. flags, "--level", "-1", "--force"])).Summary["communities"]);
        Assert.Equal(NoChanges, (await RunAsync([.. flags, "--level", "-1"])).Changes);
    }

    [Fact]
    public async Task History_is_kept_to_its_length()
    {
        await LoadAsync(BowTie);
        for (int run = 0; run < 4; run++) (await RunAsync("--history", "2")).Succeeded();
        Assert.Equal(["3", "4"], await RowsAsync("MATCH (r:UeocRun {job: 'default'}) RETURN r.number ORDER BY r.number"));
    }

    [Fact]
    public async Task A_community_of_200000_members_is_written_and_deleted_in_batches()
    {
        await QueryAsync("CREATE (:Character {name: 'hub'})");
        for (int start = 0; start < 200_000; start += 25_000)
        {
            await QueryAsync(
                $"MATCH (hub:Character {{name: 'hub'}}) UNWIND range({start}, "
                    + $"{start + 24_999}) AS i CREATE (:Character {{name: i}})-[:MEETS]->(hub)");
        }

        var tagged = await RunAsync();
        Assert.Equal([1, 0, 0, 200_001, 0, 0], tagged.Changes);
        Assert.Contains("changes are written", tagged.Error, StringComparison.Ordinal);
        Assert.Contains("200,001 memberships", (await Ueoc.RunAsync("clean", "--job", Job)).Succeeded().Output, StringComparison.Ordinal);
        await AssertNoTraceAsync();
    }
}
