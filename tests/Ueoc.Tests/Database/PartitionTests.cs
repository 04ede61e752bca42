namespace Ueoc.Tests.Database;

public sealed class PartitionTests : DatabaseTest
{
    private const string ByPartition = "MATCH (c:UeocCommunity {job: 'default'}) RETURN c.partition, count(c), sum(c.size) ORDER BY c.partition";

    [Fact]
    public async Task Each_value_is_a_graph_of_its_own_and_one_that_vanishes_is_emptied()
    {
        await TenantsAsync(4);
        Assert.Equal([8, 0, 0, 40, 0, 0], (await RunAsync("--partition-by", "tenant")).Changes);
        Assert.Equal(["t0 2 10", "t1 2 10", "t2 2 10", "t3 2 10"], await RowsAsync(ByPartition));
        Assert.Equal(["8 0.25"], await RowsAsync("MATCH (c:UeocCommunity {job: 'default'}) RETURN count(DISTINCT c.id), max(c.conductance)"));

        string query = Own("MATCH (a:Character)-[:MEETS]->(b) RETURN a AS source, b AS target");
        Assert.Equal(
            NoChanges,
            (await Ueoc.RunAsync("run", "--job", Job, "--query", query, "--key", "name", "--partition-by", "tenant", "--summary", "-")).Changes);
        (await Ueoc.RunAsync("report", "--job", Job, "-o", Files["report.html"])).Succeeded();

        await QueryAsync("MATCH (n:Character {tenant: 't1'}) DETACH DELETE n");
        (await RunAsync("--partition-by", "tenant")).Succeeded();
        Assert.Equal(["t0 2 10", "t2 2 10", "t3 2 10"], await RowsAsync(ByPartition));
        (await Ueoc.RunAsync("clean", "--job", Job)).Succeeded();
        await AssertNoTraceAsync();
    }

    [Theory]
    [InlineData("toInteger", "toFloat")]
    [InlineData("toFloat", "toInteger")]
    [InlineData("toFloat", "toFloat")]
    public async Task A_whole_number_is_one_partition_as_an_integer_or_a_float(string ofFirst, string ofOthers)
    {
        await LoadAsync(BowTie);
        await QueryAsync($"MATCH (n:Character) SET n.tenant = {ofOthers}(1)");
        await QueryAsync($"MATCH (n:Character) WITH n ORDER BY id(n) LIMIT 3 REMOVE n.tenant SET n.tenant = {ofFirst}(1)");
        const string Query = "MATCH (a:Character)-[:MEETS]->(b) WHERE $partition IS NULL OR a.tenant = $partition RETURN a AS source, b AS target";
        string[] byQuery = ["run", "--job", Job, "--query", Own(Query), "--key", "name", "--summary", "-", "--partition-by", "tenant"];

        Assert.Equal([2, 0, 0, 10, 0, 0], (await RunAsync("--partition-by", "tenant")).Changes);
        Assert.Equal(NoChanges, (await Ueoc.RunAsync(byQuery)).Changes);
        await using var member = new ClusterMember(Server);
        Assert.Equal(NoChanges, (await member.Ueoc.RunAsync(byQuery)).Changes);
        Assert.Equal([$"{Job}[1]"], await RowsAsync("MATCH (j:UeocJob {job: 'default', partition: 1}) RETURN j.name"));
        (await Ueoc.RunAsync("explain", "x", "--job", Job)).Succeeded();

        await QueryAsync("MATCH (n:Character {name: 'x'}) SET n.tenant = 1.5");
        (await RunAsync("--partition-by", "tenant")).Failed(2, "float");
    }

    [Fact]
    public async Task One_tenants_bad_data_does_not_hold_up_the_others()
    {
        await TenantsAsync(24);
        await QueryAsync("MATCH (n:Character {tenant: 't0', name: 'a1'}) REMOVE n.name");
        (await RunAsync("--partition-by", "tenant")).Failed(2, "no property 'name'");
        Assert.Equal(Names("t", 23).Order(StringComparer.Ordinal).Select(tenant => $"{tenant} 2 10"), await RowsAsync(ByPartition));
    }

    [Fact]
    public async Task A_write_that_the_server_refuses_fails_its_own_tenant_alone()
    {
        await TenantsAsync(40);
        await using var member = new ClusterMember(Server)
        {
            Fault = (_, parameters) => parameters.List<Values>("communities").Any(community => community.Text("partition") == "t12")
                ? "Neo.ClientError.Schema.ConstraintValidationFailed"
                : null,
        };
        (await member.Ueoc.RunAsync([.. Run, "--partition-by", "tenant"])).Failed(1, "ConstraintValidationFailed");
        Assert.Equal(39, (await RowsAsync(ByPartition)).Count(row => row.EndsWith(" 2 10", StringComparison.Ordinal)));
        Assert.Equal([2, 0, 0, 10, 0, 0], (await RunAsync("--partition-by", "tenant")).Changes);
        Assert.Equal(80, await CountAsync("MATCH (c:UeocCommunity {job: 'default'}) RETURN count(DISTINCT c.id)"));
    }

    [Fact]
    public async Task The_statements_of_a_rerun_do_not_grow_with_the_partitions()
    {
        var counts = new List<int>();
        foreach (int tenants in (int[])[16, 160])
        {
            await CleanUpAsync();
            await TenantsAsync(tenants);
            (await RunAsync("--partition-by", "tenant")).Succeeded();
            await using var member = new ClusterMember(Server);
            Assert.Equal(NoChanges, (await member.Ueoc.RunAsync([.. Run, "--partition-by", "tenant"])).Changes);
            counts.Add(member.Statements.Count);
        }

        Assert.InRange(counts[1], 1, counts[0] + 2);
    }

    [Fact]
    public async Task A_cut_connection_leaves_every_partition_with_one_run_and_its_cover()
    {
        await TenantsAsync(16);
        var random = new Random(1);
        foreach (var cut in Enumerable.Range(0, 10).Select(round => round % 2 == 0 ? Cut.Answer : Cut.Request))
        {
            int left = random.Next(80);
            await using var proxy = Proxy.Once(Server, _ => left-- == 0, () => Task.FromResult(cut));
            Assert.Equal([32, 0, 0, 160, 0, 0], (await proxy.Ueoc.RunAsync([.. Run, "--partition-by", "tenant"])).Changes);
            Assert.Equal(["16 1 160"], await RowsAsync("MATCH (r:UeocRun {job: 'default'}) RETURN count(r), max(r.number), sum(r.membershipsAdded)"));
            Assert.Equal(160, await CountAsync("MATCH (:Character)-[m:MEMBER_OF]->() RETURN count(m)"));
            (await Ueoc.RunAsync("clean", "--job", Job)).Succeeded();
        }
    }

    [Fact]
    public async Task Status_has_a_line_for_the_job_and_lists_the_partitions_that_need_attention()
    {
        await TenantsAsync(5);
        (await RunAsync("--partition-by", "tenant")).Succeeded();
        await QueryAsync("MATCH (n:Character {tenant: 't3', name: 'a1'}) SET n.name = 'a2', n.renamed = true");
        (await RunAsync("--partition-by", "tenant")).Failed(2, "repeated");

        string status = (await Ueoc.RunAsync("status", "--job", Job)).Output;
        Assert.Matches($@"\n{Job} +5 partitions, failed +2 +10 +50 .* free\n{Job}\[.t3.] +ready, failed +1 .*\n\n.*'a2' is repeated", status);
        Assert.DoesNotContain("t1", status, StringComparison.Ordinal);
        Assert.Contains("""["t1"]""", (await Ueoc.RunAsync("status", "--job", Job, "--partitions")).Output, StringComparison.Ordinal);
        var json = (await Ueoc.RunAsync("status", "--job", Job, "--json")).Summary;
        Assert.Equal((6, 9), (json.List<Values>("jobs").Count(), json.List<Values>("runs").Count()));

        await QueryAsync("MATCH (n:Character {renamed: true}) SET n.name = 'a1'");
        Assert.Equal(NoChanges, (await RunAsync("--partition-by", "tenant")).Changes);
        Assert.DoesNotContain("t3", (await Ueoc.RunAsync("status", "--job", Job)).Output, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Replicas_share_the_partitions()
    {
        await TenantsAsync(12);
        var (arrived, together) = (0, new TaskCompletionSource());
        await using var proxy = new Proxy(Server, async packet =>
        {
            if (!packet.Has("$partitionBy")) return Cut.None;
            if (Interlocked.Increment(ref arrived) == 2) together.SetResult();
            await together.Task;
            return Cut.None;
        });
        using Child one = proxy.Ueoc.Spawn([.. Run, "--partition-by", "tenant"]), two = proxy.Ueoc.Spawn([.. Run, "--partition-by", "tenant"]);

        Assert.Equal(24, (await one.EndAsync()).Changes[0] + (await two.EndAsync()).Changes[0]);
        Assert.Equal(["12 1"], await RowsAsync("MATCH (r:UeocRun {job: 'default'}) RETURN count(r), max(r.number)"));
        Assert.Equal(24, await CountAsync("MATCH (c:UeocCommunity {job: 'default', size: 5}) RETURN count(DISTINCT c.id)"));
    }

    [Fact]
    public async Task Turning_partitions_on_or_off_needs_force_and_leaves_nothing_behind()
    {
        await TenantsAsync(2);
        string[] run = ["run", "--job", Job, "--label", Label, "--type", Type];
        (await Ueoc.RunAsync(run)).Succeeded();
        (await Ueoc.RunAsync([.. run, "--partition-by", "tenant"])).Failed(1, "--force");
        (await Ueoc.RunAsync([.. run, "--partition-by", "tenant", "--force"])).Succeeded();
        Assert.Equal(["t0 2 10", "t1 2 10"], await RowsAsync(ByPartition));
        (await Ueoc.RunAsync([.. run, "--force"])).Succeeded();
        Assert.Equal(["null 9"], await RowsAsync("MATCH (c:UeocCommunity {job: 'default'}) RETURN c.partition, min(c.id)"));
    }

    [Fact]
    public async Task A_run_clears_the_lease_that_a_killed_clean_left_on_the_jobs_own_node()
    {
        await TenantsAsync(2);
        (await RunAsync("--partition-by", "tenant")).Succeeded();
        int deletions = 0;
        Child? child = null;
        await using var proxy = Proxy.Once(Server, packet => packet.Has("isAnnotated") && ++deletions == 2, () =>
        {
            child!.Kill();
            return Task.FromResult(Cut.Request);
        });
        using (child = proxy.Ueoc.Spawn("clean", "--job", Job, "--lease-seconds", "1")) Assert.Equal(137, (await child.EndAsync()).Code);
        await LeaseEndsAsync();
        (await Ueoc.RunAsync("status", "--job", Job, "--check")).Failed(1, "was killed");

        (await RunAsync("--partition-by", "tenant")).Succeeded();
        (await Ueoc.RunAsync("status", "--job", Job, "--check")).Succeeded();
        Assert.Equal(["partitioned"], await RowsAsync("MATCH (j:UeocJob {name: 'default'}) RETURN j.state"));
    }

    /// <summary>A bow tie for each tenant, with the same names in each and edges between tenants.</summary>
    private Task TenantsAsync(int count)
    {
        string[] tenants = Names("t", count, first: 0);
        return LoadTenantsAsync(tenants, [.. tenants.Select(tenant => new Edge($"{tenant}.x", "t0.x"))]);
    }
}
