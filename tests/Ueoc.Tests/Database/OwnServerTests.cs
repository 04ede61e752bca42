using Ueoc.TestServer;

namespace Ueoc.Tests.Database;

/// <summary>What must not be done to a server that others use. Each of these starts a throwaway one, whatever UEOC_TEST_NEO4J_URI says.</summary>
[Collection(Lanes.Waiting)]
public sealed class OwnServerTests : DatabaseTest
{
    private ThrowawayServer Throwaway => (ThrowawayServer)Server;

    [Fact]
    public async Task Workers_racing_on_a_fresh_database_leave_one_job_and_one_cover()
    {
        await LoadAsync(Necklace(30));
        Child[] workers = [.. Enumerable.Range(0, 4).Select(_ => Ueoc.Spawn(Run))];
        var outcomes = await Task.WhenAll(workers.Select(worker => worker.EndAsync()));
        Array.ForEach(workers, worker => worker.Dispose());

        Assert.All(outcomes, outcome => Assert.True(outcome.Code is 0 or 3, outcome.Error));
        Assert.Equal(30, outcomes.Where(outcome => outcome.Code == 0).Sum(outcome => outcome.Changes[0]));
        Assert.Equal(1, await CountAsync("MATCH (j:UeocJob) RETURN count(j)"));
        Assert.Equal(Sets(Detect(GraphOf(Necklace(30)))), await StoredSetsAsync());
        await Assert.ThrowsAsync<Neo4j.DatabaseException>(() => QueryAsync("CREATE (:UeocJob {name: 'default'})"));
        await Assert.ThrowsAsync<Neo4j.DatabaseException>(() => QueryAsync("CREATE (:UeocCommunity {uid: 'default' + ':1'})"));
    }

    [Fact]
    public async Task A_run_outlasts_a_restart_in_the_middle_of_its_write()
    {
        await LoadAsync(Necklace(30));
        (await RunAsync()).Succeeded();
        var expected = await SnapshotAsync();
        (await Ueoc.RunAsync("clean", "--job", Job)).Succeeded();

        var (commits, restart) = (0, (Task?)null);
        await using var proxy = Proxy.Once(Server, packet => packet is { InWrite: true, IsCommit: true } && ++commits == 3, async () =>
        {
            await (restart = Throwaway.RestartAsync());
            return Cut.None;
        });
        var outcome = await proxy.Ueoc.RunAsync([.. Run, "--batch-size", "30"]);
        await restart!;

        Assert.Contains("trying again", outcome.Succeeded().Error, StringComparison.Ordinal);
        Assert.Equal(expected, await SnapshotAsync());
    }

    [Fact]
    public async Task A_wrong_password_and_the_HTTP_port_are_named()
    {
        var refused = await RunAsync("-p", "not-the-secret");
        refused.Failed(2, "password");
        Assert.DoesNotContain("not-the-secret", refused.Error, StringComparison.Ordinal);
        await Shell.UntilAsync(async () =>
            (await RunAsync("-a", $"bolt://127.0.0.1:{Throwaway.HttpPort}")) is { Code: 2 } outcome
            && outcome.Error.Contains("is an HTTP port", StringComparison.Ordinal));
        await AssertNoTraceAsync();
    }

    internal override Task<Server> StartAsync() => Backend.StartOwnServerAsync();

    internal override async Task CleanUpAsync() => await Server.DisposeAsync();
}
