using Ueoc.Benchmarks.Generators;

namespace Ueoc.Tests.Database;

/// <summary>Data that is deleted and loaded again.</summary>
[Collection(Lanes.Kills)]
public sealed class ReloadTests : DatabaseTest
{
    private const string Records = "MATCH (c:UeocCommunity {job: 'default'}) RETURN c.id, c.memberDigests ORDER BY c.id";

    private static readonly Edge[] Loose = [.. EdgesOf(new Lfr(300, 0.35, 10, 0.1, 1).Generate())];

    [Theory]
    [InlineData("--no-incremental")]
    [InlineData("--tolerance", "0.02")]
    [InlineData("--levels", "all", "--no-incremental")]
    [InlineData("--levels", "all")]
    public async Task The_same_data_keeps_every_id_date_and_name(params string[] flags)
    {
        // The second run leaves a cover that depends on its history, which no plain run would find again.
        Edge[] edges = [.. Rewired(Loose, 0.2, 1), .. Hierarchy.Select(edge => new Edge($"h{edge.Source}", $"h{edge.Target}"))];
        await LoadAsync(Loose);
        (await RunAsync(flags)).Succeeded();
        await ReloadAsync(edges);
        (await RunAsync([.. flags, "--force"])).Succeeded();
        await QueryAsync("MATCH (c:UeocCommunity {job: 'default'}) SET c.name = 'No. ' + c.id");
        string[] before = await StateAsync();

        await ReloadAsync(edges);
        var run = await RunAsync([.. flags, "--changes", Files["changes.csv"]]);
        Assert.Equal([0, 0, 0, run.Summary.Integer("memberships"), 0, 0], run.Changes);
        Assert.Equal(0, run.Summary.Number("lostShare"));
        Assert.Single(await File.ReadAllLinesAsync(Files["changes.csv"], Token));
        Assert.Equal(before, await StateAsync());
        Assert.Equal(NoChanges, (await RunAsync(flags)).Changes);
    }

    [Theory]
    [InlineData("--no-incremental")]
    [InlineData]
    public async Task Changed_routes_keep_nine_ids_in_ten(params string[] flags)
    {
        var graph = Published("suite/air_routes");
        Edge[] routes =
        [
            .. Enumerable.Range(0, graph.NodeCount).SelectMany(node => graph.Adjacency.Neighbours(node).ToArray()
                .Where(other => other > node)
                .Select(other => new Edge(graph.NameOf(node), graph.NameOf(other)))),
        ];
        await LoadAsync(routes);
        long communities = (await RunAsync(flags)).Summary.Integer("communities");

        await ReloadAsync(Rewired(routes, 0.01, 1));
        Assert.InRange((await RunAsync(flags)).Changes[2], 0, communities / 10);
    }

    [Fact]
    public async Task A_part_of_the_data_comes_back_and_only_real_changes_are_listed()
    {
        await LoadAsync(Necklace(4));
        (await RunAsync()).Succeeded();

        // One node does not come back, and one stays behind outside the selection while its key does.
        await QueryAsync("MATCH (n:Character) WHERE n.name STARTS WITH 'g0_' OR n.name IN ['g1_5', 'g1_6'] DETACH DELETE n");
        await QueryAsync("MATCH (n:Character {name: 'g2_5'}) REMOVE n:Character SET n:Person");
        var remaining = Necklace(4).Where(edge => edge.Source != "g1_6" && edge.Target != "g1_6");
        await LoadAsync([.. remaining, .. Join(["new"], Names("g3_", 4))]);
        var run = await RunAsync("--changes", Files["changes.csv"]);

        Assert.Equal((0, 0, 9, 1), (run.Changes[0], run.Changes[2], run.Changes[3], run.Changes[5]));
        Assert.Equal(["node,community,change", "new,4,joined"], await File.ReadAllLinesAsync(Files["changes.csv"], Token));
        Assert.Equal(
            ["1 6 1", "2 5 2", "3 6 1", "4 7 2"],
            await RowsAsync("MATCH (c:UeocCommunity {job: 'default'}) RETURN c.id, c.size, c.changedRun ORDER BY c.id"));
    }

    [Theory]
    [InlineData("--no-incremental")]
    [InlineData]
    [InlineData("--levels", "all")]
    public async Task A_killed_write_is_completed_after_a_reload(params string[] flags)
    {
        Edge[] changed = Rewired(Loose, 0.15, 1);
        string[]? expected = null;
        foreach (int commits in (int[])[-1, 1, 5, 11])
        {
            await CleanUpAsync();
            await LoadAsync(Loose);
            (await RunAsync(flags)).Succeeded();
            await ReloadAsync(changed);
            await RunAndKillAsync(commits, [.. flags, "--batch-size", "20"]);

            await ReloadAsync(changed);
            (await RunAsync(flags)).Succeeded();
            string[] stored = await StateAsync();
            Assert.Equal(expected ??= stored, stored);
        }
    }

    [Fact]
    public async Task An_unfinished_import_is_refused_and_the_finished_one_finds_every_id()
    {
        Edge[] edges = Necklace(8, 10);
        await LoadAsync(edges);
        (await RunAsync()).Succeeded();
        string[] before = await StateAsync();

        await QueryAsync("MATCH (n:Character) DETACH DELETE n");
        Assert.NotEqual(0, (await RunAsync()).Code);
        await LoadAsync(edges[..(edges.Length / 3)]);
        (await RunAsync()).Failed(1, "changed nothing", "import upstream");

        // All nodes, and enough edges to hold every community together.
        await ReloadAsync([.. edges.Where((_, index) => index % 3 > 0)]);
        (await RunAsync()).Failed(1, $"the last run saw {edges.Length}");
        Assert.Equal(0, await CountAsync("MATCH (:Character)-[m:MEMBER_OF]->() RETURN count(m)"));

        await LoadAsync(edges);
        (await RunAsync()).Succeeded();
        Assert.Equal(before, await StateAsync());
    }

    [Fact]
    public async Task Partitions_keep_their_ids_and_wait_for_the_rest_of_an_import()
    {
        string[] flags = ["--partition-by", "tenant"];
        await ReloadTenantsAsync(6);
        (await RunAsync(flags)).Succeeded();
        string[] before = await StateAsync();

        await ReloadTenantsAsync(3);
        (await RunAsync(flags)).Failed(1, "only 60 edges where the last run saw 120");
        Assert.Equal(0, await CountAsync("MATCH (:Character)-[m:MEMBER_OF]->() RETURN count(m)"));

        await ReloadTenantsAsync(6);
        Assert.Equal([0, 0, 0, 60, 0, 0], (await RunAsync(flags)).Changes);
        Assert.Equal(before, await StateAsync());

        // One tenant in six is no unfinished import.
        await QueryAsync("MATCH (n:Character {tenant: 't1'}) DETACH DELETE n");
        Assert.Equal(2, (await RunAsync(flags)).Changes[2]);
    }

    [Fact]
    public async Task Without_a_key_the_refusal_says_that_one_would_help()
    {
        string[] keyless = ["run", "--job", Job, "--label", Label, "--type", Type];
        await LoadAsync(Necklace(3));
        (await RunAsync()).Succeeded();
        (await Ueoc.RunAsync(keyless)).Succeeded();
        Assert.Equal(["1 null", "2 null", "3 null"], await RowsAsync(Records));

        await ReloadAsync(Necklace(3));
        (await Ueoc.RunAsync(keyless)).Failed(1, "a --key would carry the communities' ids over");
    }

    [Fact]
    public async Task The_record_is_small_unreadable_mended_and_not_written_twice()
    {
        await LoadAsync([.. Clique(Names("someone@example.org ", 5)), .. Necklace(3)]);
        (await RunAsync()).Succeeded();
        var records = await RowsAsync(Records);
        foreach (var row in await QueryAsync("MATCH (c:UeocCommunity {job: 'default'}) RETURN c.size, c.memberDigests"))
        {
            string record = row.Text("c.memberDigests")!;
            Assert.Equal(8 * row.Integer("c.size"), record.Length);
            Assert.Equal(-1, Convert.FromBase64String(record).AsSpan().IndexOf("some"u8));
        }

        // As an earlier release left them, and as somebody has overwritten one that lacks a member.
        await QueryAsync("MATCH (c:UeocCommunity {job: 'default'}) SET c.memberDigests = CASE c.id WHEN 1 THEN 'no Base64!' END");
        await QueryAsync("MATCH (:Character {name: 'g0_5'})-[m:MEMBER_OF]->() DELETE m");
        (await RunAsync()).Succeeded();
        Assert.Equal(records, await RowsAsync(Records));

        await using var member = new ClusterMember(Server);
        (await member.Ueoc.RunAsync(Run)).Succeeded();
        Assert.DoesNotContain(member.Statements, statement => statement.Contains("SET c", StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_deleted_persons_digest_goes_with_the_next_run_and_a_retired_community_has_none()
    {
        await LoadAsync(Necklace(5));
        (await RunAsync()).Succeeded();
        await QueryAsync("MATCH (c:UeocCommunity {job: 'default', id: 1}) CREATE (:Person)-[:CALLED]->(c)");
        await QueryAsync("MATCH (n:Character) WHERE n.name STARTS WITH 'g0_' OR n.name = 'g1_5' DETACH DELETE n");
        (await RunAsync("--force")).Succeeded();

        Assert.Equal(["null"], await RowsAsync("MATCH (c:UeocRetired {job: 'default'}) RETURN c.memberDigests"));
        Assert.Equal(["40"], await RowsAsync("MATCH (c:UeocCommunity {job: 'default', id: 2}) RETURN size(c.memberDigests)"));
    }

    [Fact]
    public async Task A_record_that_an_earlier_release_left_behind_brings_no_member_back()
    {
        await LoadAsync(Necklace(3));
        (await RunAsync()).Succeeded();
        await QueryAsync("""
            MATCH (a:UeocCommunity {job: 'default', id: 1}), (b:UeocCommunity {job: 'default', id: 2})
            SET a.memberDigests = b.memberDigests
            """);

        // It looks like members with other keys, so the community counts as updated.
        Assert.Equal([0, 1, 0, 0, 0, 0], (await RunAsync()).Changes);
    }

    /// <summary>Deletes all the data, and loads these edges in another order.</summary>
    private async Task ReloadAsync(Edge[] edges)
    {
        await QueryAsync("MATCH (n:Character) DETACH DELETE n");
        Edge[] shuffled = [.. edges];
        new Random(edges.Length).Shuffle(shuffled);
        await LoadAsync(shuffled);
    }

    /// <summary>All tenants use the same keys.</summary>
    private async Task ReloadTenantsAsync(int count)
    {
        await QueryAsync("MATCH (n:Character) DETACH DELETE n");
        await LoadTenantsAsync(Names("t", count));
    }

    private async Task<string[]> StateAsync() =>
    [
        .. await StoredRowsAsync(),
        .. await RowsAsync("""
            MATCH (c:UeocCommunity {job: 'default'})
            RETURN c.id, c.partition, c.name, c.changedRun, c.memberDigests ORDER BY c.id
            """),
    ];
}
