namespace Ueoc.Tests.Database;

/// <summary>The property on users' nodes and the shared label, which make a job format 3.</summary>
public sealed class TaggingTests : DatabaseTest
{
    private const string Formats = "MATCH (j:UeocJob {job: 'default'}) RETURN DISTINCT j.formatVersion";
    private const string Labels = "MATCH (c:UeocCommunity {job: 'default'}) UNWIND labels(c) AS label RETURN DISTINCT label ORDER BY label";

    private static readonly Edge[] Story = [.. Necklace(4), new("loner", "loner")];

    [Theory]
    [InlineData("")]
    [InlineData("--levels all --incremental --gentle")]
    [InlineData("--partition-by tenant")]
    public async Task The_property_follows_the_primary_community_and_goes_with_the_job(string more)
    {
        string[] flags = ["--write-property", "ring", .. more.Split(' ', StringSplitOptions.RemoveEmptyEntries)];
        await LoadAsync(Story);
        await QueryAsync("MATCH (n:Character) SET n.tenant = 't'");
        Assert.Equal(24L, (await RunAsync(flags)).Summary["propertiesWritten"]);
        await AssertTaggedAsync("ring");
        Assert.Equal(["3"], await RowsAsync(Formats));
        Assert.Equal(0L, (await RunAsync(flags)).Summary["propertiesWritten"]);

        await QueryAsync("MATCH (:Character {name: 'g0_6'})-[r:MEETS]-() DELETE r");
        await QueryAsync("MATCH (n:Character {name: 'g1_6'}) REMOVE n:Character SET n:Person");
        await QueryAsync("MATCH (n:Character {name: 'g2_6'}) SET n.ring = 'edited'");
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
        (await RunAsync("--write-property", "ring", "--partition-by", "tenant")).Failed(2, "'ring'", "--write-property");
        (await Ueoc.RunAsync("run", "--job", Job, "--query", Own("MATCH (:Character)-[r:MEETS]->() RETURN r"), "--write-property", "ring"))
            .Failed(2, "'ring'");
        Assert.Equal(1, await CountWithAsync("ring"));
        await AssertNoTraceAsync();
    }

    [Fact]
    public async Task Another_name_or_none_removes_the_earlier_property_and_restores_the_format()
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
        Assert.Equal(["2"], await RowsAsync(Formats));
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
    public async Task Nodes_are_written_in_ascending_order_of_id()
    {
        await LoadAsync([.. Story.Reverse()]);
        List<long> ids = [];
        await using var member = new ClusterMember(Server)
        {
            Fault = (_, parameters) =>
            {
                ids.AddRange(parameters.List<Values>("tags").Select(tag => tag.Integer("node")));
                return null;
            },
        };
        (await member.Ueoc.RunAsync([.. Run, "--write-property", "ring", "--batch-size", "10"])).Succeeded();
        Assert.Equal(24, ids.Count);
        Assert.Equal(ids.Order(), ids);
    }

    [Fact]
    public async Task The_shared_label_can_be_replaced_left_off_and_restored()
    {
        await LoadAsync(Story);
        (await RunAsync()).Succeeded();
        Assert.Equal(NoChanges, (await RunAsync("--community-label", $"Ring {Suffix}")).Changes);
        Assert.Equal([$"Ring {Suffix}", "UeocCommunity"], await RowsAsync(Labels));
        Assert.Equal(["3"], await RowsAsync(Formats));

        await QueryAsync("MATCH (:Character {name: 'g0_3'})-[:MEMBER_OF]->(c), (n:Character {name: 'loner'}) CREATE (n)-[:CALLED]->(c)");
        await QueryAsync("MATCH (n:Character) WHERE n.name STARTS WITH 'g0' DETACH DELETE n");
        (await RunAsync("--community-label", "none")).Succeeded();
        Assert.Equal(["UeocCommunity"], await RowsAsync(Labels));
        Assert.Equal(["[\"UeocRetired\"]"], await RowsAsync("MATCH (c:UeocRetired {job: 'default'}) RETURN labels(c)"));

        (await RunAsync()).Succeeded();
        Assert.Equal(["Community", "UeocCommunity"], await RowsAsync(Labels));
        Assert.Equal(["1"], await RowsAsync(Formats));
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
