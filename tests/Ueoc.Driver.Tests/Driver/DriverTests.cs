using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Ueoc.Neo4j;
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
}
