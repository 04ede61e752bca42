using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using Microsoft.Extensions.Logging;

namespace Ueoc.Neo4j.Bolt;

internal delegate Task<IPAddress[]> Resolver(string host, CancellationToken cancellation);

/// <summary>Finds a server's addresses and opens connections to them. An address that has failed is tried last from then on.</summary>
internal sealed class Dialler(Credentials credentials, Resolver resolve, TimeProvider time, ILogger logger)
{
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(15);

    private static readonly TimeSpan PatienceWithOthersLeft = TimeSpan.FromSeconds(5);

    private readonly ConcurrentDictionary<IPEndPoint, bool> _hasFailed = new();
    private readonly ConcurrentDictionary<string, SilenceWatch> _watches = new();

    public Credentials Credentials => credentials;

    /// <summary>The server once for each address that its name has.</summary>
    public async Task<Endpoint[]> ResolveAsync(Endpoint server, CancellationToken cancellation)
    {
        try
        {
            var addresses = IPAddress.TryParse(server.Host, out var literal) ? [literal] : await resolve(server.Host, cancellation);
            if (addresses.Length == 0) throw new SocketException((int)SocketError.HostNotFound);
            return [.. addresses.Distinct().Select(address => server with { Ip = address }).OrderBy(at => _hasFailed.ContainsKey(KeyOf(at)))];
        }
        catch (Exception failure) when (failure is SocketException or ArgumentException)
        {
            throw Failures.Unreachable(server, failure);
        }
    }

    public async Task<Connection> OpenAsync(Endpoint address, bool isLast, CancellationToken cancellation)
    {
        address = address with { Watch = _watches.GetOrAdd(address.Address, name => new SilenceWatch(name, time, logger)) };
        var login = credentials.Current();
        try
        {
            var connection = await Connection.OpenAsync(address, login, isLast ? Patience : PatienceWithOthersLeft, cancellation);
            _hasFailed.TryRemove(KeyOf(address), out _);
            return connection;
        }
        catch (DatabaseException failure)
        {
            _hasFailed[KeyOf(address)] = true;
            throw credentials.Reconsider(failure, login);
        }
    }

    private static IPEndPoint KeyOf(Endpoint address) => new(address.Ip!, address.Port);
}
