using Ueoc.Core;
using Ueoc.Neo4j.Bolt;
using Official = Neo4j.Driver;

namespace Ueoc.Neo4j.Driver;

/// <summary>Gives the driver's exceptions their remedy. A server's codes go through <see cref="Failures"/>, as on Ueoc's own client.</summary>
internal static class DriverFailures
{
    private const string Address = "the driver's address";

    /// <summary>The driver could not agree with the server on a protocol.</summary>
    public static DatabaseException Of(NotSupportedException failure) =>
        failure.Message.Contains("HTTP", StringComparison.Ordinal) ? Failures.HttpPort("The driver's port") : Failures.OldServer(Address);

    public static DatabaseException Of(Official.Neo4jException failure, string server) => failure switch
    {
        // The driver repeats a transaction's first failure inside this one.
        Official.TransactionTerminatedException { InnerException: Official.Neo4jException first } => Of(first, server),

        // The token manager has been told, but the driver does not say whether it has other credentials now.
        // Repeating a wrong password would lock the user out. An expired token does no such harm.
        Official.SecurityException { IsRetriable: true } and not Official.AuthenticationException =>
            new($"The driver has to log in again: {Said(failure)}.", Remedy.Reconnect, failure.Code, failure),

        // With routing, the driver keeps to itself why no router would do. A database without a leader is one reason.
        Official.ServiceUnavailableException => new(
            $"Cannot connect to Neo4j through the driver: {Said(failure)}. Check that it is running, and that the URI has its Bolt port.",
            Remedy.Reconnect,
            innerException: failure)
        { IsWithoutLeader = failure.Message.Contains("any routing server", StringComparison.Ordinal) },
        Official.SessionExpiredException when failure.Message.Contains("any write server", StringComparison.Ordinal) => Failures.NoLeader(failure),

        // With routing, the driver reports a server that is no longer the leader in this way too.
        Official.SessionExpiredException or Official.ConnectionReadTimeoutException
            or Official.TransactionTerminatedException { InnerException: not null } => Lost(Said(failure), failure),
        { Code: { Length: > 0 } code } => Failures.FromServer(code, failure.Message, server is "" ? Address : server),
        Official.SecurityException => Failures.Misconfigured($"The driver cannot connect securely: {Said(failure)}.", failure),
        Official.ClientException when failure.Message.Contains("connection from pool", StringComparison.Ordinal) => Lost(Said(failure), failure),
        Official.ClientException when failure.Message.Contains("not support multiple databases", StringComparison.Ordinal) =>
            Failures.OldServer(Address),
        _ => new($"The Neo4j driver failed: {Said(failure)}.", innerException: failure),
    };

    public static DatabaseException Lost(string how, Exception? cause = null) =>
        new($"The driver has lost its connection to Neo4j: {how}.", Remedy.Reconnect, innerException: cause);

    private static string Said(Exception failure) => Wording.Printable(failure.Message.Split('\n')[0]).Trim().TrimEnd('.');
}
