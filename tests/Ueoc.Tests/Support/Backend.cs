using Microsoft.Extensions.Logging;
using Ueoc.Neo4j;
using Ueoc.TestServer;

// The tests that name no lane share one.
[assembly: CollectionBehavior(CollectionBehavior.CollectionPerAssembly)]
[assembly: Xunit.v3.Parallelization(MaxThreads = 4)]

namespace Ueoc.Tests.Support;

/// <summary>The server and the client that database tests run on. Ueoc.Driver.Tests shares the tests, and has its own of this file.</summary>
internal static class Backend
{
    public static Task<Server> StartServerAsync() => Server.ForTestsAsync();

    public static async Task<Server> StartOwnServerAsync() => await ThrowawayServer.StartAsync();

    public static UeocClient Connect(ConnectionOptions connection, ILogger? logger = null) => new(connection, logger);
}
