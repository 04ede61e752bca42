using Ueoc.Core;

namespace Ueoc.Neo4j;

/// <summary>What is to be done about a failure.</summary>
internal enum Remedy
{
    GiveUp,

    /// <summary>A setting is wrong.</summary>
    Reconfigure,

    /// <summary>The transaction was rolled back, and may well succeed as it is.</summary>
    RepeatTransaction,

    /// <summary>The same, after a collision with another client that is over by now: a deadlock, or a node that was being deleted.</summary>
    RepeatAtOnce,

    /// <summary>The memory that all transactions share is full, through other clients or through this one.</summary>
    WaitForMemory,

    /// <summary>The connection or the server is gone for now. A commit that was under way may have landed.</summary>
    Reconnect,

    /// <summary>The ids that were read can no longer be trusted.</summary>
    StartOver,

    /// <summary>The transaction was too large for the server's memory or time limit.</summary>
    Shrink,
}

/// <summary>A run failed in or on the way to the database. The message names the cause and holds no secret.</summary>
public sealed class DatabaseException : Exception, INamesFlags
{
    private readonly string _withFlags;

    internal DatabaseException(string message, Remedy remedy = Remedy.GiveUp, string? code = null, Exception? innerException = null)
        : base(OptionNames.In(message), innerException) => (_withFlags, Remedy, Code) = (message, remedy, code);

    /// <summary>The server's status code, such as <c>Neo.ClientError.Security.Unauthorized</c>, if it gave one.</summary>
    public string? Code { get; }

    /// <summary>Whether a setting is wrong, such as the password, a privilege or the database's name, so that trying again will not help.</summary>
    public bool IsMisconfiguration => Remedy == Remedy.Reconfigure;

    string INamesFlags.WithFlags => _withFlags;

    internal Remedy Remedy { get; }

    internal bool IsTransient =>
        Remedy is Remedy.RepeatTransaction or Remedy.RepeatAtOnce or Remedy.WaitForMemory or Remedy.Reconnect or Remedy.StartOver;

    /// <summary>Whether the server did not answer in time.</summary>
    internal bool IsSilence => GetBaseException() is TimeoutException;

    /// <summary>Whether its step has been repeated in vain, so that starting over would not help either.</summary>
    internal bool HasUsedItsRetries { get; set; }

    /// <summary>The size of the shared memory that was full, if the server named it.</summary>
    internal double? PoolBytes { get; init; }

    /// <summary>Whether no server takes writes, as in an election or a read-only database.</summary>
    internal bool IsWithoutLeader { get; init; }

    /// <summary>Whether the schema is the cause, which no partition is to blame for.</summary>
    internal bool IsAboutSchema { get; init; }
}
