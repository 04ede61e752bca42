namespace Ueoc.Tests.Database;

/// <summary>A run's own --changes and summary cover all that it committed, however it ends.</summary>
[Collection(Lanes.Kills)]
public sealed class CommittedTests : DatabaseTest
{
    private string[] Listed => [.. Run, "--changes", Files["changes.jsonl"], "--batch-size", "10"];

    [Theory]
    [InlineData(false, "RETURN 1")]
    [InlineData(true, "RETURN 1")]
    [InlineData(true, "MATCH (n:Character)-[:MEMBER_OF]->() WITH n LIMIT 1 MATCH (n)-[r:MEETS]-() DELETE r")]
    public async Task A_run_that_starts_over_lists_every_attempt(bool losesAnswer, string meanwhile)
    {
        await LoadAsync(Necklace(8));
        int commits = 0;
        await using var proxy = new Proxy(Server, async packet =>
        {
            if (packet is not { InWrite: true, IsCommit: true } || ++commits != 3) return Cut.None;
            await QueryAsync(meanwhile);
            return losesAnswer ? Cut.Answer : Cut.Request;
        })
        { CutsAll = true };
        var outcome = await proxy.Ueoc.RunAsync(Listed);

        Assert.Equal(2, outcome.Error.Split("reading").Length - 1);
        long stored = await AssertListedIsStoredAsync();

        // A community that had no member yet when the graph changed cannot be recognised, and is made again.
        long created = outcome.Changes[0];
        Assert.Equal((8, stored, 0), (created - outcome.Changes[2], outcome.Changes[3], outcome.Changes[5]));
        Assert.Equal([$"{created} 8"], await RowsAsync("MATCH (r:UeocRun {job: 'default'}) RETURN r.communitiesCreated, size(r.born)"));
    }

    [Fact]
    public async Task A_partition_with_bad_data_leaves_the_others_listed()
    {
        await LoadTenantsAsync(["bad", "one", "two"]);
        await QueryAsync("MATCH (n:Character {tenant: 'bad', name: 'a1'}) SET n.name = 'a2'");
        var outcome = await Ueoc.RunAsync([.. Listed, "--partition-by", "tenant", "-o", Files["memberships.csv"]]);

        outcome.Failed(2, "a2");
        Assert.Equal(20, await AssertListedIsStoredAsync());
        var summary = (Values)JsonValues.Parse(outcome.Output)!;
        Assert.Equal((20L, false), (summary.Map("changes")!["membershipsAdded"], summary["finished"]));
        Assert.False(File.Exists(Files["memberships.csv"]));
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(3, false)]
    [InlineData(3, true)]
    public async Task SIGTERM_after_a_commit_without_an_answer_lists_just_what_landed(int commit, bool lands)
    {
        await LoadAsync(Necklace(8));
        int commits = 0;
        Child? child = null;
        await using var proxy = new Proxy(Server, async packet =>
        {
            if (commits < commit && packet is { InWrite: true, IsCommit: true } && ++commits == commit) return lands ? Cut.Answer : Cut.Request;
            if (commits != commit) return Cut.None;
            commits++;
            await child!.SignalAsync("TERM");
            await Task.Delay(500, Token);
            return Cut.None;
        });
        using (child = proxy.Ueoc.Spawn(Listed)) (await child.EndAsync()).Failed(1, "Stopped");
        int batches = lands ? commit : commit - 1;
        Assert.InRange(await AssertListedIsStoredAsync(), 7 * batches, 9 * batches);
    }

    private async Task<long> AssertListedIsStoredAsync()
    {
        var listed = Consumer.Read(await File.ReadAllTextAsync(Files["changes.jsonl"], Token));
        var stored = await RowsAsync("MATCH (n)-[:MEMBER_OF]->(c:UeocCommunity {job: 'default'}) RETURN n.name, c.id, 'joined'");
        Assert.Equal(stored.Order(), listed.Select(row => $"{row["node"]} {row["community"]} {row["change"]}").Order());
        return stored.Count;
    }
}
