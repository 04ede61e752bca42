using System.Net;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Ueoc.Core;

namespace Ueoc.Neo4j.Bolt;

/// <summary>Turns connection settings, and the files that they name, into a database.</summary>
internal static class Connecting
{
    private const int LongestReadSeconds = 86_400;

    /// <summary>Reads the files. Nothing is connected until the first transaction.</summary>
    public static IDatabase Open(this ConnectionOptions options, TimeProvider time, Resolver? resolve = null, ILogger? logger = null)
    {
        var dialler = new Dialler(new Credentials(options), resolve ?? Dns.GetHostAddressesAsync, time, logger ?? NullLogger.Instance);
        return new BoltDatabase(EndpointOf(options), dialler, DatabaseOf(options.Database), ReadTimeoutOf(options.ReadTimeoutSeconds), time);
    }

    public static void Validate(this ConnectionOptions options) =>
        _ = (EndpointOf(options), new Credentials(options), DatabaseOf(options.Database), ReadTimeoutOf(options.ReadTimeoutSeconds));

    // Neo4j's names of databases have no case.
    public static string? DatabaseOf(string? name) => "system".Equals(name, StringComparison.OrdinalIgnoreCase)
        ? throw new InputException(Failures.SystemDatabase)
        : name;

    private static Endpoint EndpointOf(ConnectionOptions options)
    {
        var endpoint = Endpoint.Parse(options.Uri);
        return endpoint with { Certificates = Certificates.Read(options, endpoint.Encryption) };
    }

    public static TimeSpan? ReadTimeoutOf(int? given) => given switch
    {
        null => null,
        >= 0 and <= LongestReadSeconds and int seconds => TimeSpan.FromSeconds(seconds),
        var seconds => throw new InputException($"The read timeout must be from 0, for no limit, to {LongestReadSeconds} seconds, not {seconds}."),
    };
}
