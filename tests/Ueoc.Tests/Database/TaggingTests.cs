namespace Ueoc.Tests.Database;

/// <summary>The property on users' nodes and the shared label.</summary>
public sealed class TaggingTests : DatabaseTest
{
    private const string Labels = "MATCH (c:UeocCommunity {job: 'default'}) UNWIND labels(c) AS label RETURN DISTINCT label ORDER BY label";

    private static readonly Edge[] Story = [.. Necklace(4), new("loner", "loner")];

    [Theory]
    [InlineData("--no-incremental")]
    [InlineData("--levels all")]
    [InlineData("--partition-by tenant --no-incremental")]
    public async Task The_property_follows_the_primary_community_and_goes_with_the_job(string more)
    {
        string[] flags = ["--write-property", "ring", .. more.Split(' ', StringSplitOptions.RemoveEmptyEntries)];
        await LoadAsync(Story);
        await QueryAsync("MATCH (n:Character) SET n.tenant = 't'");
        Assert.Equal(24L, (await RunAsync(flags)).Summary["propertiesWritten"]);
        await AssertTaggedAsync("ring");
        Assert.Equal(0L, (await RunAsync(flags)).Summary["propertiesWritten"]);

        await QueryAsync("MATCH (:Character {name: 'g0_6'})-[r:MEETS]-() DELETE r");
        await QueryAsync("MATCH (n:Character {name: 'g1_6'}) REMOVE n:Character SET n:Person");
        await QueryAsync("MATCH (n:Character {name: 'g2_6'}) SET n.ring = 1 + n.ring % 4");
        Assert.Equal(3L, (await RunAsync(flags)).Summary["propertiesWritten"]);
        await AssertTaggedAsync("ring");

        await QueryAsync("MATCH (n:Character {name: 'g3_6'}) CREATE (:Character {name: 'copy', tenant: 't', ring: n.ring})");
        (await Ueoc.RunAsync("clean", "--job", Job)).Succeeded();
        Assert.Equal(0, await CountWithAsync("ring"));
        await AssertNoTraceAsync();
    }

    [Fact]
    public async Task A_first_run_refuses_a_property_that_any_selected_node_has()
    {
        await LoadTenantsAsync(Names("t", 12));
        await QueryAsync("MATCH (n:Character {tenant: 't9', name: 'x'}) SET n.ring = 7");
        (await RunAsync("--write-property", "ring", "--partition-by", "tenant")).Failed(2, "'ring'", "'x'", "--write-property");
        (await Ueoc.RunAsync("run", "--job", Job, "--query", Own("MATCH (:Character)-[r:MEETS]->() RETURN r"), "--write-property", "ring"))
            .Failed(2, "'ring'");
        Assert.Equal(1, await CountWithAsync("ring"));
        await AssertNoTraceAsync();
    }

    [Fact]
    public async Task Another_name_or_none_removes_the_earlier_property()
    {
        await LoadAsync(Hierarchy);
        (await RunAsync("--levels", "all", "--write-property", "old")).Succeeded();
        string[] tree = await StoredRowsAsync();

        await RunAndKillAsync(commits: 0, "--levels", "all", "--write-property", "new");
        Assert.Equal(NoChanges, (await RunAsync("--levels", "all", "--write-property", "new", "--batch-size", "100")).Changes);
        await AssertTaggedAsync("new");
        Assert.Equal(0, await CountWithAsync("old"));

        Assert.Equal(NoChanges, (await RunAsync("--levels", "all")).Changes);
        Assert.Equal(0, await CountWithAsync("new"));
        Assert.Equal(tree, await StoredRowsAsync());
    }

    [Fact]
    public async Task An_interrupted_first_write_is_completed_or_cleaned()
    {
        await LoadAsync(Story);
        string[] flags = ["--write-property", "ring", "--community-label", "none", "--batch-size", "8"];
        await using var member = new ClusterMember(Server);
        foreach (string[] next in (string[][])[["clean", "--job", Job], [.. Run, .. flags]])
        {
            int batches = 0;
            member.Fault = (_, parameters) => parameters.ContainsKey("tags") && batches++ > 0 ? "Neo.DatabaseError.General.UnknownError" : null;
            Assert.Equal(1, (await member.Ueoc.RunAsync([.. Run, .. flags])).Code);
            Assert.InRange(await CountWithAsync("ring"), 1, 23);

            (await Ueoc.RunAsync(next)).Succeeded();
            Assert.Equal(next[0] == "clean" ? 0 : 24, await CountWithAsync("ring"));
        }
    }

    [Fact]
    public async Task A_value_that_is_no_id_of_the_job_stays()
    {
        const string Theirs = "MATCH (n:Character) WHERE n.name IN ['g0_1', 'g1_1', 'g2_1', 'loner'] RETURN n.ring ORDER BY n.name";
        await LoadAsync(Story);
        (await RunAsync("--write-property", "ring")).Succeeded();
        await QueryAsync("""
            MATCH (n:Character) WITH n, {g0_1: 'retail', g1_1: 5, g2_1: 1.5, loner: [1]}[n.name] AS theirs WHERE theirs IS NOT NULL
            SET n.ring = theirs
            """);
        var theirs = await RowsAsync(Theirs);

        var run = await RunAsync("--write-property", "ring");
        Assert.Equal((0, 3), (run.Summary.Integer("propertiesWritten"), run.Summary.Integer("propertiesLeft")));
        Assert.Contains("'ring' was not set on 3 members with a value of yours there, such as 'g0_1'", run.Error, StringComparison.Ordinal);

        (await RunAsync()).Succeeded();
        Assert.Equal(theirs.Count, await CountWithAsync("ring"));
        Assert.Equal(theirs, await RowsAsync(Theirs));
    }

    [Fact]
    public async Task A_value_that_is_set_during_the_write_stays()
    {
        await LoadAsync(Story);
        const string Set = "MATCH (n:Character {name: 'g0_1'}) SET n.ring = 'retail'";
        (await RunAroundAsync(packet => packet.Has("ueocLock"), Set, [.. Run, "--write-property", "ring"])).Succeeded();
        Assert.Equal(["retail"], await RowsAsync("MATCH (n:Character {name: 'g0_1'}) RETURN n.ring"));
    }

    [Fact]
    public async Task A_new_label_whose_nodes_have_the_property_is_refused_even_with_force()
    {
        await LoadAsync(Story);
        (await RunAsync("--write-property", "ring")).Succeeded();
        await QueryAsync("MATCH (n:Character {name: 'g0_1'}) SET n.ring = 'edited' CREATE (:Product {name: 'lamp', ring: 2})-[:MEETS]->(n)");
        string[] wider = ["--write-property", "ring", "--label", $"Product{Suffix}"];
        (await RunAsync([.. wider, "--force"])).Failed(2, "on 1 selected node", "'lamp'");

        await QueryAsync("MATCH (n:Product) REMOVE n.ring");
        await RunAndKillAsync(commits: 0, wider);
        Assert.Equal(1, (await RunAsync(wider)).Summary.Integer("propertiesWritten"));
    }

    [Fact]
    public async Task A_new_job_leaves_off_a_label_that_is_the_users_and_remembers_that()
    {
        await LoadAsync(Story);
        await QueryAsync("CREATE (:Community:Product {id: 1})");
        Assert.Contains("the label Community is already yours", (await RunAsync()).Succeeded().Error, StringComparison.Ordinal);
        Assert.Equal(["UeocCommunity"], await RowsAsync(Labels));

        await QueryAsync("MATCH (n:Product) DELETE n");
        Assert.DoesNotContain("already yours", (await RunAsync()).Succeeded().Error, StringComparison.Ordinal);
        Assert.Equal(["UeocCommunity"], await RowsAsync(Labels));

        // A job that has the label keeps it, since its own queries may match it.
        await QueryAsync("CREATE (:Community:Product {id: 1})");
        (await RunAsync("--community-label", "Community")).Succeeded();
        (await RunAsync()).Succeeded();
        Assert.Equal(["Community", "UeocCommunity"], await RowsAsync(Labels));
    }

    [Fact]
    public async Task The_shared_label_can_be_replaced_left_off_and_restored()
    {
        await LoadAsync(Story);
        (await RunAsync()).Succeeded();
        Assert.Equal(NoChanges, (await RunAsync("--community-label", $"Ring {Suffix}")).Changes);
        Assert.Equal([$"Ring {Suffix}", "UeocCommunity"], await RowsAsync(Labels));

        await QueryAsync("MATCH (:Character {name: 'g0_3'})-[:MEMBER_OF]->(c), (n:Character {name: 'loner'}) CREATE (n)-[:CALLED]->(c)");
        await QueryAsync("MATCH (n:Character) WHERE n.name STARTS WITH 'g0' DETACH DELETE n");
        (await RunAsync("--community-label", "none", "--force")).Succeeded();
        Assert.Equal(["UeocCommunity"], await RowsAsync(Labels));
        Assert.Equal(["[\"UeocRetired\"]"], await RowsAsync("MATCH (c:UeocRetired {job: 'default'}) RETURN labels(c)"));

        (await RunAsync()).Succeeded();
        Assert.Equal(["Community", "UeocCommunity"], await RowsAsync(Labels));
    }

    [Fact]
    public async Task A_query_through_the_jobs_own_label_is_known_to_feed_on_it()
    {
        await LoadAsync(Story);
        const string Query = "MATCH (a:Character)-[:MEMBER_OF]->(:Ring)<-[:MEMBER_OF]-(b:Character) RETURN a AS source, b AS target";
        (await Ueoc.RunAsync("run", "--job", Job, "--query", Own(Query), "--community-label", "Ring")).Failed(2, "feed on");
    }

    [Fact]
    public async Task Each_new_flag_is_a_key_of_a_job()
    {
        await LoadAsync([.. Story, .. Join(["hub"], [.. Story.Select(edge => edge.Source).Distinct()])]);
        await QueryAsync("MATCH (:Character)-[r:MEETS]->() SET r.weight = 1");
        string config = Files.Write("ueoc.json", $$"""
            { "jobs": { "{{Job}}": {
              "labels": "{{Label}}", "weight": "weight", "members": ["{{Label}}"], "maxDegree": { "{{Label}}": 10 }, "minWeight": 0.5,
              "typeWeight": { "{{Type}}": 2 }, "minStrength": 0.4, "writeProperty": "ring", "communityLabel": "none" } } }
            """);
        Assert.Equal([4, 0, 0, 24, 0, 0], (await Ueoc.RunAsync("run", "--config", config, "--summary", "-")).Changes);
        Assert.Equal(["64"], await RowsAsync("MATCH (c:UeocCommunity {job: 'default'}) RETURN DISTINCT c.volume"));
        await AssertTaggedAsync("ring");

        var rules = (await Backend.Connect(Server.Connection).GetSelectionAsync(Job, Token)).Rules;
        Assert.Equal((Label, 10, 2, 0.5), (rules.Members.Single(), rules.MaxDegreeByLabel[Label], rules.TypeWeights[Type], rules.MinWeight));
    }

    private async Task<long> CountWithAsync(string property) =>
        await CountAsync($"MATCH (n:Character) RETURN count(n.{property})") + await CountAsync($"MATCH (n:Person) RETURN count(n.{property})");

    /// <summary>Exactly the members have the property, with the id of their primary community at level 0.</summary>
    private async Task AssertTaggedAsync(string property)
    {
        var primaries = await RowsAsync($$"""
            MATCH (n)-[m:MEMBER_OF {primary: true}]->(c:UeocCommunity {job: 'default'}) WHERE coalesce(c.level, 0) = 0
            RETURN n.{{property}} = c.id
            """);
        Assert.All(primaries, isRight => Assert.Equal("true", isRight));
        Assert.Equal(primaries.Count, await CountWithAsync(property));
    }
}
