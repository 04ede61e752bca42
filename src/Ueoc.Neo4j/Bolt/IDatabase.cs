namespace Ueoc.Neo4j.Bolt;

internal enum Access
{
    /// <summary>Read-only, on any server.</summary>
    Read,

    /// <summary>Read-only, on the server that takes writes.</summary>
    ReadLatest,

    Write,
}

/// <summary>All that Ueoc needs of a driver. Each transaction sees what earlier ones of this instance committed.</summary>
internal interface IDatabase : IAsyncDisposable
{
    /// <summary>Whether any server has answered yet.</summary>
    bool WasReached { get; }

    /// <summary>Begins a transaction, which the server ends after <paramref name="timeout"/>.</summary>
    Task<ITransaction> BeginAsync(Access access, TimeSpan? timeout, CancellationToken cancellation);
}

/// <summary>A transaction. Disposing of it uncommitted rolls it back.</summary>
internal interface ITransaction : IAsyncDisposable
{
    /// <summary>Whether the server is Neo4j 3, which spells constraints differently.</summary>
    bool IsLegacy { get; }

    /// <summary>Runs a statement and hands over each record as it arrives.</summary>
    Task<QuerySummary> RunAsync(string cypher, Values? parameters, Action<IRecord>? onRecord, CancellationToken cancellation);

    Task CommitAsync(CancellationToken cancellation);
}

/// <summary>A cursor over one record's values, in column order. It is valid only during the call that receives it.</summary>
internal interface IRecord
{
    string[] Columns { get; }

    /// <summary>Whether the next value is null.</summary>
    bool IsNull { get; }

    long ReadInteger();

    /// <summary>Reads the next value if it is a number.</summary>
    bool TryReadNumber(out double number);

    /// <summary>Enters a list. Its items are the next values.</summary>
    int ReadListLength();

    /// <summary>The id of the next value if it is a node. The cursor does not move.</summary>
    long? PeekNodeId();

    /// <summary>Null, bool, long, double, string, bytes, a list, <see cref="Values"/> or a <see cref="Structure"/>.</summary>
    object? ReadValue();

    void Skip();
}

/// <summary>A statement's columns, and its type: <c>r</c> if it cannot write.</summary>
internal sealed record QuerySummary(string[] Columns, string? Type);

/// <summary>A value with a tag, such as a node (<c>N</c>: id, labels, properties) or a date.</summary>
internal sealed record Structure(byte Tag, List<object?> Fields);

/// <summary>A Cypher map: parameters, properties or a row.</summary>
internal sealed class Values() : Dictionary<string, object?>(StringComparer.Ordinal)
{
    public string? Text(string key) => this.GetValueOrDefault(key) as string;

    public long Integer(string key) => this.GetValueOrDefault(key) as long? ?? 0;

    public Values? Map(string key) => this.GetValueOrDefault(key) as Values;

    public IEnumerable<T> List<T>(string key) => (this.GetValueOrDefault(key) as List<object?> ?? []).OfType<T>();
}
