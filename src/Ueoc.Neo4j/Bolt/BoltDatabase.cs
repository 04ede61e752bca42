using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net.Sockets;
using Ueoc.Core;

namespace Ueoc.Neo4j.Bolt;

/// <summary>Transactions over Bolt: routing, the home database, bookmarks and the reuse of idle connections.</summary>
internal sealed class BoltDatabase(Endpoint seed, Dialler dialler, string? database, TimeSpan? readTimeout, TimeProvider time) : IDatabase
{
    private readonly Lock _gate = new();
    private readonly List<Connection> _idle = [];

    // For each server, when it last said that logins have expired. A connection from before then is not used again.
    private readonly ConcurrentDictionary<string, long> _loginsEndedAt = new();
    private string[] _bookmarks = [];
    private string? _database = database;
    private RoutingTable? _table;

    // Reads stay with one server for as long as it answers, since another may be behind it.
    private string? _reader;

    public bool WasReached { get; private set; }

    public bool MayRoute => seed.Routing is not null;

    public async Task<ITransaction> BeginAsync(Access access, TimeSpan? timeout, CancellationToken cancellation)
    {
        var servers = seed.Routing is null ? [seed] : (await TableAsync(cancellation)).For(access, _reader);
        var settings = new Values { ["tx_metadata"] = new Values { ["app"] = "ueoc" } };
        string[] bookmarks = _bookmarks;
        if (access == Access.Read) settings["mode"] = "r";
        if (_database is not null) settings["db"] = _database;
        if (bookmarks.Length > 0) settings["bookmarks"] = bookmarks;
        if ((timeout ?? (access == Access.Write ? null : readTimeout)) is { } limit) settings["tx_timeout"] = (long)limit.TotalMilliseconds;

        return await OnFirstThatAnswersAsync(servers, failure => failure.Remedy == Remedy.Reconnect, async connection =>
        {
            if (connection.IsLegacy && _database is not (null or "neo4j"))
            {
                throw Failures.Misconfigured(
                    $"The database {Wording.Quote(_database)} does not exist: this Neo4j 3 server has no named databases. Leave --database out.");
            }

            await connection.BeginAsync(settings, cancellation);
            if (access == Access.Read) _reader = connection.Endpoint.Address;
            return new Transaction(this, connection, bookmarks);
        }, cancellation);
    }

    public async ValueTask DisposeAsync()
    {
        while (TakeIdle(null) is { } connection) await connection.DisposeAsync();
    }

    private async Task<RoutingTable> TableAsync(CancellationToken cancellation)
    {
        if (_table is { } known && known.Expires > time.GetUtcNow()) return known;
        try
        {
            return _table = await OnFirstThatAnswersAsync([.. _table?.Routers ?? [], seed], MayBeRoutersFault, RouteAsync, cancellation);
        }
        catch (DatabaseException failure) when (failure is { Remedy: Remedy.GiveUp, Code: not null } && MayBeRoutersFault(failure))
        {
            throw new DatabaseException($"No router gave a routing table. {failure.WithFlags()}", Remedy.Reconnect, failure.Code, failure);
        }

        static bool MayBeRoutersFault(DatabaseException failure) => !Failures.IsFatalToRouting(failure);

        async Task<RoutingTable> RouteAsync(Connection connection)
        {
            var table = connection.IsLegacy
                ? new RoutingTable([], [], [seed], null, DateTimeOffset.MaxValue)
                : RoutingTable.Parse(await connection.RouteAsync(_bookmarks, _database, cancellation), seed, time.GetUtcNow());
            if (table.For(Access.Read, lastReader: null).Length == 0)
                throw new DatabaseException($"The router at {connection.Endpoint.Address} knows no server for the database.", Remedy.Reconnect);

            // The home database is resolved once, so that every member uses the same one.
            _database ??= table.Database;
            await ReleaseAsync(connection);
            return table;
        }
    }

    /// <summary>Tries an idle connection to each server and then each of its addresses, for as long as the failures call for another.</summary>
    private async Task<T> OnFirstThatAnswersAsync<T>(
        Endpoint[] servers,
        Func<DatabaseException, bool> callsForAnother,
        Func<Connection, Task<T>> use,
        CancellationToken cancellation)
    {
        DatabaseException? mostTelling = null;
        foreach (var server in servers.DistinctBy(server => server.Address))
        {
            // An idle connection may have died unnoticed, which says nothing of its server.
            var earlier = mostTelling;
            if (TakeIdle(server) is { } idle && await TryAsync(() => UseAsync(idle)) is (true, var reused)) return reused!;
            mostTelling = earlier;
            var addresses = (await TryAsync(() => dialler.ResolveAsync(server, cancellation))).Result ?? [];
            foreach (var (index, address) in addresses.Index())
            {
                bool isLast = index == addresses.Length - 1;
                if (await TryAsync(async () => await UseAsync(await dialler.OpenAsync(address, isLast, cancellation))) is (true, var result))
                    return result!;
            }
        }

        ForgetRoutes();
        throw mostTelling ?? Failures.NoLeader();

        async Task<(bool Worked, TResult? Result)> TryAsync<TResult>(Func<Task<TResult>> attempt)
        {
            try
            {
                return (true, await attempt());
            }
            catch (DatabaseException failure) when (callsForAnother(failure))
            {
                // That nothing listens on one address says less than what another has answered.
                if (mostTelling is null || failure.InnerException is not SocketException) mostTelling = failure;
                return default;
            }
        }

        async Task<T> UseAsync(Connection connection)
        {
            WasReached = true;
            try
            {
                return await use(connection);
            }
            catch (Exception exception)
            {
                await DiscardAsync(connection);
                if (exception is DatabaseException failure) throw Note(failure, connection);
                throw;
            }
        }
    }

    /// <summary>Takes note of what a failure says about a connection's login, and returns it with its remedy.</summary>
    private DatabaseException Note(DatabaseException failure, Connection connection)
    {
        if (Failures.EndsLogins(failure)) _loginsEndedAt[connection.Endpoint.Address] = Stopwatch.GetTimestamp();
        return dialler.Credentials.Reconsider(failure, connection.Credentials);
    }

    private void ForgetRoutes() => _table = _table is { } table ? table with { Expires = DateTimeOffset.MinValue } : null;

    private Connection? TakeIdle(Endpoint? server)
    {
        lock (_gate)
        {
            var connection = _idle.FindLast(idle => server is null || idle.Endpoint.Address == server.Address);
            if (connection is not null) _idle.Remove(connection);
            return connection;
        }
    }

    private async ValueTask ReleaseAsync(Connection connection)
    {
        if (!connection.IsInStep || connection.OpenedAt <= _loginsEndedAt.GetValueOrDefault(connection.Endpoint.Address))
        {
            await DiscardAsync(connection);
            return;
        }

        lock (_gate) _idle.Add(connection);
    }

    // The idle ones to the same server go too. If it has fallen silent, each would take as long again to show that.
    private async ValueTask DiscardAsync(Connection connection)
    {
        await connection.DisposeAsync();
        while (TakeIdle(connection.Endpoint) is { } idle) await idle.DisposeAsync();
    }

    private sealed class Transaction(BoltDatabase owner, Connection connection, string[] startedAfter) : ITransaction
    {
        private DatabaseException? _failure;
        private bool _committed, _released;

        public bool IsLegacy => connection.IsLegacy;

        public string Server => connection.Endpoint.Address;

        public Task<QuerySummary> RunAsync(string cypher, Values? parameters, Action<IRecord>? onRecord, CancellationToken cancellation) =>
            WhileOpenAsync(() => connection.RunAsync(cypher, parameters, onRecord, cancellation));

        public async Task CommitAsync(CancellationToken cancellation)
        {
            string? bookmark = await WhileOpenAsync(() => connection.CommitAsync(cancellation));
            _committed = true;
            if (bookmark is null) return;
            lock (owner._gate) owner._bookmarks = [.. owner._bookmarks.Except(startedAfter), bookmark];
        }

        public async ValueTask DisposeAsync()
        {
            if (_released) return;
            _released = true;
            using var brief = new CancellationTokenSource(TimeSpan.FromSeconds(5));
            try
            {
                if (!_committed && _failure is null && connection.IsInStep) await connection.RollbackAsync(brief.Token);
            }
            catch (Exception exception) when (exception is DatabaseException or OperationCanceledException)
            {
                // The server rolls back when the connection is reset or closed.
            }

            await owner.ReleaseAsync(connection);
        }

        // After a failure the server has left the transaction, and would commit a further statement by itself.
        private async Task<T> WhileOpenAsync<T>(Func<Task<T>> request)
        {
            if (_failure is not null) throw _failure;
            if (_committed || _released || !connection.IsInStep) throw Failures.Lost(connection.Endpoint, "its transaction has ended");
            try
            {
                return await request();
            }
            catch (DatabaseException failure)
            {
                _failure = owner.Note(failure, connection);
                if (_failure.Remedy == Remedy.Reconnect) owner.ForgetRoutes();
                throw _failure;
            }
        }
    }
}
