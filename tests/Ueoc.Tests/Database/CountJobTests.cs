namespace Ueoc.Tests.Database;

public sealed class CountJobTests : DatabaseTest
{
    [Fact]
    public async Task Each_partition_gets_the_number_and_the_job_remembers_it()
    {
        const string ByPartition = "MATCH (c:UeocCommunity {job: 'default'}) RETURN c.partition, count(c) ORDER BY c.partition";
        await LoadAsync([.. InTenant("a", Necklace(6)), .. InTenant("b", Necklace(2, size: 12))]);
        await QueryAsync("MATCH (n:Character) SET n.tenant = left(n.name, 1)");
        var first = await RunAsync("--partition-by", "tenant", "--count", "3");
        Assert.Contains("the graph has 8 communities", first.Succeeded().Error, StringComparison.Ordinal);
        Assert.Equal(["a 3", "b 3"], await RowsAsync(ByPartition));
        Assert.Equal(NoChanges, (await Ueoc.RunAsync("run", "--job", Job, "--summary", "-")).Changes);

        await QueryAsync("MATCH (n:Character {name: 'ag0_5'}) DETACH DELETE n");
        Assert.Equal(0, (await Ueoc.RunAsync("run", "--job", Job, "--summary", "-")).Summary.Number("lostShare"));
        Assert.Equal(["a 3", "b 3"], await RowsAsync(ByPartition));

        static IEnumerable<Edge> InTenant(string tenant, Edge[] edges) => edges.Select(edge => new Edge(tenant + edge.Source, tenant + edge.Target));
    }
}
