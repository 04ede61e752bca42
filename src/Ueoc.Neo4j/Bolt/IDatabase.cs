using Ueoc.Core;

namespace Ueoc.Neo4j.Bolt;

internal enum Access
{
    /// <summary>Read-only, on any server.</summary>
    Read,

    /// <summary>Only reads, but sees the latest data. It is not marked as a read, which a cluster could pass on to a follower.</summary>
    ReadLatest,

    Write,
}

/// <summary>All that Ueoc needs of a driver. Each transaction sees what earlier ones of this instance committed.</summary>
internal interface IDatabase : IAsyncDisposable
{
    /// <summary>Whether any server has answered yet.</summary>
    bool WasReached { get; }

    /// <summary>Whether its transactions may run on different servers.</summary>
    bool MayRoute { get; }

    /// <summary>Begins a transaction, which the server ends after <paramref name="timeout"/>. A read's default is the read timeout.</summary>
    Task<ITransaction> BeginAsync(Access access, TimeSpan? timeout, CancellationToken cancellation);
}

/// <summary>A transaction. Disposing of it uncommitted rolls it back.</summary>
internal interface ITransaction : IAsyncDisposable
{
    /// <summary>Whether the server is Neo4j 3, which spells constraints differently.</summary>
    bool IsLegacy { get; }

    /// <summary>The address of the server that it runs on.</summary>
    string Server { get; }

    /// <summary>Runs a statement and hands over each record as it arrives.</summary>
    Task<QuerySummary> RunAsync(string cypher, Values? parameters, Action<IRecord>? onRecord, CancellationToken cancellation);

    Task CommitAsync(CancellationToken cancellation);
}

/// <summary>A cursor over one record's values, in column order. It is valid only during the call that receives it.</summary>
internal interface IRecord
{
    string[] Columns { get; }

    /// <summary>Whether the next value is a list.</summary>
    bool IsList { get; }

    bool IsMap { get; }

    long ReadInteger();

    /// <summary>Reads the next value if it is a number.</summary>
    bool TryReadNumber(out double number);

    /// <summary>Enters a list. Its items are the next values.</summary>
    int ReadListLength();

    /// <summary>Enters a map. Its keys and values are the next values, in turns.</summary>
    int ReadMapLength();

    /// <summary>Enters a structure. Its fields are the next values.</summary>
    int ReadStructureLength();

    /// <summary>The tag of the next value if it is a structure. The cursor does not move.</summary>
    byte? PeekTag();

    /// <summary>Null, bool, long, double, string, bytes, a list, <see cref="Values"/> or a <see cref="Structure"/>.</summary>
    object? ReadValue();

    void Skip(int count = 1);
}

/// <summary>A statement's columns, its type (<c>r</c> if it cannot write), and the database that ran it if the server says.</summary>
internal sealed record QuerySummary(string[] Columns, string? Type, string? Database);
