namespace Ueoc.Tests.Database;

/// <summary>What carries a user's work is retired where Ueoc would delete it.</summary>
public sealed class RetirementTests : DatabaseTest
{
    private const string Retired = "MATCH (c:UeocRetired {job: 'default'}) RETURN c.id, c.successor ORDER BY c.id";
    private const string Former = "MATCH (n:Character)-[m:WAS_MEMBER_OF]->(c) RETURN n.name, c.id, m.note ORDER BY n.name";

    private string[] Clean => ["clean", "--job", Job];

    [Theory]
    [InlineData("SET c.summary = 'mine'")]
    [InlineData("SET c.caption = 'mine'")]
    [InlineData("SET c.level = 3")]
    [InlineData("SET c.lock = false")]
    [InlineData("SET c:Product")]
    [InlineData("CREATE (:Product)-[:MEMBER_OF {role: 'owner'}]->(c)")]
    public async Task A_dissolving_community_is_retired_with_its_successor(string work)
    {
        await LoadAsync([.. Necklace(6), .. Clique(Names("p", 9)), .. Clique(Names("q", 4)), .. Clique(Names("r", 4))]);
        (await RunAsync()).Succeeded();
        var (large, small) = (await IdOfAsync("p1"), await IdOfAsync("q1"));
        await QueryAsync($"MATCH (c:UeocCommunity {{job: 'default', id: {small}}}) {work}");
        await LoadAsync([.. Clique([.. Names("p", 9), .. Names("q", 4), .. Names("r", 4)])]);

        var (dry, run) = (await RunAsync("--dry-run"), await RunAsync());
        Assert.Contains($"would retire 1 community (#{small}, now in #{large}) and 0 memberships", dry.Error, StringComparison.Ordinal);
        Assert.Contains($"retired 1 community (#{small}, now in #{large}) and 0 memberships", run.Error, StringComparison.Ordinal);
        Assert.Equal((2, 1), (run.Changes[2], run.Summary.Map("retired")!.Integer("communities")));
        Assert.Equal([$"{small} {large}"], await RowsAsync(Retired));
        Assert.Equal(0, await CountAsync("MATCH (c:UeocRetired {job: 'default'}) WHERE c:Community OR c.size > 0 RETURN count(c)"));
    }

    [Fact]
    public async Task A_users_own_successor_stays_and_stops_no_run()
    {
        await LoadAsync(Necklace(4));
        (await RunAsync()).Succeeded();
        await QueryAsync("MATCH (c:UeocCommunity {job: 'default', id: 2}) SET c.successor = 'Bo'");
        (await Ueoc.RunAsync("clean", "--job", Job)).Succeeded();
        (await RunAsync()).Succeeded();
        Assert.Equal(["2 Bo"], await RowsAsync(Retired));
        Assert.Equal(3, await CountAsync("MATCH (c:UeocCommunity {job: 'default'}) RETURN min(c.id)"));
    }

    [Fact]
    public async Task A_level_that_goes_has_its_successors_in_the_level_that_stays_even_after_a_kill()
    {
        await LoadAsync(Hierarchy);
        string[] keyless = ["run", "--job", Job, "--label", Label, "--type", Type, "--force"];
        (await Ueoc.RunAsync([.. keyless, "--levels", "all"])).Succeeded();
        await QueryAsync("MATCH (c:UeocCommunity {job: 'default', level: 0})-[r:PART_OF]->(parent) SET c.formerParent = parent.id, r.note = 'mine'");

        int commits = 0;
        await using var member = new ClusterMember(Server)
        {
            Fault = (_, parameters) => parameters.ContainsKey("groups") && ++commits == 8 ? "Neo.DatabaseError.General.UnknownError" : null,
        };
        Assert.Equal(1, (await member.Ueoc.RunAsync([.. keyless, "--levels=-1..-1", "--batch-size", "30"])).Code);
        (await Ueoc.RunAsync([.. keyless, "--levels=-1..-1"])).Succeeded();
        Assert.Equal(40, await CountAsync("""
            MATCH (c:UeocRetired {job: 'default'})-[:WAS_PART_OF {note: 'mine'}]->(parent:UeocCommunity)
            WHERE c.successor = c.formerParent AND c.successor = parent.id RETURN count(c)
            """));
    }

    [Fact]
    public async Task A_node_that_leaves_keeps_its_notes_and_gets_them_back()
    {
        await LoadAsync(Necklace(4));
        (await RunAsync()).Succeeded();
        await QueryAsync("MATCH (n:Character)-[m:MEMBER_OF]->() WHERE n.name IN ['g0_5', 'g1_5'] SET m.note = n.name");
        await QueryAsync("MATCH (:Character {name: 'g1_5'})-[m:MEMBER_OF]->() SET m.leftAt = 'mine'");
        const string Memberships = """
            MATCH (n:Character)-[m:MEMBER_OF]->(c) RETURN n.name, c.id, size(keys(m)), m.note, m.leftAt, m.strength ORDER BY n.name
            """;
        var before = await RowsAsync(Memberships);

        for (int round = 0; round < 2; round++)
        {
            await QueryAsync("MATCH (n:Character)-[r:MEETS]-() WHERE n.name IN ['g0_5', 'g1_5', 'g2_5'] DELETE r");
            Assert.Contains("2 memberships ('g0_5' in #1; 'g1_5' in #2)", (await RunAsync()).Succeeded().Error, StringComparison.Ordinal);
            Assert.Equal(["g0_5 1 g0_5", "g1_5 2 g1_5"], await RowsAsync(Former));
            var former = Assert.Single(await QueryAsync("MATCH (:Character {name: 'g0_5'})-[m]->() RETURN keys(m) AS names"));
            Assert.Equal("job leftAt note", SetOf(former.List<string>("names")));

            await LoadAsync(Necklace(4));
            (await RunAsync()).Succeeded();
            Assert.Empty(await RowsAsync(Former));
            Assert.Equal(before, await RowsAsync(Memberships));
        }
    }

    [Fact]
    public async Task Work_that_comes_after_the_read_is_found_under_the_lock()
    {
        await LoadAsync(Necklace(6));
        (await RunAsync()).Succeeded();
        await QueryAsync("MATCH (n:Character)-[r:MEETS]-() WHERE n.name STARTS WITH 'g0_' OR n.name STARTS WITH 'g3_' DELETE r");
        const string Annotate = """
            MATCH (:Character {name: 'g0_5'})-[m:MEMBER_OF]->(), (:Character {name: 'g3_5'})-[:MEMBER_OF]->(c) SET m.note = 'late', c.name = 'late'
            """;
        (await RunAroundAsync(packet => packet.Has("n.ueocLock"), Annotate, [.. Run, "--force"])).Succeeded();
        Assert.Equal(["g0_5 1 late"], await RowsAsync(Former));
        Assert.Equal(["1 null", "4 null"], await RowsAsync(Retired));
    }

    [Fact]
    public async Task A_membership_of_another_job_or_from_outside_the_selection_stays_as_it_is_and_is_not_exported()
    {
        await LoadAsync(Necklace(4));
        (await RunAsync()).Succeeded();
        await QueryAsync("""
            MATCH (c:UeocCommunity {job: 'default', id: 1}), (n:Character {name: 'g2_5'})
            CREATE (n)-[:MEMBER_OF {job: 'plumber', strength: 1}]->(c), (:Person {name: 'mod'})-[:MEMBER_OF {role: 'guest'}]->(c)
            """);
        const string Theirs = """
            MATCH (n)-[m]->(:UeocCommunity {job: 'default', id: 1}) WHERE NOT n.name STARTS WITH 'g0_'
            RETURN n.name, properties(m) ORDER BY n.name
            """;
        var theirs = await RowsAsync(Theirs);

        Assert.Equal(NoChanges, (await RunAsync()).Changes);
        Assert.Equal(theirs, await RowsAsync(Theirs));
        Assert.Equal(1 + 24, (await Ueoc.RunAsync("export", "--job", Job)).Succeeded().Output.Count('\n'));
    }

    [Theory]
    [InlineData("SET c.caption = 'mine'", "--caption name", "'caption'")]
    [InlineData("SET c.level = 7", "--levels all", "'level'")]
    [InlineData("SET m.level = 7", "--levels all", "A membership of the community 2")]
    public async Task A_job_does_not_begin_to_write_a_property_that_a_user_has(string work, string flags, string cause)
    {
        await LoadAsync(Necklace(4));
        (await RunAsync()).Succeeded();
        await QueryAsync($"MATCH (c:UeocCommunity {{job: 'default', id: 2}})<-[m:MEMBER_OF]-() {work}");
        (await RunAsync([.. flags.Split(' '), "--force"])).Failed(2, cause, "Rename");
    }

    [Fact]
    public async Task Only_a_clean_that_is_told_to_deletes_work_and_its_dry_run_says_what()
    {
        await LoadAsync(Necklace(6));
        (await RunAsync()).Succeeded();
        await QueryAsync("MATCH (c:UeocCommunity {job: 'default'}) WHERE c.id IN [1, 6] SET c.summary = 'mine'");
        await QueryAsync("MATCH (:Character {name: 'g1_5'})-[m:MEMBER_OF]->() SET m.note = 'mine'");
        await QueryAsync("MATCH (n:Character)-[r:MEETS]-() WHERE n.name STARTS WITH 'g0_' OR n.name = 'g1_5' DELETE r");
        (await RunAsync()).Succeeded();
        var stored = await SnapshotAsync();

        await SaysAsync([.. Clean, "--force", "--dry-run"], "Would delete your work on 3 communities (#2; #6; ...) and 1 membership.");
        await SaysAsync([.. Clean, "--retired", "--dry-run"], "Would delete your work on 1 community and 1 membership.");
        await SaysAsync([.. Clean, "--retired"], "Deleted your work on 1 community and 1 membership.");
        Assert.Empty((await RowsAsync(Retired)).Concat(await RowsAsync(Former)));
        Assert.Equal(stored, await SnapshotAsync());

        await QueryAsync("MATCH (j:UeocJob {job: 'default'}), (r:UeocRun {job: 'default', number: 1}) SET j.contact = 'mine', r.ticket = 'mine'");
        await SaysAsync(Clean, "Your work on 1 community (#6) and 0 memberships stays");
        const string Kept = "MATCH (n:UeocRetired {job: 'default'}) RETURN count(n), count(n.summary), count(n.contact), count(n.ticket)";
        Assert.Equal(["3 1 1 1"], await RowsAsync(Kept));

        await SaysAsync([.. Clean, "--force"], "Deleted your work on 1 community");
        await AssertNoTraceAsync();
    }

    [Theory]
    [InlineData]
    [InlineData("--partition-by", "tenant")]
    public async Task A_retired_id_is_not_used_again_after_a_clean(params string[] flags)
    {
        await LoadTenantsAsync(["t"]);
        (await RunAsync(flags)).Succeeded();
        await QueryAsync("MATCH (c:UeocCommunity {job: 'default', id: 2}) SET c.name = 'mine'");
        (await Ueoc.RunAsync(Clean)).Succeeded();

        (await RunAsync([.. flags, "--dry-run", "-o", Files["dry.csv"]])).Succeeded();
        (await RunAsync([.. flags, "-o", Files["real.csv"]])).Succeeded();
        Assert.Equal(["3", "4"], await RowsAsync("MATCH (c:UeocCommunity {job: 'default'}) RETURN c.id ORDER BY c.id"));
        Assert.Equal(await File.ReadAllTextAsync(Files["real.csv"], Token), await File.ReadAllTextAsync(Files["dry.csv"], Token));
    }

    [Fact]
    public async Task A_run_that_a_user_has_annotated_outlasts_the_history()
    {
        await LoadAsync(BowTie);
        (await RunAsync()).Succeeded();
        await QueryAsync("MATCH (r:UeocRun {job: 'default'}) SET r.ticket = 'mine'");
        for (int run = 0; run < 3; run++) (await RunAsync("--history", "1")).Succeeded();
        Assert.Equal(["1", "4"], await RowsAsync("MATCH (r:UeocRun {job: 'default'}) RETURN r.number ORDER BY r.number"));
    }

    [Theory]
    [InlineData("--caption", "name")]
    [InlineData]
    public async Task A_deleted_persons_name_goes_with_the_next_run(params string[] next)
    {
        // The first leaves a community that dissolves, and the second one that has dissolved earlier. The third's goes on.
        await LoadAsync([.. Necklace(8), .. Clique("Ada", "p1", "p2"), .. Clique("Adele", "q1", "q2"), .. Clique("Adrian", "r1", "r2", "r3")]);
        (await RunAsync("--caption", "name")).Succeeded();
        await QueryAsync("MATCH (c:UeocCommunity {job: 'default'}) SET c.summary = 'mine'");
        await QueryAsync("MATCH (n:Character)-[r:MEETS]-() WHERE n.name STARTS WITH 'q' DELETE r");
        (await RunAsync("--caption", "name")).Succeeded();
        Assert.Contains("Adele", await EverythingAsync(), StringComparison.Ordinal);

        await QueryAsync("MATCH (n:Character) WHERE n.name STARTS WITH 'Ad' DETACH DELETE n");
        (await RunAsync(next)).Succeeded();
        Assert.DoesNotMatch("Ada|Adele|Adrian", await EverythingAsync());
        Assert.Equal(2, (await RowsAsync(Retired)).Count);

        async Task<string> EverythingAsync() => string.Concat(await RowsAsync("MATCH (n {job: 'default'}) RETURN properties(n)"));
    }

    private async Task SaysAsync(string[] command, string words) =>
        Assert.Contains(words, (await Ueoc.RunAsync(command)).Succeeded().Output, StringComparison.Ordinal);
}
