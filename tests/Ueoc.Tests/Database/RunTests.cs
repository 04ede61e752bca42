using System.Text.RegularExpressions;

namespace Ueoc.Tests.Database;

public sealed class RunTests : DatabaseTest
{
    [Fact]
    public async Task A_run_stores_the_documented_model_and_a_rerun_writes_nothing()
    {
        await LoadAsync(BowTie);
        var first = await RunAsync();

        Assert.Equal([2, 0, 0, 10, 0, 0], first.Changes);
        Assert.Equal(
            [
                "nodes",
                "edges",
                "communities",
                "memberships",
                "overlappingNodes",
                "outliers",
                "averageConductance",
                "extendedModularity",
                "significantCommunities",
                "seconds",
                "changes",
                "levels",
                "lostShare",
                "finished",
                "skipped",
                "retired",
                "detectSeconds",
            ],
            first.Summary.Keys);
        Assert.Equal([9L, 20L, 2L, 10L, 1L, 0L, 0.25], first.Summary.Values.Take(7));
        Assert.Equal(BowTieSets, await StoredSetsAsync());
        Assert.Equal(
            [$"{Job}:1 1 5 0.25 24 4 0.25 0.5 true", $"{Job}:2 2 5 0.25 24 4 0.25 0.5 false"],
            await RowsAsync("""
                MATCH (:Character {name: 'x'})-[m:MEMBER_OF {job: 'default'}]->(c:Community:UeocCommunity {job: 'default'})
                RETURN c.uid, c.id, c.size, c.conductance, c.volume, c.boundary, m.conductance, m.strength, m.primary ORDER BY c.id
                """));
        Assert.Equal(["4 ready 1 null"], await RowsAsync("MATCH (j:UeocJob {name: 'default'}) RETURN j.formatVersion, j.state, j.runs, j.owner"));
        Assert.Equal(["1 1"], await RowsAsync("MATCH (n:Character) RETURN DISTINCT size(labels(n)), size(keys(n))"));

        var stored = await SnapshotAsync();
        Assert.Equal(NoChanges, (await RunAsync()).Changes);
        Assert.Equal(stored, await SnapshotAsync());
    }

    [Fact]
    public async Task The_database_gives_the_same_cover_as_the_file()
    {
        string file = InRepository("samples/les-miserables.csv");
        await LoadAsync(file);
        (await RunAsync("--weight", "weight", "-o", Files["out.csv"])).Succeeded();
        Assert.Equal((await Ueoc.RunAsync("detect", file)).Output, await File.ReadAllTextAsync(Files["out.csv"], Token));

        // A file's answer is always community 1, and a job's has the stored id.
        long id = await CountAsync("MATCH (:Character {name: 'Myriel'})-[:MEMBER_OF {primary: true}]->(c {job: 'default'}) RETURN c.id");
        Assert.Equal(
            Regex.Replace((await Ueoc.RunAsync("around", "Myriel", file)).Output, "(?m)(?<=^[^,\n]*,)1(?=,)", $"{id}"),
            (await Ueoc.RunAsync("around", "Myriel", "--job", Job)).Succeeded().Output);

        string query = Own("MATCH (a:Character)-[r:MEETS]->(b) RETURN r.weight AS weight, b AS target, 1 AS other, a AS source;");
        Assert.Equal(NoChanges, (await Ueoc.RunAsync("run", "--job", Job, "--query", query, "--key", "name", "--summary", "-")).Changes);
    }

    [Fact]
    public async Task A_dry_run_exports_and_leaves_no_trace()
    {
        await LoadAsync(BowTie);
        Assert.Equal([2, 0, 0, 10, 0, 0], (await RunAsync("--dry-run", "-o", Files["out.jsonl"])).Changes);
        Assert.Contains(
            """{"node":"x","community":2,"strength":0.5,"primary":false,"conductance":0.25}""",
            await File.ReadAllLinesAsync(Files["out.jsonl"], Token));
        await AssertNoTraceAsync();
    }

    [Fact]
    public async Task Loading_twice_makes_no_duplicates()
    {
        await LoadAsync(BowTie);
        await LoadAsync([.. BowTie, new("x", "y")]);
        Assert.Equal(["10 21"], await RowsAsync("MATCH (n:Character) RETURN count(n), sum(size([(n)-->() | 1]))"));
    }

    [Fact]
    public async Task A_load_leaves_the_weights_and_captions_that_are_there_unless_it_is_forced()
    {
        await QueryAsync("""
            CREATE (a:Character {name: 'a', caption: 'mine'}), (b:Character {name: 'b'}), (c:Character {name: 'c'}),
              (a)-[:MEETS {weight: 0.9}]->(b), (a)-[:MEETS {weight: 0.4}]->(b), (b)-[:MEETS]->(c)
            """);
        string edges = Files.Write("edges.csv", "source,target,weight\na,b,1\nb,c,2\n");
        string nodes = Files.Write("nodes.csv", "id,title\na,Ann\nb,Bob\n");
        string[] load = ["load", edges, "--nodes", nodes, "--label", Label, "--type", Type];
        const string Stored = "MATCH (n:Character)-[r:MEETS]->() RETURN n.caption, r.weight ORDER BY n.name, r.weight";

        string notices = (await Ueoc.RunAsync(load)).Succeeded().Error;
        Assert.Contains("the weight of 2 relationships", notices, StringComparison.Ordinal);
        Assert.Contains("the caption of 1 node", notices, StringComparison.Ordinal);
        Assert.Equal(["mine 0.4", "mine 0.9", "Bob 2"], await RowsAsync(Stored));

        Assert.DoesNotContain("Left", (await Ueoc.RunAsync([.. load, "--force"])).Succeeded().Error, StringComparison.Ordinal);
        Assert.Equal(["Ann 1", "Ann 1", "Bob 2"], await RowsAsync(Stored));
    }

    [Theory]
    [InlineData("with space")]
    [InlineData("a`) DETACH DELETE n //")]
    [InlineData("社区 Größe")]
    [InlineData("/*types*/ $key '\"\\")]
    public async Task Any_name_works_as_label_type_property_and_job(string name)
    {
        string own = name + Suffix, quoted = Neo4j.Identifier.Quote(own);
        (await Ueoc.RunAsync("load", Files.Write("edges.csv", Csv(BowTie)), "--label", own, "--type", own)).Succeeded();
        await QueryAsync($"MATCH (n:{quoted})-[r]-() SET n.{quoted} = n.name, r.{quoted} = 2");
        Assert.Equal(
            [2, 0, 0, 10, 0, 0],
            (await Ueoc.RunAsync("run", "--job", own, "--label", own, "--type", own, "--key", own, "--weight", own, "--summary", "-")).Changes);
    }

    [Fact]
    public async Task Several_labels_and_types_are_one_graph_and_neighbours_outside_it_are_dropped()
    {
        await LoadAsync([.. BowTie, new("x", "stranger")]);
        await QueryAsync("MATCH (n:Character) WHERE n.name STARTS WITH 'b' REMOVE n:Character SET n:Person");
        await QueryAsync("MATCH (n:Character {name: 'stranger'}) REMOVE n:Character SET n:Product");
        await QueryAsync("MATCH (a:Person)-[r:MEETS]->(b) CREATE (b)-[:CALLED]->(a), (a)-[:CALLED]->(b), (a)-[:CALLED]->(a) DELETE r");
        var outcome = await RunAsync("--label", $"Person{Suffix}", "--type", $"CALLED{Suffix}");
        Assert.Equal([9L, 20L], outcome.Summary.Values.Take(2));
        Assert.Equal(BowTieSets, await StoredSetsAsync());
    }

    [Fact]
    public async Task Our_own_output_is_never_input()
    {
        await LoadAsync(BowTie);
        (await RunAsync()).Succeeded();
        string[][] selections =
        [
            ["--label", Label],
            ["--label", Label, "--type", Type, "--type", "MEMBER_OF", "--type", "WAS_MEMBER_OF"],
            ["--query", Own("MATCH (a:Character)-->(b) RETURN a AS source, b AS target")],
        ];
        foreach (string[] selection in selections)
            Assert.Equal(NoChanges, (await Ueoc.RunAsync(["run", "--job", Job, "--key", "name", "--summary", "-", .. selection])).Changes);
        (await Ueoc.RunAsync(
            "run",
            "--job",
            Job,
            "--query",
            Own("MATCH (a:Character)-[:MEMBER_OF]->()<-[:MEMBER_OF]-(b) RETURN a AS source, b AS target"))).Failed(2, "own communities");
    }

    [Fact]
    public async Task A_users_own_communities_are_input_and_are_never_touched()
    {
        await LoadAsync(BowTie);
        await QueryAsync("""
            CREATE (club:Community:Product {name: 'club', job: 'default', id: 1, uid: 'default' + ':1'})
            WITH club MATCH (n:Character) WHERE n.name STARTS WITH 'a' CREATE (n)-[:MEMBER_OF {job: 'default', since: 1}]->(club)
            """);
        const string Theirs = "MATCH (n)-[m:MEMBER_OF]->(c:Product) RETURN n.name, properties(m), labels(c), properties(c) ORDER BY n.name";
        var before = await RowsAsync(Theirs);

        (await RunAsync("--label", $"Product{Suffix}", "--type", "MEMBER_OF")).Succeeded();
        Assert.Equal(["a1 a2 a3 a4 club x", "b1 b2 b3 b4 x"], await StoredSetsAsync());
        Assert.Equal(NoChanges, (await RunAsync("--label", $"Product{Suffix}", "--type", "MEMBER_OF")).Changes);
        (await Ueoc.RunAsync("clean", "--job", Job)).Succeeded();

        await AssertNoTraceAsync();
        Assert.Equal(before, await RowsAsync(Theirs));
        Assert.Equal(24, await CountAsync("MATCH (:Character)-[r]->() RETURN count(r)"));
    }

    [Fact]
    public async Task Two_jobs_on_the_same_nodes_keep_apart()
    {
        await LoadAsync(Necklace(40));
        string[] other = ["run", "--job", $"other{Suffix}", "--label", Label, "--type", Type, "--batch-size", "50"];
        using (Child one = Ueoc.Spawn([.. Run, "--batch-size", "50"]), two = Ueoc.Spawn(other))
        {
            (await one.EndAsync()).Succeeded();
            (await two.EndAsync()).Succeeded();
        }

        string[] expected = Sets(Detect(GraphOf(Necklace(40))));
        Assert.Equal(expected, await StoredSetsAsync("'other' + $suffix"));
        (await Ueoc.RunAsync("clean", "--job", $"other{Suffix}")).Succeeded();
        Assert.Empty(await StoredSetsAsync("'other' + $suffix"));
        Assert.Equal(expected, await StoredSetsAsync());
    }

    [Fact]
    public async Task Status_shows_jobs_leases_and_runs()
    {
        await LoadAsync(BowTie);
        (await RunAsync()).Succeeded();
        await QueryAsync("MATCH (j:UeocJob {name: 'default'}) SET j.owner = 'somebody', j.leaseUntil = timestamp() + 600000");

        Assert.Matches($@"{Job} +ready +1 +2 +10 .* somebody, \d+ s left", (await Ueoc.RunAsync("status", "--job", Job)).Output);
        var status = (await Ueoc.RunAsync("status", "--job", Job, "--json")).Summary;
        Assert.Equal("somebody", status.List<Values>("jobs").Single().Map("lease")!["owner"]);
        Assert.Equal(10L, status.List<Values>("runs").Single()["membershipsAdded"]);
        (await RunAsync()).Failed(3, "somebody");
        (await Ueoc.RunAsync("clean", "--job", Job)).Failed(3, "somebody");
    }

    [Fact]
    public async Task A_whole_run_works_over_Bolt_5_with_routing_bookmarks_and_timeouts()
    {
        await LoadAsync(BowTie);
        await using var member = new ClusterMember(Server);
        Assert.Equal([2, 0, 0, 10, 0, 0], (await member.Ueoc.RunAsync(Run)).Changes);
        Assert.Equal(BowTieSets, await StoredSetsAsync());
        Assert.Contains(member.Begun, settings => settings.ContainsKey("bookmarks"));

        // Its reads must see the latest data, so none may be one that a cluster could pass on to a follower.
        Assert.DoesNotContain(member.Begun, settings => settings.ContainsKey("mode"));
        Assert.All(member.Committed, settings => Assert.True(settings.Integer("tx_timeout") > 0));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(777)]
    public async Task Every_read_gets_the_read_timeout_and_the_guard_outlasts_them(int seconds)
    {
        await LoadAsync(BowTie);
        await using var member = new ClusterMember(Server);
        (await member.Ueoc.RunAsync([.. Run, "--read-timeout", $"{seconds}"])).Succeeded();
        Assert.Equal(
            [seconds * 1000L, (long)TimeSpan.FromDays(7).TotalMilliseconds],
            member.Begun.Except(member.Committed).Select(settings => (long)settings["tx_timeout"]!).Distinct().Order());
    }
}
