using Testcontainers.Neo4j;
using Ueoc.Neo4j;
using Ueoc.Neo4j.Bolt;
using Ueoc.Neo4j.Driver;
using Ueoc.TestServer;
using ILogger = Microsoft.Extensions.Logging.ILogger;
using Official = Neo4j.Driver;

// A test closes every driver that is open, so no other may run beside it.
[assembly: Xunit.v3.Parallelization(Mode = Xunit.Sdk.ParallelMode.None)]

namespace Ueoc.Tests.Support;

/// <summary>Puts the official driver beneath the commands that tests run in their own process. A spawned ueoc keeps its built-in client.</summary>
internal static class Backend
{
    /// <summary>The server of UEOC_TEST_NEO4J_URI, or else a container.</summary>
    public static async Task<Server> StartServerAsync()
    {
        if (Server.Setting("URI") is null) return await StartContainerAsync();
        var server = await Server.ForTestsAsync();
        if (!(await server.DescribeAsync()).StartsWith("Neo4j 3", StringComparison.Ordinal)) return server;

        // The driver does not speak Neo4j 3's protocol, so a scripted member relays for it.
        var relay = new ClusterMember(server);
        return new OwnedServer(new ConnectionOptions { Uri = $"bolt://{relay.Address}", Password = server.Connection.Password }, relay);
    }

    public static async Task<Server> StartOwnServerAsync()
    {
        Assert.SkipUnless(
            await ThrowawayServer.HasDockerAsync(),
            "It needs a server of its own. Without Docker that is Neo4j 3, which the driver cannot speak to.");
        return await ThrowawayServer.StartAsync();
    }

    /// <summary>The client's driver is closed with the test.</summary>
    public static UeocClient Connect(ConnectionOptions connection, ILogger? logger = null)
    {
        var options = new DriverOptions { Database = connection.Database, ReadTimeoutSeconds = connection.ReadTimeoutSeconds };
        return DriverFor(connection).CreateUeocClient(options, logger);
    }

    public static Official.IDriver DriverFor(ConnectionOptions connection)
    {
        var credentials = new Credentials(connection);
        var tokens = Official.AuthTokenManagers.Bearer(
            () => ValueTask.FromResult(new Official.AuthTokenAndExpiration(TokenOf(credentials.Current()), null)));
        var driver = Official.GraphDatabase.Driver(new Uri(connection.Uri), tokens);
        DatabaseTest.Closing.Enqueue(driver);
        return driver;
    }

    private static Official.IAuthToken TokenOf(Values login) => login.Text("scheme") switch
    {
        "bearer" => Official.AuthTokens.Bearer(login.Text("credentials")),
        "basic" => Official.AuthTokens.Basic(login.Text("principal"), login.Text("credentials")),
        _ => Official.AuthTokens.None,
    };

    private static async Task<Server> StartContainerAsync()
    {
        string password = $"pw{Guid.NewGuid():N}";
        var container = new Neo4jBuilder(Server.Setting("IMAGE") ?? "neo4j:5.26")
            .WithEnvironment("NEO4J_AUTH", $"neo4j/{password}")
            .WithEnvironment("NEO4J_dbms_usage__report_enabled", "false")
            .WithEnvironment("NEO4J_server_memory_heap_max__size", "1g")
            .Build();
        await container.StartAsync();

        // The container advertises a port that only holds inside it, so it is reached without routing.
        string uri = $"bolt://{container.Hostname}:{container.GetMappedPublicPort(Neo4jBuilder.Neo4jBoltPort)}";
        return new OwnedServer(new ConnectionOptions { Uri = uri, Password = password }, container);
    }

    private sealed class OwnedServer(ConnectionOptions connection, IAsyncDisposable owner) : Server(connection)
    {
        protected override ValueTask DiscardAsync() => owner.DisposeAsync();
    }
}
