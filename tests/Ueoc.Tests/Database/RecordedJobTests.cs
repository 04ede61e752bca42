namespace Ueoc.Tests.Database;

/// <summary>Jobs as 0.2.0 stored them. Their digests and journals must mean the same to every later release.</summary>
public sealed class RecordedJobTests : DatabaseTest
{
    private const string Digests = "MATCH (j:UeocJob {job: 'default'}) RETURN j.graphDigest, j.componentDigests, j.settings, j.formatVersion";

    private string[] _flags = [];

    [Theory]
    [InlineData("flat")]
    [InlineData("tree")]
    public async Task An_unchanged_graph_is_recognised_by_its_digest(string name)
    {
        await RestoreAsync(name);
        var digests = await RowsAsync(Digests);

        // With a steadiness of 0, only the digest keeps a followed cover as it is.
        Assert.Equal(NoChanges, (await FollowAsync("--steadiness", "0")).Changes);
        Assert.Equal(digests, await RowsAsync(Digests));
        Assert.NotEqual(NoChanges, (await RunAsync([.. _flags, "--dry-run"])).Changes);
    }

    [Theory]
    [InlineData("flat")]
    [InlineData("tree")]
    public async Task An_unchanged_component_is_recognised_by_its_digest(string name)
    {
        await RestoreAsync(name);
        string[] before = await StoredRowsAsync();
        await LoadAsync(Clique("t1", "t2", "t3"));
        (await FollowAsync("--steadiness", "0")).Succeeded();

        string[] after = await StoredRowsAsync();
        Assert.Equal(before, after.Take(before.Length));
        Assert.NotEmpty(after.Skip(before.Length));
        Assert.All(after.Skip(before.Length), row => Assert.EndsWith(" t1 t2 t3", row, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("flat")]
    [InlineData("tree")]
    public async Task A_changed_graph_is_followed(string name)
    {
        await RestoreAsync(name);
        const string Ids = "MATCH (c:UeocCommunity {job: 'default'}) RETURN c.id ORDER BY c.id";
        var ids = await RowsAsync(Ids);
        await LoadAsync(Join(["new"], ["n1", "n2", "n3", "n4"]));

        Assert.InRange((await FollowAsync()).Summary.Number("lostShare"), 0, 0.02);
        Assert.Equal(ids, await RowsAsync(Ids));
        Assert.Equal(await IdOfAsync("n1"), await IdOfAsync("new"));
    }

    [Theory]
    [InlineData("interrupted")]
    [InlineData("interrupted-tree")]
    public async Task An_interrupted_write_is_completed_from_its_journal(string name)
    {
        var recording = await RestoreAsync(name);

        // With this steadiness, following the half-written cover would change next to nothing.
        (await FollowAsync("--steadiness", "1000")).Succeeded();
        Assert.Equal(recording.List<string>("completed"), await StoredRowsAsync());

        // A run that did not recognise the cover's digest would record its own changes.
        const string LastRun = "MATCH (r:UeocRun {job: 'default', number: 2}) RETURN r.membershipsAdded";
        Assert.Equal(recording.List<Values>("runs").Last().Integer("membershipsAdded"), await CountAsync(LastRun));
        Assert.Equal(["ready 2"], await RowsAsync("MATCH (j:UeocJob {job: 'default'}) RETURN j.state, j.runs"));
        Assert.Equal(NoChanges, (await FollowAsync()).Changes);
    }

    private async Task<Values> RestoreAsync(string name)
    {
        var recording = await RecordedJob.RestoreAsync(this, $"0.2.0-{name}");
        _flags = [.. recording.List<string>("flags")];
        return recording;
    }

    private Task<Outcome> FollowAsync(params string[] more) => RunAsync([.. _flags, "--incremental", .. more]);
}
