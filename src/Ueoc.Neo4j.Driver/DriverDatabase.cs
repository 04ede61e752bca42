using Ueoc.Neo4j.Bolt;
using Official = Neo4j.Driver;

namespace Ueoc.Neo4j.Driver;

/// <summary>One command's transactions on the official driver. Each has a session of its own, since several are open at once.</summary>
internal sealed class DriverDatabase(Official.IDriver driver, string? database, TimeSpan? readTimeout) : IDatabase
{
    // The driver's default of 1,000 rows would cost a large read a round trip for each.
    private const long RowsPerPull = 20_000;

    private readonly Official.IBookmarkManager _bookmarks = Official.GraphDatabase.BookmarkManagerFactory.NewBookmarkManager();
    private string? _database = database;

    public bool WasReached { get; private set; }

    public async Task<ITransaction> BeginAsync(Access access, TimeSpan? timeout, CancellationToken cancellation)
    {
        var session = driver.AsyncSession(settings =>
        {
            settings.WithDefaultAccessMode(access == Access.Read ? Official.AccessMode.Read : Official.AccessMode.Write);
            settings.WithBookmarkManager(_bookmarks).WithFetchSize(RowsPerPull);
            if (_database is not null) settings.WithDatabase(_database);
        });

        // The home database is resolved once, so that every member uses the same one.
        var transaction = new DriverTransaction(session, onDatabase: name => _database ??= name);
        try
        {
            await transaction.BeginAsync(timeout ?? (access == Access.Write ? null : readTimeout), cancellation);
            WasReached = true;
            return transaction;
        }
        catch (Exception failure)
        {
            WasReached |= failure is DatabaseException { Code: not null };
            await transaction.DisposeAsync();
            throw;
        }
    }

    /// <summary>The driver and its connections are the application's.</summary>
    public ValueTask DisposeAsync() => ValueTask.CompletedTask;
}
