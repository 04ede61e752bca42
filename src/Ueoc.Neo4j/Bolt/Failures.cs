using System.Globalization;
using System.Text.RegularExpressions;
using Ueoc.Core;

namespace Ueoc.Neo4j.Bolt;

/// <summary>The one place where a server's codes and the network's faults get their message and their remedy.</summary>
internal static partial class Failures
{
    public const string SystemDatabase =
        "The database 'system' holds Neo4j's users and settings, and no graph. Give --database with the name of one that holds yours.";

    /// <param name="code">The status code.</param>
    /// <param name="message">What the server said.</param>
    /// <param name="directServer">Its address if it was reached without routing, so that no other can be tried.</param>
    public static DatabaseException FromServer(string code, string message, string? directServer)
    {
        string said = Wording.Printable(message.Split('\n')[0]).Trim().TrimEnd('.');
        if (said.Length > 400) said = said[..200] + " ... " + said[^100..];
        var (remedy, text) = code.Split('.') switch
        {
            [.., "Security", "Unauthorized"] => (
                Remedy.Reconfigure,
                "Neo4j refused the user name or password. Check NEO4J_USERNAME and NEO4J_PASSWORD, or the token."),
            [.., "Security", "TokenExpired"] => (
                Remedy.Reconfigure,
                "The token has expired. Give a fresh one; NEO4J_BEARER_TOKEN_FILE is read again for each new connection."),
            [.., "Security", "AuthenticationRateLimit"] => (
                Remedy.Reconfigure,
                "Neo4j's rate limit has locked this user out after too many failed logins. "
                    + "Wait a few seconds, and correct the password of every client that uses this name."),
            [.., "Security", "AuthorizationExpired"] => (Remedy.Reconnect, null),
            [.., "Security", "CredentialsExpired"] => (
                Remedy.Reconfigure,
                "The password has expired. Set a new one in Neo4j Browser or cypher-shell."),
            [_, "ClientError", "Security", _] => (
                Remedy.Reconfigure,
                $"Neo4j refused access: {said}. docs/operations.md lists the privileges that Ueoc needs."),
            [.., "DatabaseNotFound"] => (
                Remedy.Reconfigure,
                $"The database does not exist: {said}. Correct --database, or leave it out to use the home database."),
            [.., "Statement", _] when message.Contains("The system database supports a restricted set", StringComparison.Ordinal) => (
                Remedy.Reconfigure,
                SystemDatabase),

            // The setting that was reached is the server's or the database's total, or else the limit of one transaction.
            [.., "MemoryPoolOutOfMemoryError" or "OutOfMemoryError" or "TransactionMemoryLimit" or "TransactionOutOfMemoryError"] => (
                message.Contains(".memory.transaction.total.max", StringComparison.Ordinal) ? Remedy.WaitForMemory : Remedy.Shrink,
                $"Neo4j is short of memory: {said}."),
            [.., "TransactionTimedOut" or "TransactionTimedOutClientConfiguration"] => (
                Remedy.Shrink,
                "Neo4j ended a transaction that took too long. For a read, --read-timeout overrides the server's db.transaction.timeout."),
            [.., "NotALeader" or "ForbiddenOnReadOnlyDatabase"] when directServer is not null => (
                Remedy.Reconfigure,
                $"The server at {directServer} takes no writes: {said}. In a cluster, use neo4j:// instead of bolt://, to reach the leader."),
            [.., "EntityNotFound" or "Outdated" or "DeadlockDetected"] => (Remedy.RepeatAtOnce, null),
            [.., "NotALeader" or "ForbiddenOnReadOnlyDatabase" or "DatabaseUnavailable"] => (Remedy.Reconnect, null),

            // The transaction's time ran out while it waited for a lock, or the server is shutting down.
            [_, "ClientError", _, "LockClientStopped"] => (Remedy.RepeatTransaction, null),

            // Neo4j 3 calls these transient, but they mean that somebody stopped the transaction on purpose.
            [.., "Terminated" or "LockClientStopped" or "StackOverFlowError"] => (Remedy.GiveUp, null),
            [.., "LockAcquisitionTimeout"] => (Remedy.RepeatTransaction, null),
            [_, "TransientError", ..] => (Remedy.Reconnect, null),
            _ => (Remedy.GiveUp, (string?)null),
        };
        return new DatabaseException(text ?? $"Neo4j reported {Wording.Printable(code)}: {said}.", remedy, code)
        {
            PoolBytes = remedy == Remedy.WaitForMemory ? LimitIn(message) : null,
        };
    }

    public static DatabaseException Unreachable(Endpoint endpoint, Exception cause) =>
        new(
            $"Cannot connect to Neo4j at {endpoint.Address}: {cause.Message.TrimEnd('.')}. Check that it is running, and the URI.",
            Remedy.Reconnect,
            innerException: cause);

    public static DatabaseException Lost(Endpoint endpoint, string how, Exception? cause = null) =>
        new($"The connection to Neo4j at {endpoint.Address} was lost: {how}.", Remedy.Reconnect, innerException: cause);

    /// <summary>A proxy in front of a server that is restarting does the same, so this too is tried again.</summary>
    public static DatabaseException ClosedAtOnce(Endpoint endpoint) => new(
        $"The server at {endpoint.Address} closed the connection before it answered. " + (endpoint.Encryption == Encryption.None
            ? "If it requires TLS, add +s to the URI's scheme: neo4j+s:// or bolt+s://."
            : "If it requires a client certificate, give --client-cert and --client-key for one that it trusts."),
        Remedy.Reconnect);

    /// <summary>Whether other credentials might succeed.</summary>
    public static bool IsRefusalOfCredentials(DatabaseException failure) =>
        failure.Code?.Split('.') is [.., "Security", "TokenExpired" or "Unauthorized"];

    /// <summary>Whether a node could not be deleted, since it has relationships.</summary>
    public static bool IsAboutRemainingRelationships(DatabaseException failure) =>
        failure.Code == "Neo.ClientError.Schema.ConstraintValidationFailed"
        && failure.Message.Contains("still has relationships", StringComparison.Ordinal);

    /// <summary>Whether every connection to that server must log in again.</summary>
    public static bool EndsLogins(DatabaseException failure) =>
        failure.Code?.Split('.') is [.., "Security", "TokenExpired" or "AuthorizationExpired"];

    /// <summary>Whether every router would answer the same, so that asking another is pointless. These are the official drivers' codes.</summary>
    public static bool IsFatalToRouting(DatabaseException failure) => failure.Code?.Split('.') switch
    {
        [_, "ClientError", "Security", _] => !failure.IsTransient,
        [_, "ClientError", _, "DatabaseNotFound" or "InvalidBookmark" or "InvalidBookmarkMixture" or "TypeError" or "ArgumentError"] => true,
        [_, "ClientError", "Request", "Invalid"] => true,
        _ => false,
    };

    public static DatabaseException NoLeader(Exception? cause = null) =>
        new("The cluster has no server that takes writes at present.", Remedy.Reconnect, innerException: cause) { IsWithoutLeader = true };

    public static DatabaseException HttpPort(string address) => Misconfigured($"{address} is an HTTP port. Use Neo4j's Bolt port, usually 7687.");

    public static DatabaseException OldServer(string address) =>
        Misconfigured($"The server at {address} speaks none of Bolt 5.1 to 5.4. Ueoc needs Neo4j 5.5 or later.");

    public static DatabaseException Protocol(string cause) => new($"The server's answer is not valid Bolt: {cause}.");

    public static DatabaseException Misconfigured(string message, Exception? cause = null) => new(message, Remedy.Reconfigure, innerException: cause);

    private static double? LimitIn(string message) => MemoryLimit().Match(message) is { Success: true, Groups: [_, var number, var unit] }
        ? double.Parse(number.Value, CultureInfo.InvariantCulture) * Math.Pow(1024, 1 + "KMGT".IndexOf(unit.Value[0], StringComparison.Ordinal))
        : null;

    [GeneratedRegex(@"more than the limit ([0-9]+(?:\.[0-9]+)?) ([KMGT])iB")]
    private static partial Regex MemoryLimit();
}
