using Ueoc.Core;
using Ueoc.Neo4j.Bolt;
using Ueoc.Neo4j.Store;

namespace Ueoc.Neo4j.Writing;

/// <summary>
/// An idle transaction on the writer, from before a read until its ids have been used. Neo4j gives a deleted node's id
/// to no other while an older transaction is open, so the ids that were read cannot come to mean strangers.
/// </summary>
internal sealed class IdGuard : IAsyncDisposable
{
    // It overrides the server's db.transaction.timeout, since it must outlast any run. It still ends a stalled worker's.
    private static readonly TimeSpan Lifetime = TimeSpan.FromDays(7);

    private readonly ITransaction _transaction;
    private readonly SemaphoreSlim _turn = new(1);
    private readonly Heartbeat _keepAlive;
    private string? _server;
    private bool _isClosed;

    private IdGuard(ITransaction transaction, TimeProvider time)
    {
        _transaction = transaction;
        _keepAlive = new Heartbeat(TimeSpan.FromSeconds(20), time, CheckAsync);
    }

    public static async Task<IdGuard> OpenAsync(IDatabase database, TimeProvider time, CancellationToken cancellation)
    {
        try
        {
            return await OpenAsync(database, asksWho: database.MayRoute, time, cancellation);
        }
        catch (DatabaseException failure) when (database.MayRoute && Schema.WillNotSay(failure))
        {
            return await OpenAsync(database, asksWho: false, time, cancellation);
        }
    }

    /// <summary>Fails, with the remedy of starting over, unless the transaction has been open for as long as it was needed.</summary>
    public async Task CheckAsync(CancellationToken cancellation)
    {
        if (_isClosed) return;
        await _turn.WaitAsync(cancellation);
        try
        {
            await JobStore.NowAsync(_transaction, cancellation);
        }
        catch (DatabaseException failure) when (failure.Remedy != Remedy.Reconfigure)
        {
            throw new DatabaseException(failure.WithFlags(), Remedy.StartOver, failure.Code, failure);
        }
        finally
        {
            _turn.Release();
        }
    }

    /// <summary>The same, before a write commits. In a cluster, the guard holds back the ids of its own server only.</summary>
    public async Task CheckAsync(ITransaction write, CancellationToken cancellation)
    {
        if (_isClosed) return;
        var (before, now) = write.Server != _transaction.Server || _server is null
            ? (_transaction.Server, write.Server)
            : (_server, await JobStore.ServerOfAsync(write, cancellation));
        if (now != before) throw new DatabaseException($"The cluster's leader has changed from {before} to {now}.", Remedy.StartOver);
        await CheckAsync(cancellation);
    }

    /// <summary>Ends it as soon as it is no longer needed, since the store grows while no id is reused.</summary>
    public async Task CloseAsync(CancellationToken cancellation)
    {
        await CheckAsync(cancellation);
        await DisposeAsync();
    }

    public async ValueTask DisposeAsync()
    {
        if (_isClosed) return;
        _isClosed = true;
        await _keepAlive.DisposeAsync();
        await _transaction.DisposeAsync();
        _turn.Dispose();
    }

    private static async Task<IdGuard> OpenAsync(IDatabase database, bool asksWho, TimeProvider time, CancellationToken cancellation)
    {
        var guard = new IdGuard(await database.BeginAsync(Access.ReadLatest, Lifetime, cancellation), time);
        try
        {
            if (asksWho) guard._server = await JobStore.ServerOfAsync(guard._transaction, cancellation);
            await guard.CheckAsync(cancellation);
            return guard;
        }
        catch
        {
            await guard.DisposeAsync();
            throw;
        }
    }
}
