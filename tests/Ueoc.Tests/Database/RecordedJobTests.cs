namespace Ueoc.Tests.Database;

/// <summary>
/// Jobs as 0.2.0 stored them. Later releases keep the same digests and journals, so with another revision of the method they
/// stand for those releases' jobs too.
/// </summary>
public sealed class RecordedJobTests : DatabaseTest
{
    private const string Digests = "MATCH (j:UeocJob {job: 'default'}) RETURN j.graphDigest, j.componentDigests";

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
        Assert.NotEqual(NoChanges, (await RunAsync([.. _flags, "--no-incremental", "--dry-run"])).Changes);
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

    [Theory]
    [InlineData("flat", 2)]
    [InlineData("flat", 3)]
    [InlineData("tree", 2)]
    [InlineData("interrupted", 2)]
    [InlineData("interrupted-tree", 3)]
    public async Task An_earlier_revision_starts_afresh_without_force_and_carries_its_ids_over(string name, int revision)
    {
        await RestoreAsync(name, revision);
        long highest = await CountAsync("MATCH (c:UeocCommunity {job: 'default'}) RETURN max(c.id)");
        string afresh = (await Ueoc.RunAsync([.. Run[..^2], .. _flags, "--no-incremental", "--dry-run", "-o", "-"])).Succeeded().Output;

        Assert.Equal(afresh, (await Ueoc.RunAsync("run", "--job", Job, "-o", "-")).Succeeded().Output);
        Assert.InRange(await CountAsync($"MATCH (c:UeocCommunity {{job: 'default'}}) WHERE c.id <= {highest} RETURN count(c)"), 5, highest);
        Assert.Equal(NoChanges, (await FollowAsync()).Changes);
    }

    [Fact]
    public async Task A_plain_run_needs_no_force_and_retires_only_what_a_user_wrote_on()
    {
        // Communities 1 and 2 are random accounts, which 0.2.0 took for communities. The other ten are rings.
        await LoadAsync(InRepository("tests/Ueoc.Tests/Inputs/rings-in-noise.csv"));
        await RestoreAsync("rings-in-noise", revision: 2);
        await QueryAsync("MATCH (c:UeocCommunity {job: 'default', id: 1}) SET c.evidence = 'a tip'");
        (await RunAsync(_flags)).Failed(2, "community 1 ", "'evidence'", "Rename");

        await QueryAsync("MATCH (c:UeocCommunity {job: 'default', id: 1}) SET c.tip = c.evidence REMOVE c.evidence");
        (await RunAsync([.. _flags, "--no-incremental"])).Succeeded();
        Assert.Equal(["1 a tip"], await RowsAsync("MATCH (c:UeocRetired {job: 'default'}) RETURN c.id, c.tip"));
        Assert.Equal(
            ["3 12 10"],
            await RowsAsync("MATCH (c:UeocCommunity {job: 'default', significant: true}) RETURN min(c.id), max(c.id), count(c)"));
        Assert.Equal(NoChanges, (await RunAsync(_flags)).Changes);
    }

    [Fact]
    public async Task The_levels_and_captions_of_a_tree_do_not_pass_for_a_users_properties()
    {
        await RestoreAsync("tree", revision: 2);
        await QueryAsync("MATCH (c:UeocCommunity {job: 'default', id: 10}) SET c.note = 'mine'");
        Assert.InRange((await RunAsync("--caption", "name", "--no-incremental")).Changes[2], 2, 26);
        Assert.Equal(["10 mine"], await RowsAsync("MATCH (c:UeocRetired {job: 'default'}) RETURN c.id, c.note"));
    }

    [Fact]
    public async Task A_job_that_lacks_a_community_is_followed_and_all_get_their_evidence()
    {
        await RestoreAsync("flat");
        string[] before = await StoredRowsAsync();
        await QueryAsync("MATCH (c:UeocCommunity {job: 'default', id: 1}) DETACH DELETE c");

        (await FollowAsync()).Succeeded();
        Assert.Equal(before[1..], await StoredRowsAsync());
        Assert.Equal(before.Length - 1, await CountAsync("MATCH (c:UeocCommunity {job: 'default'}) RETURN count(c.evidence)"));
    }

    private async Task<Values> RestoreAsync(string name, long revision = DetectionOptions.Revision)
    {
        var recording = await RecordedJob.RestoreAsync(this, $"0.2.0-{name}");
        await QueryAsync($$"""MATCH (j:UeocJob {job: 'default'}) SET j.settings = replace(j.settings, '"revision":2', '"revision":{{revision}}')""");
        _flags = [.. recording.List<string>("flags")];
        return recording;
    }

    private Task<Outcome> FollowAsync(params string[] more) => RunAsync([.. _flags, .. more]);
}
