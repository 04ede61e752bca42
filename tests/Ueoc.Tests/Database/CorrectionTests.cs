namespace Ueoc.Tests.Database;

/// <summary>Pins and exclusions in a job. Community 1 is the clique g0, 2 is g1, and so on.</summary>
public sealed class CorrectionTests : DatabaseTest
{
    private static readonly Edge[] Cliques = Necklace(4);

    [Fact]
    public async Task A_move_outlasts_runs_fresh_starts_and_a_reload_until_it_is_taken_back()
    {
        await TagAsync(Cliques);
        var before = await SnapshotAsync();
        await MoveAsync("g0_5", from: 1, to: 3);
        var first = (await RunAsync()).Summary.Map("changes")!;
        Assert.Equal((1, 1), (first.Integer("membershipsAdded"), first.Integer("membershipsRemoved")));
        Assert.Equal(["7 0"], await RowsAsync($"MATCH {Node("g0_5")}-[m:MEMBER_OF {{job: 'default'}}]->(c) RETURN c.size, m.strength"));
        Assert.Equal(NoChanges, (await RunAsync()).Changes);

        foreach (string[] flags in (string[][])[["--no-incremental"], ["--keep", "significant", "--max-size", "6"], ["--method", "paper"], []])
        {
            (await RunAsync([.. flags, "--force"])).Succeeded();
            Assert.Contains("3 true true", await TiesOfAsync("g0_5"));
            await ReloadAsync(Cliques);
            (await RunAsync([.. flags, "--force"])).Succeeded();
            Assert.Contains("3 true true", await TiesOfAsync("g0_5"));
            Assert.Single(await ExclusionsOfAsync("g0_5"));
        }

        await QueryAsync($"MATCH {Node("g0_5")}-[m:MEMBER_OF]->(), (n)-[x:NOT_MEMBER_OF]->() SET m.pinned = false DELETE x");
        (await RunAsync()).Succeeded();
        Assert.Equal(before.Count, (await SnapshotAsync()).Count);
        Assert.Equal(await IdOfAsync("g0_4"), await IdOfAsync("g0_5"));
        Assert.Equal(0, await CountAsync("MATCH (:Character)-[r:WAS_MEMBER_OF]->() RETURN count(r)"));
    }

    [Fact]
    public async Task An_excluded_outlier_stays_out_through_a_reload_and_comes_back_when_it_is_freed()
    {
        await TagAsync(Cliques);
        await QueryAsync($"MATCH {Node("g0_5")}, {Community(1)} CREATE (n)-[:NOT_MEMBER_OF]->(c)");
        (await RunAsync()).Succeeded();
        await ReloadAsync(Cliques);
        (await RunAsync()).Succeeded();
        Assert.Empty(await TiesOfAsync("g0_5"));
        Assert.Contains("It is excluded from community 1.", (await Ueoc.RunAsync("explain", "g0_5", "--job", Job)).Output, StringComparison.Ordinal);

        await QueryAsync($"MATCH {Node("g0_5")}-[x:NOT_MEMBER_OF]->() DELETE x");
        (await RunAsync()).Succeeded();
        Assert.Equal(["1 true null"], await TiesOfAsync("g0_5"));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(6)]
    public async Task They_outlast_a_kill_after_a_reload(int commits)
    {
        await TagAsync(Cliques);
        await MoveAsync("g0_5", from: 1, to: 3);
        (await RunAsync()).Succeeded();
        var corrected = await SnapshotAsync();
        await ReloadAsync(Cliques);
        await RunAndKillAsync(commits, "--batch-size", "4");
        (await RunAsync()).Succeeded();
        Assert.Equal(corrected, await SnapshotAsync());
        Assert.Equal(["3 true true", "1"], [.. await TiesOfAsync("g0_5"), .. await ExclusionsOfAsync("g0_5")]);
    }

    [Fact]
    public async Task Pinned_communities_keep_their_ids_apart_and_an_exclusion_passes_to_the_successor()
    {
        await TagAsync([.. Cliques, .. Clique(Names("big", 14))]);
        await QueryAsync("MATCH (n:Character)-[m:MEMBER_OF]->() WHERE n.name IN ['g0_3', 'g1_3'] SET m.pinned = true");
        await QueryAsync($"MATCH {Node("g2_5")}-[:MEMBER_OF]->(c) CREATE (n)-[:NOT_MEMBER_OF]->(c)");
        var ids = (await IdOfAsync("g0_4"), await IdOfAsync("g1_4"), await IdOfAsync("g2_4"));
        await LoadAsync([.. Join(Names("g0_", 6), Names("g1_", 6)), .. Join(Names("g2_", 6), Names("big", 14))]);
        (await RunAsync("--no-incremental")).Succeeded();

        Assert.Equal((ids.Item1, ids.Item2, 1), (await IdOfAsync("g0_4"), await IdOfAsync("g1_4"), await IdOfAsync("g2_4")));
        Assert.Empty(await TiesOfAsync("g2_5"));
        Assert.Equal(["1"], await ExclusionsOfAsync("g2_5"));
        Assert.Equal([$"{ids.Item3} 1"], await RowsAsync($"MATCH {Node("g2_5")}-[:NOT_MEMBER_OF]->(c:UeocRetired) RETURN c.id, c.successor"));
    }

    [Fact]
    public async Task In_a_tree_a_pin_holds_above_and_below_and_outlasts_its_level()
    {
        await TagAsync(Hierarchy, "--levels", "all");
        await QueryAsync($$"""
            MATCH (:Character {name: '100'})-[:MEMBER_OF]->(c) WITH c ORDER BY c.size LIMIT 1
            MATCH {{Node("5")}} CREATE (n)-[:MEMBER_OF]->(c)
            """);
        (await RunAsync("--levels", "all")).Succeeded();
        const string Primaries = "MATCH (n:Character)-[:MEMBER_OF {primary: true}]->(c) WHERE n.name IN ['5', '100'] RETURN c.id, count(n)";
        Assert.All(await RowsAsync(Primaries), row => Assert.EndsWith(" 2", row, StringComparison.Ordinal));
        Assert.Equal(NoChanges, (await RunAsync("--levels", "all")).Changes);

        await QueryAsync($$"""
            MATCH {{Node("5")}}-[:MEMBER_OF {primary: true}]->(c) WITH n, c ORDER BY c.level LIMIT 1
            CREATE (n)-[:NOT_MEMBER_OF]->(c)
            """);
        (await RunAsync("--levels", "all")).Failed(2, "'5'", "its ancestor");
        await QueryAsync($"MATCH {Node("5")}-[x:NOT_MEMBER_OF]->() DELETE x");

        (await RunAsync("--level", "-1", "--force")).Succeeded();
        Assert.Contains($"{await IdOfAsync("100")} true true", await TiesOfAsync("5"));
    }

    [Fact]
    public async Task Contradictions_are_refused_and_change_nothing()
    {
        await TagAsync(Cliques);
        await QueryAsync("MATCH (n:Character)-[m:MEMBER_OF]->() WHERE n.name ENDS WITH '_3' SET m.pinned = true");
        var before = await SnapshotAsync();
        (await RunAsync("--count", "3", "--force")).Failed(2, "--count", "4 communities");
        await QueryAsync($"MATCH {Node("g1_3")}-[:MEMBER_OF]->(c) CREATE (n)-[:NOT_MEMBER_OF]->(c)");
        (await RunAsync("--force")).Failed(2, "'g1_3'", "community 2");
        Assert.Equal(before, await SnapshotAsync());
    }

    [Fact]
    public async Task A_pin_waits_while_its_node_is_outside_the_selection_and_is_exported_only_inside()
    {
        await TagAsync(Cliques);
        await MoveAsync("g0_5", from: 1, to: 3);
        (await RunAsync("-o", Files["run.csv"])).Succeeded();
        string exported = (await Ueoc.RunAsync("export", "--job", Job)).Succeeded().Output;
        Assert.Equal(await File.ReadAllTextAsync(Files["run.csv"], Token), exported);
        Assert.Matches("conductance,pinned\n(.*\n)*g0_5,3,0,true,[0-9.]+,true\n", exported);

        await QueryAsync($"MATCH {Node("g0_5")} REMOVE n:Character SET n:Person");
        Assert.Equal(23, (await RunAsync()).Summary.Integer("memberships"));
        Assert.Equal(["{\"pinned\":true}"], await RowsAsync("MATCH (:Person)-[m:MEMBER_OF]->() RETURN properties(m)"));
        Assert.DoesNotContain("g0_5", (await Ueoc.RunAsync("export", "--job", Job)).Output, StringComparison.Ordinal);

        await QueryAsync("MATCH (n:Person) REMOVE n:Person SET n:Character");
        (await RunAsync()).Succeeded();
        Assert.Equal(["3 true true"], await TiesOfAsync("g0_5"));
    }

    [Fact]
    public async Task A_second_membership_by_hand_takes_the_place_of_the_first_with_its_notes()
    {
        await TagAsync(Cliques);
        await QueryAsync($"MATCH {Node("g0_5")}-[m:MEMBER_OF]->(c) SET m.note = 'old' CREATE (n)-[:MEMBER_OF {{by: 'me'}}]->(c)");
        (await RunAsync()).Succeeded();
        Assert.Equal(
            ["MEMBER_OF old me true 1"],
            await RowsAsync($"MATCH {Node("g0_5")}-[m]->(:UeocCommunity) RETURN type(m), m.note, m.by, m.pinned, m.strength"));
    }

    [Fact]
    public async Task A_pin_that_is_set_while_a_run_removes_its_membership_is_not_lost()
    {
        await TagAsync(Cliques);
        await QueryAsync($"MATCH {Node("g0_5")}-[r:MEETS]-() DELETE r");
        string pin = $"MATCH {Node("g0_5")}-[m:MEMBER_OF]->() SET m.pinned = true";
        (await RunAroundAsync(packet => packet.Has("n.ueocLock"), pin, Run)).Succeeded();
        (await RunAsync()).Succeeded();
        Assert.Equal(["1 true true"], await TiesOfAsync("g0_5"));
    }

    [Fact]
    public async Task Each_partition_has_its_own_groups_which_keep_their_ids_and_their_type()
    {
        const string Groups = "MATCH (c:UeocCommunity {job: 'default'}) RETURN c.partition, c.group + 1, c.size ORDER BY c.partition, c.group";
        string[] flags = ["--partition-by", "tenant", "--known", "team"];
        await LoadTenantsAsync(["p", "q"]);
        await QueryAsync("MATCH (n:Character {tenant: 'q'}) SET n.team = CASE n.name WHEN 'a1' THEN 10 WHEN 'b1' THEN [20, 10] END");
        (await RunAsync(flags)).Succeeded();
        Assert.Equal(["p null 5", "p null 5", "q 11 6", "q 21 5"], await RowsAsync(Groups));
        Assert.Equal(NoChanges, (await Ueoc.RunAsync("run", "--job", Job, "--summary", "-")).Changes);

        await QueryAsync("MATCH (:Character {tenant: 'q', name: 'a2'})-[m:MEMBER_OF]->() SET m.pinned = true");
        (await RunAsync([.. flags, "-o", Files["run.csv"]])).Succeeded();
        Assert.EndsWith("partition,group,pinned", (await File.ReadAllLinesAsync(Files["run.csv"], Token))[0], StringComparison.Ordinal);

        (await RunAsync("--partition-by", "tenant")).Succeeded();
        Assert.Equal(0, await CountAsync("MATCH (c:UeocCommunity {job: 'default'}) RETURN count(c.group)"));
    }

    [Fact]
    public async Task A_property_that_no_member_has_or_a_group_of_the_users_own_is_refused()
    {
        await TagAsync(Cliques);
        (await RunAsync("--known", "team")).Failed(2, "'team'", "--known");
        await QueryAsync($"MATCH {Node("g0_5")}, {Community(2)} SET n.team = 'red', c.group = 'mine'");
        (await RunAsync("--known", "team")).Failed(2, "'group'", "did not write");
    }

    [Fact]
    public async Task The_reports_Cypher_moves_frees_and_excludes_the_node_that_is_open()
    {
        await TagAsync(Cliques);
        await CorrectAsync("Move to #3");
        Assert.Equal(["3 true true", "1"], [.. await TiesOfAsync("g0_5"), .. await ExclusionsOfAsync("g0_5")]);
        await CorrectAsync("Exclude from #3", "primary, pinned", "Excluded from #1");
        Assert.Empty(await TiesOfAsync("g0_5"));
        await CorrectAsync("Allow back into #1");
        await CorrectAsync("Pin in #1");
        Assert.Equal(["1 true true"], await TiesOfAsync("g0_5"));

        async Task CorrectAsync(string choice, params string[] shown)
        {
            await using var view = await ReportView.OfAsync(Ueoc, "--job", Job);
            await view.VisitAsync("#node=g0_5");
            await view.SaysAsync("#why", shown);
            int index = Array.FindIndex(await view.TextsAsync("#correction option"), label => label.StartsWith(choice, StringComparison.Ordinal));
            await view.Page.FocusAsync("#correction");
            await view.PressAsync([.. Enumerable.Repeat("ArrowDown", index)]);
            await Server.QueryAsync(await view.TextAsync("#correction-cypher"));
            (await RunAsync()).Succeeded();
        }
    }

    private static string Node(string name) => $"(n:Character {{name: '{name}'}})";

    private static string Community(long id) => $"(c:UeocCommunity {{job: 'default', id: {id}}})";

    private async Task TagAsync(Edge[] edges, params string[] flags)
    {
        await LoadAsync(edges);
        (await RunAsync(flags)).Succeeded();
    }

    private async Task ReloadAsync(Edge[] edges)
    {
        await QueryAsync("MATCH (n:Character) DETACH DELETE n");
        await LoadAsync(edges);
    }

    private async Task MoveAsync(string name, long from, long to)
    {
        await QueryAsync($"MATCH {Node(name)}, {Community(from)} CREATE (n)-[:NOT_MEMBER_OF]->(c)");
        await QueryAsync($"MATCH {Node(name)}, {Community(to)} CREATE (n)-[:MEMBER_OF]->(c)");
    }

    private Task<IReadOnlyList<string>> TiesOfAsync(string name) =>
        RowsAsync($"MATCH {Node(name)}-[m:MEMBER_OF {{job: 'default'}}]->(c:UeocCommunity) RETURN c.id, m.primary, m.pinned ORDER BY c.id");

    private Task<IReadOnlyList<string>> ExclusionsOfAsync(string name) =>
        RowsAsync($"MATCH {Node(name)}-[:NOT_MEMBER_OF]->(c:UeocCommunity) RETURN c.id ORDER BY c.id");
}
