using Ueoc.Core;
using Ueoc.Neo4j.Bolt;
using Ueoc.Neo4j.Store;
using Official = Neo4j.Driver;

namespace Ueoc.Neo4j.Driver;

/// <summary>One command's transactions on the official driver. Each has a session of its own, since several are open at once.</summary>
internal sealed class DriverDatabase(Official.IDriver driver, string? database, TimeSpan? readTimeout) : IDatabase
{
    // The driver's default of 1,000 rows would cost a large read a round trip for each.
    private const long RowsPerPull = 20_000;

    private readonly Official.IBookmarkManager _bookmarks = Official.GraphDatabase.BookmarkManagerFactory.NewBookmarkManager();
    private string? _database = database;
    private DatabaseException? _refusal;
    private Task _abandonedWrite = Task.CompletedTask;
    private bool _hasJustFailedToLogIn;

    public bool WasReached { get; private set; }

    /// <summary>The driver does not tell.</summary>
    public bool MayRoute => true;

    public async Task<ITransaction> BeginAsync(Access access, TimeSpan? timeout, CancellationToken cancellation)
    {
        if (_refusal is not null) throw _refusal;
        if (access == Access.Write && !_abandonedWrite.IsCompleted) throw DriverFailures.Lost("a cancelled write still holds its locks");
        return await OpenAsync(access, timeout ?? (access == Access.Write ? null : readTimeout), cancellation);
    }

    /// <summary>The home database is resolved once, so that every member uses the same one.</summary>
    public void NoteDatabase(string? name) => _database ??= name;

    /// <summary>Asks the server to end a transaction that nobody waits for. Until it has closed, a write may hold the lease's lock.</summary>
    public void Abandon(string name, Access access, Task closing)
    {
        if (access == Access.Write) _abandonedWrite = closing;
        _ = TerminateAsync(name, access);
    }

    /// <summary>The driver and its connections are the application's.</summary>
    public ValueTask DisposeAsync() => ValueTask.CompletedTask;

    private async Task TerminateAsync(string name, Access access)
    {
        try
        {
            await using var transaction = await OpenAsync(access, timeout: null, CancellationToken.None);
            await transaction.RunAsync(Statements.Get("terminate"), new Values { ["name"] = name }, null, CancellationToken.None);
        }
        catch (Exception failure) when (failure is DatabaseException or ObjectDisposedException)
        {
            // Then its own timeout ends it.
        }
    }

    private async Task<ITransaction> OpenAsync(Access access, TimeSpan? timeout, CancellationToken cancellation)
    {
        var session = driver.AsyncSession(settings =>
        {
            settings.WithDefaultAccessMode(access == Access.Read ? Official.AccessMode.Read : Official.AccessMode.Write);
            settings.WithBookmarkManager(_bookmarks).WithFetchSize(RowsPerPull);
            if (_database is not null) settings.WithDatabase(_database);
        });
        var transaction = new DriverTransaction(this, session, access);
        try
        {
            await transaction.BeginAsync(timeout, cancellation);
            (WasReached, _hasJustFailedToLogIn) = (true, false);
            return transaction;
        }
        catch (Exception failure)
        {
            WasReached |= failure is DatabaseException { Code: not null };
            await transaction.DisposeAsync();
            if (failure is DatabaseException refusal && Failures.IsRefusalOfCredentials(refusal)) throw NoteRefusal(refusal);
            throw;
        }
    }

    /// <summary>A login gets one more try at most. After that the command makes no other, not even to record its failure.</summary>
    private DatabaseException NoteRefusal(DatabaseException failure)
    {
        if (!failure.IsTransient || _hasJustFailedToLogIn) _refusal = Failures.FromServer(failure.Code!, failure.Message, directServer: null);
        _hasJustFailedToLogIn = true;
        return _refusal ?? failure;
    }
}
