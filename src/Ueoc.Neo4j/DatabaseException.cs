namespace Ueoc.Neo4j;

/// <summary>What is to be done about a failure.</summary>
internal enum Remedy
{
    GiveUp,

    /// <summary>A setting is wrong.</summary>
    Reconfigure,

    /// <summary>The transaction was rolled back, and may well succeed as it is.</summary>
    RepeatTransaction,

    /// <summary>What was read, or whether a commit landed, can no longer be trusted.</summary>
    StartOver,

    /// <summary>The transaction was too large for the server's memory or time limit.</summary>
    Shrink,
}

/// <summary>A run failed in or on the way to the database. The message names the cause and holds no secret.</summary>
public sealed class DatabaseException : Exception
{
    internal DatabaseException(string message, Remedy remedy = Remedy.GiveUp, string? code = null, Exception? innerException = null)
        : base(message, innerException) => (Remedy, Code) = (remedy, code);

    /// <summary>The server's status code, such as <c>Neo.ClientError.Security.Unauthorized</c>, if it gave one.</summary>
    public string? Code { get; }

    /// <summary>Whether a setting is wrong, such as the password, a privilege or the database's name, so that trying again will not help.</summary>
    public bool IsMisconfiguration => Remedy == Remedy.Reconfigure;

    internal Remedy Remedy { get; }

    /// <summary>Whether a constraint could not be made, which no partition is to blame for.</summary>
    internal bool IsAboutSchema { get; init; }
}

/// <summary>Another worker holds the job's lease, or has taken it over.</summary>
public sealed class JobHeldException : Exception
{
    internal JobHeldException(string message)
        : base(message)
    {
    }
}
