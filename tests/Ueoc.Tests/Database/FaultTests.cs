using Ueoc.Neo4j.Store;

namespace Ueoc.Tests.Database;

/// <summary>After each fault, the database must end exactly as an undisturbed run leaves it.</summary>
[Collection(Lanes.Kills)]
public sealed class FaultTests : DatabaseTest
{
    private static readonly Edge[] Before = Necklace(12);

    // Every community gains a member, and three are born.
    private static readonly Edge[] Added =
    [
        .. Enumerable.Range(0, 12).SelectMany(index => Join([$"new{index}"], Names($"g{index}_", 4))),
        .. "hij".SelectMany(letter => Clique(Names($"{letter}", 6))),
    ];

    private string[] Batched => [.. Run, "--batch-size", "12", "--lease-seconds", "1"];

    [Fact]
    public async Task Kill_9_at_20_random_points_of_a_write()
    {
        var (expected, packets) = await UndisturbedAsync();
        int halfDone = 0;
        foreach (int point in RandomPoints(packets, 20))
        {
            await RewindAsync();
            var (seen, child) = (0, (Child?)null);
            await using (var proxy = Proxy.Once(Server, packet => packet.InWrite && seen++ == point, () => Kill(child!)))
            {
                using (child = proxy.Ueoc.Spawn(Batched)) Assert.Equal(137, (await child.EndAsync()).Code);
            }

            halfDone += (int)await CountAsync("MATCH (j:UeocJob {name: 'default', state: 'writing'}) RETURN count(j)");
            await Shell.UntilAsync(async () => (await RunAsync()).Code != 3);
            await AssertStoredAsync(expected);
        }

        Assert.InRange(halfDone, 10, 20);

        static Task<Cut> Kill(Child child)
        {
            child.Kill();
            return Task.FromResult(Cut.None);
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_connection_cut_anywhere_is_retried_within_the_run(bool afterTheServerActs)
    {
        var (expected, packets) = await UndisturbedAsync();
        foreach (int point in RandomPoints(packets + 20, 12))
        {
            await RewindAsync();
            int seen = 0;
            await using var proxy = Proxy.Once(Server, _ => seen++ == point, () => Task.FromResult(afterTheServerActs ? Cut.Answer : Cut.Request));
            (await proxy.Ueoc.RunAsync(Batched)).Succeeded();
            await AssertStoredAsync(expected);
        }
    }

    [Fact]
    public async Task A_commit_whose_answer_was_lost_is_not_applied_twice()
    {
        await LoadAsync(BowTie);
        await using var proxy = Proxy.Once(Server, packet => packet is { InWrite: true, IsCommit: true }, () => Task.FromResult(Cut.Answer));
        var outcome = await proxy.Ueoc.RunAsync(Run);

        Assert.Contains("trying again", outcome.Error, StringComparison.Ordinal);
        Assert.Equal([2, 0, 0, 10, 0, 0], outcome.Changes);
        Assert.Equal(BowTieSets, await StoredSetsAsync());
        Assert.Equal(["1 10"], await RowsAsync("MATCH (r:UeocRun {job: 'default'}) RETURN r.number, r.membershipsAdded"));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_connection_lost_at_a_commit_repeats_at_most_that_transaction(bool afterTheServerActs)
    {
        var (expected, _) = await UndisturbedAsync();
        await RewindAsync();
        var (reads, commits) = (0, 0);
        await using var proxy = new Proxy(Server, packet =>
        {
            reads += packet.Has("AS neighbours") ? 1 : 0;
            bool isCut = packet is { InWrite: true, IsCommit: true } && ++commits == 3;
            return Task.FromResult(!isCut ? Cut.None : afterTheServerActs ? Cut.Answer : Cut.Request);
        });
        (await proxy.Ueoc.RunAsync(Batched)).Succeeded();
        Assert.Equal(1, reads);
        await AssertStoredAsync(expected);
    }

    [Fact]
    public async Task A_failure_in_reading_the_stored_cover_does_not_read_the_graph_again()
    {
        await LoadAsync(BowTie);
        (await RunAsync()).Succeeded();
        int tries = 0;
        await using var member = new ClusterMember(Server)
        {
            Fault = (cypher, _) => cypher == Statements.Get("read-cover") && tries++ < 3 ? "Neo.ClientError.Statement.EntityNotFound" : null,
        };
        Assert.Equal(NoChanges, (await member.Ueoc.RunAsync(Run)).Changes);
        Assert.Single(member.Statements, cypher => cypher.Contains("AS neighbours", StringComparison.Ordinal));
    }

    [Fact]
    public async Task Readers_see_the_old_cover_until_an_ordinary_plan_commits()
    {
        await RewindAsync();
        var (old, seen) = (await SnapshotAsync(), new List<IReadOnlyList<string>>());
        await using var proxy = new Proxy(Server, async packet =>
        {
            if (packet is { InWrite: true, IsCommit: true }) seen.Add(await SnapshotAsync());
            return Cut.None;
        });
        (await proxy.Ueoc.RunAsync(Run)).Succeeded();
        Assert.Equal(old, Assert.Single(seen));
        Assert.NotEqual(old, await SnapshotAsync());
    }

    [Fact]
    public async Task A_stalled_worker_that_wakes_up_cannot_write()
    {
        await RewindAsync();
        var stalled = new TaskCompletionSource();
        Child? child = null;

        // Well before its first renewal: Neo4j 3 would never free the lock of one that stalled inside it.
        await using var proxy = Proxy.Once(Server, packet => packet.Has("AS neighbours"), async () =>
        {
            await child!.SignalAsync("STOP");
            stalled.SetResult();
            return Cut.None;
        });
        using (child = proxy.Ueoc.Spawn([.. Run, "--lease-seconds", "10"]))
        {
            await stalled.Task.WaitAsync(TimeSpan.FromMinutes(1), Token);
            await Shell.UntilAsync(async () => (await RunAsync()).Code != 3);
            var winners = await SnapshotAsync();
            await child.SignalAsync("CONT");

            (await child.EndAsync()).Failed(3, "another worker took it");
            await AssertStoredAsync(winners);
        }
    }

    [Fact]
    public async Task A_slow_run_keeps_its_lease()
    {
        await RewindAsync();
        Outcome? rival = null;
        await using var proxy = Proxy.Once(Server, packet => packet.Has("AS members"), async () =>
        {
            await Task.Delay(5000, Token);
            rival = await RunAsync();
            return Cut.None;
        });
        (await proxy.Ueoc.RunAsync([.. Run, "--lease-seconds", "3"])).Succeeded();
        rival!.Failed(3, "held by another worker");
    }

    [Fact]
    public async Task A_run_starts_over_if_the_transaction_that_guards_ids_broke()
    {
        await LoadAsync(BowTie);
        await using var member = new ClusterMember(Server);
        var (wrote, broke, attempts) = (false, false, 0);
        member.Fault = (cypher, _) =>
        {
            if (cypher.Contains("$groups", StringComparison.Ordinal)) (wrote, attempts) = (true, attempts + 1);
            if (!wrote || broke || cypher != Statements.Get("now")) return null;
            broke = true;
            return "Neo.ClientError.Transaction.Terminated";
        };
        (await member.Ueoc.RunAsync(Run)).Succeeded();
        Assert.Equal(2, attempts);
        Assert.Equal(BowTieSets, await StoredSetsAsync());
    }

    [Theory]
    [InlineData("Neo.TransientError.Transaction.DeadlockDetected", 0)]
    [InlineData("Neo.ClientError.Transaction.LockClientStopped", 0)]
    [InlineData("Neo.ClientError.Transaction.Terminated", 1)]
    [InlineData("Neo.ClientError.Statement.EntityNotFound", 0)]
    [InlineData("Neo.TransientError.General.DatabaseUnavailable", 0)]
    [InlineData("Neo.ClientError.Security.Forbidden", 2)]
    [InlineData("Neo.ClientError.Schema.ConstraintValidationFailed", 1)]
    [InlineData("Neo.DatabaseError.General.UnknownError", 1)]
    public async Task Only_transient_failures_are_retried(string code, int exit)
    {
        await LoadAsync(BowTie);
        int tries = 0;
        await using var member = new ClusterMember(Server)
        {
            Fault = (_, parameters) => parameters.ContainsKey("groups") && tries++ == 0 ? code : null,
        };
        Assert.Equal(exit, (await member.Ueoc.RunAsync(Run)).Code);
        Assert.Equal(exit == 0 ? 2 : 1, tries);
        Assert.Equal(exit == 0 ? BowTieSets : [], await StoredSetsAsync());
    }

    [Fact]
    public async Task A_run_follows_a_change_of_leader()
    {
        await LoadAsync(BowTie);
        await using ClusterMember old = new(Server), elected = new(Server);
        old.Fault = (_, parameters) =>
            (old.Leader ??= parameters.ContainsKey("groups") ? elected : null) is null ? null : "Neo.ClientError.Cluster.NotALeader";
        (await old.Ueoc.RunAsync(Run)).Succeeded();

        // The old leader's guard says nothing of the ids that the new one reuses.
        Assert.Contains(elected.Statements, cypher => cypher.Contains("AS neighbours", StringComparison.Ordinal));
        Assert.Equal(BowTieSets, await StoredSetsAsync());
    }

    private static IEnumerable<int> RandomPoints(int packets, int count)
    {
        int[] points = [.. Enumerable.Range(0, packets)];
        new Random(packets).Shuffle(points);
        return points.Take(count);
    }

    /// <summary>Stores the cover of the old graph, and then changes the graph.</summary>
    private async Task RewindAsync()
    {
        await CleanUpAsync();
        await LoadAsync(Before);
        (await RunAsync()).Succeeded();
        await QueryAsync("MATCH (n:Character)-[r:MEETS]-() WHERE n.name STARTS WITH 'g5_' DELETE r");
        await LoadAsync([.. Added.Where(edge => edge.Source != "new5")]);
    }

    /// <summary>What a run leaves, and how many packets its write takes.</summary>
    private async Task<(IReadOnlyList<string> Stored, int Packets)> UndisturbedAsync()
    {
        await RewindAsync();
        int packets = 0;
        await using var proxy = Proxy.Watching(Server, packet => packets += packet.InWrite ? 1 : 0);
        (await proxy.Ueoc.RunAsync(Batched)).Succeeded();
        return (await SnapshotAsync(), packets);
    }

    private async Task AssertStoredAsync(IReadOnlyList<string> expected)
    {
        Assert.Equal(expected, await SnapshotAsync());
        Assert.Equal(["ready null"], await RowsAsync("MATCH (j:UeocJob {name: 'default'}) RETURN j.state, j.pendingIds"));
        Assert.Equal(["[13,14,15] [6]"], await RowsAsync("MATCH (r:UeocRun {job: 'default', number: 2}) RETURN r.born, r.dissolved"));
    }
}
