using System.Collections.Concurrent;
using Ueoc.TestServer;

[assembly: AssemblyFixture(typeof(Ueoc.Tests.Support.Lanes))]

namespace Ueoc.Tests.Support;

/// <summary>
/// Much of a test's time is waiting, so a few lanes run side by side. The tests of one lane take turns, and share a server that
/// is started when the first needs it. If it cannot start, they fail.
/// </summary>
public sealed class Lanes : IAsyncDisposable
{
    public const string Database = "Database", Kills = "Kills", Waiting = "Waiting";

    private readonly ConcurrentDictionary<string, Lazy<Task<Server>>> _servers = [];

    public async ValueTask DisposeAsync()
    {
        foreach (var server in _servers.Values.Where(server => server.Value.IsCompletedSuccessfully)) await (await server.Value).DisposeAsync();
    }

    internal Task<Server> ServerAsync() =>
        _servers.GetOrAdd(TestContext.Current.TestCollection!.UniqueID, _ => new(Backend.StartServerAsync)).Value;
}
