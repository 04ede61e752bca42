using System.Net;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Ueoc.Core;
using Ueoc.Core.Files;

namespace Ueoc.Neo4j.Bolt;

/// <summary>Turns connection settings, and the files that they name, into a database.</summary>
internal static class Connecting
{
    private const int LongestReadSeconds = 86_400;

    /// <summary>Reads the files. Nothing is connected until the first transaction.</summary>
    public static IDatabase Open(this ConnectionOptions options, TimeProvider time, Resolver? resolve = null, ILogger? logger = null)
    {
        var dialler = new Dialler(CredentialsOf(options), resolve ?? Dns.GetHostAddressesAsync, time, logger ?? NullLogger.Instance);
        return new BoltDatabase(EndpointOf(options), dialler, DatabaseOf(options), ReadTimeoutOf(options), time);
    }

    public static void Validate(this ConnectionOptions options) =>
        _ = (EndpointOf(options), CredentialsOf(options), DatabaseOf(options), ReadTimeoutOf(options));

    // Neo4j's names of databases have no case.
    private static string? DatabaseOf(ConnectionOptions options) => "system".Equals(options.Database, StringComparison.OrdinalIgnoreCase)
        ? throw new InputException(Failures.SystemDatabase)
        : options.Database;

    private static Endpoint EndpointOf(ConnectionOptions options)
    {
        var endpoint = Endpoint.Parse(options.Uri);
        return endpoint with { Certificates = Certificates.Read(options, endpoint.Encryption) };
    }

    private static TimeSpan? ReadTimeoutOf(ConnectionOptions options) => options.ReadTimeoutSeconds switch
    {
        null => null,
        >= 0 and <= LongestReadSeconds and int seconds => TimeSpan.FromSeconds(seconds),
        var seconds => throw new InputException($"The read timeout must be from 0, for no limit, to {LongestReadSeconds} seconds, not {seconds}."),
    };

    private static Values CredentialsOf(ConnectionOptions options)
    {
        if ((options.BearerToken ?? SecretIn(options.BearerTokenFile, "token")?.TrimStart()) is { } token)
            return new Values { ["scheme"] = "bearer", ["credentials"] = token };
        return (options.Password ?? SecretIn(options.PasswordFile, "password")) is { } password
            ? new Values { ["scheme"] = "basic", ["principal"] = options.Username, ["credentials"] = password }
            : new Values { ["scheme"] = "none" };
    }

    private static string? SecretIn(string? file, string kind) =>
        file is null ? null
        : TextInput.ReadSettings(file).TrimEnd() is { Length: > 0 } secret ? secret
        : throw new InputException($"The {kind} file {file} is empty.");
}
