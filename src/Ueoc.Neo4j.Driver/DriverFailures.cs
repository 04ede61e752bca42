using Ueoc.Core;
using Ueoc.Neo4j.Bolt;
using Official = Neo4j.Driver;

namespace Ueoc.Neo4j.Driver;

/// <summary>Gives the driver's exceptions their remedy. A server's codes go through <see cref="Failures"/>, as on Ueoc's own client.</summary>
internal static class DriverFailures
{
    public static DatabaseException Of(Official.Neo4jException failure, string server) => failure switch
    {
        // The driver repeats a transaction's first failure inside this one.
        Official.TransactionTerminatedException { InnerException: Official.Neo4jException first } => Of(first, server),

        // The application's token manager has been told, and has new credentials for the next connection.
        Official.SecurityException { IsRetriable: true } =>
            new($"The driver has to log in again: {Said(failure)}.", Remedy.Reconnect, failure.Code, failure),

        Official.ServiceUnavailableException => new(
            $"Cannot connect to Neo4j through the driver: {Said(failure)}. Check that it is running, and the URI.",
            Remedy.Reconnect,
            innerException: failure),

        // With routing, the driver reports a server that is no longer the leader in this way too.
        Official.SessionExpiredException or Official.ConnectionReadTimeoutException
            or Official.TransactionTerminatedException { InnerException: not null } => Lost(Said(failure), failure),
        { Code: { Length: > 0 } code } => Failures.FromServer(code, failure.Message, server is "" ? "the driver's address" : server),
        Official.SecurityException => Failures.Misconfigured($"The driver cannot connect securely: {Said(failure)}.", failure),
        Official.ClientException when failure.Message.Contains("connection from pool", StringComparison.Ordinal) => Lost(Said(failure), failure),
        _ => new($"The Neo4j driver failed: {Said(failure)}.", innerException: failure),
    };

    public static DatabaseException Lost(string how, Exception? cause = null) =>
        new($"The driver has lost its connection to Neo4j: {how}.", Remedy.Reconnect, innerException: cause);

    private static string Said(Exception failure) => Wording.Printable(failure.Message.Split('\n')[0]).Trim().TrimEnd('.');
}
