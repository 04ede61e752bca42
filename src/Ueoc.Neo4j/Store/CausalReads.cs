using Ueoc.Core;
using Ueoc.Neo4j.Bolt;

namespace Ueoc.Neo4j.Store;

/// <summary>
/// For a command that only reads from a cluster. It sees all that the leader had committed when it began, and no read sees older
/// data than the one before. Both come from bookmarks, which only a commit yields.
/// </summary>
internal sealed class CausalReads(IDatabase database) : IDatabase
{
    private bool _hasCaughtUp;

    public bool WasReached => database.WasReached;

    public bool MayRoute => database.MayRoute;

    public async Task<ITransaction> BeginAsync(Access access, TimeSpan? timeout, CancellationToken cancellation)
    {
        if (!_hasCaughtUp) await CatchUpAsync(cancellation);
        _hasCaughtUp = true;
        var transaction = await database.BeginAsync(access, timeout, cancellation);
        return access == Access.Read ? new Committing(transaction, cancellation) : transaction;
    }

    public ValueTask DisposeAsync() => database.DisposeAsync();

    private async Task CatchUpAsync(CancellationToken cancellation)
    {
        try
        {
            await using var transaction = await database.BeginAsync(Access.ReadLatest, null, cancellation);
            await JobStore.NowAsync(transaction, cancellation);
            await transaction.CommitAsync(cancellation);
        }
        catch (DatabaseException failure) when (failure.IsWithoutLeader)
        {
            // A read-only database has no leader, and can be read all the same.
        }
    }

    private sealed class Committing(ITransaction transaction, CancellationToken stop) : ITransaction
    {
        public bool IsLegacy => transaction.IsLegacy;

        public string Server => transaction.Server;

        public Task<QuerySummary> RunAsync(string cypher, Values? parameters, Action<IRecord>? onRecord, CancellationToken cancellation) =>
            transaction.RunAsync(cypher, parameters, onRecord, cancellation);

        public Task CommitAsync(CancellationToken cancellation) => transaction.CommitAsync(cancellation);

        public async ValueTask DisposeAsync()
        {
            // A transaction that has failed cannot commit, and its failure is on its way already.
            await CommitAsync(stop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            await transaction.DisposeAsync();
        }
    }
}
