using Ueoc.Core;

namespace Ueoc.Neo4j.Bolt;

/// <summary>Transactions over Bolt: routing, the home database, bookmarks and the reuse of idle connections.</summary>
internal sealed class BoltDatabase(Endpoint seed, Values credentials, string? database, TimeProvider time) : IDatabase
{
    private readonly Lock _gate = new();
    private readonly List<Connection> _idle = [];
    private string[] _bookmarks = [];
    private string? _database = database;
    private RoutingTable? _table;

    public bool WasReached { get; private set; }

    public async Task<ITransaction> BeginAsync(Access access, TimeSpan? timeout, CancellationToken cancellation)
    {
        var servers = seed.Routing is null ? [seed] : (await TableAsync(cancellation)).For(access);
        var settings = new Values { ["tx_metadata"] = new Values { ["app"] = "ueoc" } };
        string[] bookmarks = _bookmarks;
        if (access != Access.Write) settings["mode"] = "r";
        if (_database is not null) settings["db"] = _database;
        if (bookmarks.Length > 0) settings["bookmarks"] = bookmarks;
        if (timeout is { } limit) settings["tx_timeout"] = (long)limit.TotalMilliseconds;

        return await OnFirstThatAnswersAsync(servers, async connection =>
        {
            if (connection.IsLegacy && _database is not (null or "neo4j"))
            {
                throw Failures.Misconfigured(
                    $"The database {Wording.Quote(_database)} does not exist: this Neo4j 3 server has no named databases. Leave --database out.");
            }

            await connection.BeginAsync(settings, cancellation);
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
        return _table = await OnFirstThatAnswersAsync([.. _table?.Routers ?? [], seed], async connection =>
        {
            var table = connection.IsLegacy
                ? new RoutingTable([], [], [seed], null, DateTimeOffset.MaxValue)
                : RoutingTable.Parse(await connection.RouteAsync(_bookmarks, _database, cancellation), seed, time.GetUtcNow());

            // The home database is resolved once, so that every member uses the same one.
            _database ??= table.Database;
            await ReleaseAsync(connection);
            return table;
        }, cancellation);
    }

    private async Task<T> OnFirstThatAnswersAsync<T>(Endpoint[] servers, Func<Connection, Task<T>> use, CancellationToken cancellation)
    {
        var failure = new DatabaseException("The cluster has no server that takes writes at present.", Remedy.StartOver);
        for (int index = 0; index < servers.Length;)
        {
            var connection = TakeIdle(servers[index]);

            // An idle connection may have died unnoticed, which says nothing of its server.
            if (connection is null) index++;
            try
            {
                connection ??= await Connection.OpenAsync(servers[index - 1], credentials, cancellation);
                WasReached = true;
                return await use(connection);
            }
            catch (Exception exception)
            {
                if (connection is not null) await connection.DisposeAsync();
                if (exception is not DatabaseException { Remedy: Remedy.StartOver } transient) throw;
                failure = transient;
            }
        }

        ForgetRoutes();
        throw failure;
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
        if (!connection.IsInStep)
        {
            await connection.DisposeAsync();
            return;
        }

        lock (_gate) _idle.Add(connection);
    }

    private sealed class Transaction(BoltDatabase owner, Connection connection, string[] startedAfter) : ITransaction
    {
        private DatabaseException? _failure;
        private bool _committed, _released;

        public bool IsLegacy => connection.IsLegacy;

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
                _failure = failure;
                if (failure.Remedy == Remedy.StartOver) owner.ForgetRoutes();
                throw;
            }
        }
    }
}
