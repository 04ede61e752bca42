namespace Ueoc.Tests.Database;

/// <summary>A server that is short of transaction memory, in the words of the recordings.</summary>
[Collection(Lanes.Waiting)]
public sealed class MemoryTests : DatabaseTest
{
    private const string OwnLimit = "memory-limit-of-one-transaction", SharedPool = "shared-memory-pool-is-full";

    private string[] ByQuery =>
        ["run", "--job", Job, "--query", Own("MATCH (a:Character)-[:MEETS]->(b) RETURN a AS source, b AS target"), "--key", "name"];

    [Fact]
    public async Task Batches_shrink_to_the_limit_of_one_transaction()
    {
        await LoadAsync(Necklace(12));
        await using var member = MemberShortOf(OwnLimit, (_, parameters) => ClusterMember.MembershipsIn(parameters) > 4);
        Assert.Contains("batches of", (await member.Ueoc.RunAsync(Run)).Succeeded().Error, StringComparison.Ordinal);
        Assert.Equal(Sets(Detect(GraphOf(Necklace(12)))), await StoredSetsAsync());
        (await member.Ueoc.RunAsync("clean", "--job", Job)).Succeeded();
        await AssertNoTraceAsync();
    }

    [Theory]
    [InlineData("$names")]
    [InlineData("CALL () {")]
    [InlineData("AS members")]
    [InlineData("$groups")]
    [InlineData("REMOVE j.owner")]
    public async Task A_run_waits_while_other_clients_fill_the_shared_memory(string statement)
    {
        await LoadAsync(BowTie);
        int tries = 0;
        await using var member = MemberShortOf(SharedPool, (cypher, _) => cypher.Contains(statement, StringComparison.Ordinal) && tries++ < 3);
        var outcome = (await member.Ueoc.RunAsync(ByQuery)).Succeeded();

        Assert.DoesNotContain("batches of", outcome.Error, StringComparison.Ordinal);
        Assert.Equal(0, member.NodesSent);
        Assert.Equal(BowTieSets, await StoredSetsAsync());
        Assert.Equal(["null"], await RowsAsync("MATCH (j:UeocJob {name: 'default'}) RETURN j.owner"));
    }

    [Theory]
    [InlineData(OwnLimit)]
    [InlineData(SharedPool)]
    public async Task A_wrapped_query_that_never_finds_room_gives_way_to_the_plain_one(string shortage)
    {
        await LoadAsync(BowTie);
        await using var member = MemberShortOf(shortage, (cypher, _) => cypher.StartsWith("CALL (", StringComparison.Ordinal));
        var outcome = (await member.Ueoc.RunAsync(ByQuery)).Succeeded();

        Assert.Contains("as whole nodes", outcome.Error, StringComparison.Ordinal);
        Assert.Equal(shortage == SharedPool, outcome.Error.Contains("trying again", StringComparison.Ordinal));
        Assert.Equal(BowTieSets, await StoredSetsAsync());
    }

    private ClusterMember MemberShortOf(string recording, Func<string, Values, bool> fails)
    {
        var (code, message) = Recording.FailureIn(recording);
        return new ClusterMember(Server) { Fault = (cypher, parameters) => fails(cypher, parameters) ? code : null, FaultMessage = message };
    }
}
