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

    [Fact]
    public async Task One_tenants_bad_data_does_not_hold_up_the_others()
    {
        await TenantsAsync(3);
        await QueryAsync("MATCH (n:Character {tenant: 't0', name: 'a1'}) REMOVE n.name");
        (await RunAsync("--partition-by", "tenant")).Failed(2, "no property 'name'");
        Assert.Equal(["t1 2 10", "t2 2 10"], await RowsAsync(ByPartition));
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

    /// <summary>A bow tie for each tenant, with the same names in each and edges between tenants.</summary>
    private async Task TenantsAsync(int count)
    {
        await LoadAsync([
            .. Names("t", count, first: 0)
                .SelectMany(tenant =>
                    BowTie.Select(edge => new Edge($"{tenant}.{edge.Source}", $"{tenant}.{edge.Target}")).Append(new($"{tenant}.x", "t0.x"))),
        ]);
        await QueryAsync("MATCH (n:Character) WITH n, split(n.name, '.') AS parts SET n.tenant = parts[0], n.name = parts[1]");
    }
}
