using Ueoc.TestServer;

namespace Ueoc.Tests.Support;

/// <summary>A test that needs the whole database. It takes the given one if that is empty, and leaves it so. Otherwise it starts a server.</summary>
[Collection(Alone)]
[CollectionDefinition(Alone, DisableParallelization = true)]
public abstract class EmptyDatabaseTest : DatabaseTest
{
    private const string Alone = "Alone";

    private Server? _own;

    internal override async Task<Server> StartAsync()
    {
        var usual = await base.StartAsync();
        return (await usual.QueryAsync("MATCH (n) RETURN id(n) LIMIT 1")).Count == 0 ? usual : _own = await Backend.StartOwnServerAsync();
    }

    internal override async Task CleanUpAsync()
    {
        while (await CountAsync("MATCH (n) WITH n LIMIT 10000 DETACH DELETE n RETURN count(*)") > 0)
        {
        }

        if (_own is not null) await _own.DisposeAsync();
    }
}
