namespace Ueoc.Tests.Database;

/// <summary>The first run on a recorded copy of a job of 0.1.0, which broke two sparse groups into many communities.</summary>
public sealed class UpgradeTests : DatabaseTest
{
    private const string Noted = "MATCH (c {job: 'default'}) WHERE c.note IS NOT NULL RETURN c.id, 'UeocRetired' IN labels(c) ORDER BY c.id";

    [Theory]
    [InlineData("--no-incremental")]
    [InlineData]
    [InlineData("--batch-size", "40", "--no-incremental")]
    public async Task It_is_not_refused_and_retires_what_a_user_wrote_on(params string[] flags)
    {
        int stored = await RestoreAsync();
        await QueryAsync($"MATCH (c:UeocCommunity {{job: 'default'}}) WHERE c.id IN [1, {stored}] SET c.note = 'mine'");
        long memberships = await CountAsync("MATCH (j:UeocJob {job: 'default'}) RETURN j.memberships");

        var changes = (await RunAsync(flags)).Changes;
        Assert.True(changes[5] * 2 > memberships, "The recording must be one that an ordinary run would refuse.");
        var groups = (await StoredSetsAsync()).Select(set => set.Split(' ').CountBy(name => name[0]).MaxBy(pair => pair.Value).Key);
        Assert.Equal("ab", string.Concat(groups));
        Assert.Equal(["1 true", $"{stored} true"], await RowsAsync(Noted));
        Assert.Equal(2, await CountAsync("MATCH (c:UeocRetired {job: 'default'}) RETURN count(c)"));
        Assert.Equal(["4 2"], await RowsAsync("MATCH (j:UeocJob {job: 'default'}) RETURN j.formatVersion, j.runs"));
        Assert.Equal(NoChanges, (await RunAsync(flags)).Changes);
    }

    [Theory]
    [InlineData("MATCH (n:Character) WHERE toInteger(substring(n.name, 1)) > 40 DETACH DELETE n")]
    [InlineData("MATCH (n:Character)-[r:MEETS]->() WHERE toInteger(substring(n.name, 1)) > 20 DELETE r")]
    public async Task It_is_still_refused_after_a_failed_import(string damage)
    {
        await RestoreAsync();
        await QueryAsync(damage);
        var before = await SnapshotAsync();
        (await RunAsync()).Failed(1, "would remove", "--force");
        Assert.Equal(before, await SnapshotAsync());
    }

    [Fact]
    public async Task Later_runs_are_guarded()
    {
        await RestoreAsync();
        (await RunAsync()).Succeeded();
        (await RunAsync("--min-size", "200")).Failed(1, "would remove");
        Assert.Contains("No communities", (await RunAsync("--min-size", "200", "--force")).Succeeded().Error, StringComparison.Ordinal);
    }

    /// <summary>Puts the recording into the database, and returns how many communities it has.</summary>
    private async Task<int> RestoreAsync() => (await RecordedJob.RestoreAsync(this, "0.1.0")).List<Values>("communities").Count();
}
