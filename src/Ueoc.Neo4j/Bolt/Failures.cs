using Ueoc.Core;

namespace Ueoc.Neo4j.Bolt;

/// <summary>The one place where a server's codes and the network's faults get their message and their remedy.</summary>
internal static class Failures
{
    public static DatabaseException FromServer(string code, string message)
    {
        string said = Wording.Printable(message.Split('\n')[0]).Trim().TrimEnd('.');
        if (said.Length > 400) said = said[..200] + " ... " + said[^100..];
        var (remedy, text) = code.Split('.') switch
        {
            [.., "Security", "Unauthorized"] => (
                Remedy.Reconfigure,
                "Neo4j refused the user name or password. Check NEO4J_USERNAME and NEO4J_PASSWORD, or the token."),
            [.., "Security", "AuthorizationExpired"] => (Remedy.StartOver, null),
            [.., "Security", "CredentialsExpired"] => (
                Remedy.Reconfigure,
                "The password has expired. Set a new one in Neo4j Browser or cypher-shell."),
            [_, "ClientError", "Security", _] => (
                Remedy.Reconfigure,
                $"Neo4j refused access: {said}. docs/operations.md lists the privileges that Ueoc needs."),
            [.., "DatabaseNotFound"] => (
                Remedy.Reconfigure,
                $"The database does not exist: {said}. Correct --database, or leave it out to use the home database."),
            [.., "MemoryPoolOutOfMemoryError" or "OutOfMemoryError" or "TransactionMemoryLimit" or "TransactionOutOfMemoryError"] => (
                Remedy.Shrink,
                $"Neo4j is short of memory: {said}."),
            [.., "TransactionTimedOut" or "TransactionTimedOutClientConfiguration"] => (
                Remedy.Shrink,
                "Neo4j ended a transaction that took too long. Check the server's load and its db.transaction.timeout."),
            [.., "EntityNotFound" or "NotALeader" or "ForbiddenOnReadOnlyDatabase" or "DatabaseUnavailable"] => (Remedy.StartOver, null),

            // Neo4j 3 calls these transient, but they mean that somebody stopped the transaction on purpose.
            [.., "Terminated" or "LockClientStopped" or "StackOverFlowError"] => (Remedy.GiveUp, null),
            [.., "DeadlockDetected" or "Outdated" or "LockAcquisitionTimeout"] => (Remedy.RepeatTransaction, null),
            [_, "TransientError", ..] => (Remedy.StartOver, null),
            _ => (Remedy.GiveUp, (string?)null),
        };
        return new DatabaseException(text ?? $"Neo4j reported {Wording.Printable(code)}: {said}.", remedy, code);
    }

    public static DatabaseException Unreachable(Endpoint endpoint, Exception cause) =>
        new(
            $"Cannot connect to Neo4j at {endpoint.Address}: {cause.Message.TrimEnd('.')}. Check that it is running, and the URI.",
            Remedy.StartOver,
            innerException: cause);

    public static DatabaseException Lost(Endpoint endpoint, string cause) =>
        new($"The connection to Neo4j at {endpoint.Address} was lost: {cause}.", Remedy.StartOver);

    public static DatabaseException Protocol(string cause) => new($"The server's answer is not valid Bolt: {cause}.");

    public static DatabaseException Misconfigured(string message, Exception? cause = null) => new(message, Remedy.Reconfigure, innerException: cause);
}
