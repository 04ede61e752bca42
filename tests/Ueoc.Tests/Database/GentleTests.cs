namespace Ueoc.Tests.Database;

public sealed class GentleTests : DatabaseTest
{
    private const string Memberships = "MATCH (n:Character)-[m:MEMBER_OF]->() WHERE n.name STARTS WITH 'g0_'";

    [Fact]
    public async Task A_gentle_run_stores_the_same_cover_in_several_transactions()
    {
        await LoadAsync(Necklace(150));
        (await RunAsync()).Succeeded();
        var expected = await SnapshotAsync();
        int commits = 0;
        await using var proxy = Proxy.Watching(Server, packet => commits += packet is { InWrite: true, IsCommit: true } ? 1 : 0);

        (await proxy.Ueoc.RunAsync("clean", "--job", Job, "--gentle")).Succeeded();
        await AssertNoTraceAsync();
        Assert.InRange(Interlocked.Exchange(ref commits, 0), 3, 12);
        (await proxy.Ueoc.RunAsync([.. Run, "--gentle"])).Succeeded();
        Assert.InRange(commits, 3, 12);
        Assert.Equal(expected, await SnapshotAsync());
        Assert.Equal(["ready 1"], await RowsAsync("MATCH (j:UeocJob {name: 'default'}) RETURN j.state, j.runs"));
    }

    [Fact]
    public async Task A_changed_membership_is_replaced_and_keeps_the_users_properties()
    {
        await LoadAsync(Necklace(4));
        (await RunAsync()).Succeeded();
        await QueryAsync($"{Memberships} SET m.checked = [n.name], m.formerId = id(m)");
        await LoadAsync([new("g0_5", "g2_5")]);

        Assert.Equal([0, 2, 0, 0, 12, 0], (await RunAsync("--gentle")).Changes);
        Assert.Equal(6, await CountAsync($"{Memberships} AND m.checked = [n.name] AND m.formerId <> id(m) AND m.job = 'default' RETURN count(m)"));
        Assert.Equal(NoChanges, (await RunAsync()).Changes);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_transaction_that_held_locks_for_over_a_second_names_the_flag(bool gentle)
    {
        await LoadAsync(BowTie);
        await using var proxy = Proxy.Once(Server, packet => packet is { InWrite: true, IsCommit: true }, async () =>
        {
            await Task.Delay(1100, Token);
            return Cut.None;
        });
        var outcome = await proxy.Ueoc.RunAsync(gentle ? [.. Run, "--gentle"] : Run);
        Assert.Equal(!gentle, outcome.Succeeded().Error.Contains("--gentle", StringComparison.Ordinal));
    }
}
