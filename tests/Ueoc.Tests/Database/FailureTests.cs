namespace Ueoc.Tests.Database;

/// <summary>Failures show in the status from any machine, until a run succeeds.</summary>
public sealed class FailureTests : DatabaseTest
{
    [Theory]
    [InlineData("MATCH (n:Character {name: 'g0_1'}) SET n.was = n.name, n.name = 'g0_2'", "g0_2")]
    [InlineData("MATCH (n:Character) WHERE n.name > 'g1' SET n.was = n.name, n:Away_ REMOVE n:Character", "--force")]
    public async Task Failed_and_refused_runs_are_shown_until_one_succeeds(string fault, string cause)
    {
        await LoadAsync(Necklace(5));
        (await RunAsync()).Succeeded();
        (await CheckAsync("--max-age", "3600")).Succeeded();
        await QueryAsync(fault.Replace("Away_", $"Away{Suffix}", StringComparison.Ordinal));
        await RunAsync("--dry-run");
        (await CheckAsync()).Succeeded();
        for (int run = 0; run < 2; run++) Assert.NotEqual(0, (await RunAsync()).Code);

        var check = await CheckAsync();
        check.Failed(1, "failed", cause);
        Assert.All(["ready, failed", "2 runs in a row", cause], words => Assert.Contains(words, check.Output, StringComparison.Ordinal));
        var job = await StatusAsync();
        Assert.Equal(2L, job["failedRuns"]);
        Assert.True(job.Integer("failedAt") >= job.Integer("finishedAt"));

        await QueryAsync($"MATCH (n) WHERE (n:Character OR n:Away{Suffix}) AND n.was IS NOT NULL SET n.name = n.was, n:Character");
        (await RunAsync()).Succeeded();
        (await CheckAsync()).Succeeded();
        Assert.Equal(
            [null, null, 0L],
            (await StatusAsync()).Where(value => value.Key.StartsWith("fail", StringComparison.Ordinal)).Select(value => value.Value));
    }

    [Fact]
    public async Task A_partition_that_fails_at_its_first_run_shows_on_the_job()
    {
        await LoadTenantsAsync(["bad", "good"]);
        await QueryAsync("MATCH (n:Character {tenant: 'bad', name: 'a1'}) SET n.name = 'a2'");
        Assert.Equal(2, (await RunAsync("--partition-by", "tenant")).Code);
        (await CheckAsync()).Failed(1, "a2");

        await QueryAsync("MATCH (n:Character {tenant: 'bad'}) DETACH DELETE n");
        (await RunAsync("--partition-by", "tenant")).Succeeded();
        (await CheckAsync()).Succeeded();
    }

    [Fact]
    public async Task A_job_that_is_old_killed_or_missing_fails_the_check()
    {
        (await CheckAsync()).Failed(1, "has not run");
        await LoadAsync(BowTie);
        (await RunAsync()).Succeeded();
        await QueryAsync("MATCH (j:UeocJob {name: 'default'}) SET j.finishedAt = j.finishedAt - 100000");
        (await CheckAsync("--max-age", "99")).Failed(1, "--max-age is 99");
        (await CheckAsync("--max-age", "1000")).Succeeded();

        await LoadAsync(Clique(Names("c", 4)));
        await RunAndKillAsync(commits: 0);
        (await CheckAsync()).Failed(1, "killed");
        (await Ueoc.RunAsync("status", "--max-age", "5")).Failed(2, "needs --check");
    }

    [Fact]
    public async Task A_scheduled_job_that_has_never_succeeded_is_shown_without_its_query()
    {
        await LoadAsync(BowTie);
        string config = Files.Write("ueoc.json", $$"""
            { "jobs": { "{{Job}}": { "schedule": "0 0 1 1 *", "runOnStart": true, "query": "MATCH (a {token: 'hunter2'}) RETURN b" } } }
            """);
        using (var worker = Ueoc.Spawn("worker", "--config", config)) await worker.SaysAsync("failed");
        var job = await StatusAsync();
        Assert.Equal("new", job["state"]);
        Assert.DoesNotContain("hunter2", job.Text("failure")!, StringComparison.Ordinal);

        (await Ueoc.RunAsync("clean", "--job", Job)).Succeeded();
        await AssertNoTraceAsync();
    }

    private Task<Outcome> CheckAsync(params string[] flags) => Ueoc.RunAsync(["status", "--job", Job, "--check", .. flags]);

    private async Task<Values> StatusAsync() => (await Ueoc.RunAsync("status", "--job", Job, "--json")).Summary.List<Values>("jobs").First();
}
