using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Ueoc.Neo4j;
using Ueoc.Neo4j.Bolt;
using Ueoc.Neo4j.Driver;
using Official = Neo4j.Driver;

namespace Ueoc.Tests.Driver;

/// <summary>What only the driver's package does.</summary>
public sealed class DriverTests : DatabaseTest
{
    [Fact]
    public async Task A_host_runs_its_jobs_on_the_applications_driver_and_leaves_it_open()
    {
        await LoadAsync(BowTie);
        var driver = Backend.DriverFor(Server.Connection);
        var builder = Host.CreateEmptyApplicationBuilder(null);
        builder.Configuration.AddInMemoryCollection(new Dictionary<string, string?>
        {
            ["neo4j:database"] = Server.Connection.Database,
            [$"jobs:{Job}:labels"] = Label,
            [$"jobs:{Job}:schedule"] = "* * * * * *",
        });
        builder.Services.AddSingleton(driver);
        builder.Services.AddUeocWorker(builder.Configuration, services => services.GetRequiredService<Official.IDriver>());
        using (var host = builder.Build())
        {
            await host.StartAsync(Token);
            await Shell.UntilAsync(async () => (await StoredSetsAsync()).Count == 2);
            await host.StopAsync(Token);
        }

        Assert.Equal(BowTieSets, await StoredSetsAsync());
        await driver.VerifyConnectivityAsync();
    }

    [Fact]
    public async Task Transactions_carry_bookmarks_timeouts_and_the_database()
    {
        await LoadAsync(BowTie);
        await using var member = new ClusterMember(Server);
        var driver = Backend.DriverFor(new ConnectionOptions { Uri = $"neo4j://{member.Address}" });
        await driver.CreateUeocClient(new DriverOptions { ReadTimeoutSeconds = 7 }).RunAsync(new JobOptions { Name = Job, Labels = [Label] }, Token);

        Assert.All(member.Begun, begun => Assert.Equal(("ueoc", "neo4j"), (begun.Map("tx_metadata")!.Text("app"), begun.Text("db"))));
        Assert.Equal(7000, member.Begun.First().Integer("tx_timeout"));
        Assert.Contains(member.Begun, begun => begun.Integer("tx_timeout") == TimeSpan.FromDays(7).TotalMilliseconds);
        Assert.Single(member.Begun.Last().List<string>("bookmarks"));
        Assert.Empty(member.Open);
    }

    [Fact]
    public async Task A_server_that_is_not_there_and_a_wrong_option_are_named()
    {
        var driver = Backend.DriverFor(new ConnectionOptions { Uri = $"bolt://127.0.0.1:{TestServer.Server.FreePort()}" });
        var failure = await Assert.ThrowsAsync<DatabaseException>(() => driver.CreateUeocClient().GetStatusAsync(null, Token));
        Assert.Contains("Cannot connect to Neo4j", failure.Message, StringComparison.Ordinal);
        Assert.Throws<InputException>(() => driver.CreateUeocClient(new DriverOptions { Database = "system" }));
    }

    [Theory]
    [InlineData("Unauthorized", 1)]
    [InlineData("TokenExpired", 2)]
    public async Task A_refused_login_is_not_repeated_until_the_user_is_locked_out(string code, int expected)
    {
        int logins = 0;
        await using var server = Peer.Scripted(async peer =>
        {
            await peer.HandshakeAsync(0, 0, 4, 5);
            await peer.ExpectAsync(Message.Hello, new Values { ["server"] = "Neo4j/5.26.0", ["connection_id"] = "bolt-1" });
            await peer.ReceiveAsync();
            Interlocked.Increment(ref logins);
            await peer.AnswerAsync(Message.Failure, new Values { ["code"] = $"Neo.ClientError.Security.{code}", ["message"] = "As scripted." });
        });
        var driver = Backend.DriverFor(new ConnectionOptions { Uri = $"bolt://{server.Address}", Password = "wrong" });
        var failure = await Assert.ThrowsAsync<DatabaseException>(() => driver.CreateUeocClient().RunAsync(new() { Labels = [Label] }, Token));
        Assert.Equal((true, expected), (failure.IsMisconfiguration, logins));
    }

    [Theory]
    [InlineData("HTTP", "is an HTTP port")]
    [InlineData("\0\0\0\0", "needs Neo4j 5.5")]
    public async Task An_HTTP_port_and_an_old_server_are_misconfigurations(string answer, string words)
    {
        await using var server = Peer.Scripted(peer => peer.HandshakeAsync([.. answer.Select(letter => (byte)letter)]));
        var driver = Backend.DriverFor(new ConnectionOptions { Uri = $"bolt://{server.Address}" });
        var failure = await Assert.ThrowsAsync<DatabaseException>(() => driver.CreateUeocClient().GetStatusAsync(null, Token));
        Assert.True(failure.IsMisconfiguration);
        Assert.Contains(words, failure.Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_run_that_is_cancelled_in_a_blocked_write_ends_that_and_frees_its_lease()
    {
        await LoadAsync(BowTie);
        await using var member = new ClusterMember(Server) { Blocks = cypher => cypher.Contains("SET n.ueocLock", StringComparison.Ordinal) };
        using var stop = new CancellationTokenSource();
        var client = Backend.Connect(new ConnectionOptions { Uri = $"bolt://{member.Address}" });
        var run = client.RunAsync(new JobOptions { Name = Job, Labels = [Label] }, stop.Token);
        await Shell.UntilAsync(() => Task.FromResult(member.Statements.Any(member.Blocks.Invoke)));
        await stop.CancelAsync();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => run);
        Assert.Equal(0, await CountAsync("MATCH (j:UeocJob {job: 'default'}) RETURN count(j.owner)"));
    }
}
