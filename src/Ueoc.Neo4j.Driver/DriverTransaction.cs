using Ueoc.Core;
using Ueoc.Neo4j.Bolt;
using Official = Neo4j.Driver;

namespace Ueoc.Neo4j.Driver;

/// <summary>
/// An explicit transaction, so that Ueoc's own retries apply and not the driver's. The driver cannot interrupt a request.
/// So a cancelled one is ended by its owner through another connection, and the session is closed behind it, which rolls back.
/// </summary>
internal sealed class DriverTransaction(DriverDatabase owner, Official.IAsyncSession session, Access access) : ITransaction
{
    private static readonly TimeSpan ClosingPatience = TimeSpan.FromSeconds(2);
    private static readonly Version OldestProtocol = new(5, 1);

    private readonly string _name = $"{Guid.NewGuid():N}";
    private Official.IAsyncTransaction _transaction = null!;
    private Task _request = Task.CompletedTask;
    private DatabaseException? _failure;
    private bool _isClosed;

    /// <summary>The driver does not speak Neo4j 3's protocol.</summary>
    public bool IsLegacy => false;

    /// <summary>The driver names the server only in a statement's summary. The id guard asks after one.</summary>
    public string Server { get; private set; } = "";

    public Task BeginAsync(TimeSpan? timeout, CancellationToken cancellation) => RequestAsync(
        async () => _transaction = await session.BeginTransactionAsync(settings =>
            settings.WithTimeout(timeout).WithMetadata(new Dictionary<string, object> { ["app"] = "ueoc", ["ueocTransaction"] = _name })),
        cancellation);

    public Task<QuerySummary> RunAsync(string cypher, Values? parameters, Action<IRecord>? onRecord, CancellationToken cancellation)
    {
        var arguments = DriverValues.ToParameters(parameters ?? []);
        return RequestAsync(async () =>
        {
            var cursor = await _transaction.RunAsync(cypher, arguments);
            var records = new DriverRecords(await cursor.KeysAsync());
            while (await cursor.FetchAsync())
            {
                cancellation.ThrowIfCancellationRequested();
                onRecord?.Invoke(records.Open(cursor.Current));
            }

            var summary = await cursor.ConsumeAsync();
            Server = summary.Server.Address;
            if (Version.Parse(summary.Server.ProtocolVersion) < OldestProtocol) throw Failures.OldServer(Server);
            owner.NoteDatabase(summary.Database?.Name);
            return new QuerySummary(records.Columns, summary.QueryType == Official.QueryType.ReadOnly ? "r" : "w", summary.Database?.Name);
        }, cancellation);
    }

    public Task CommitAsync(CancellationToken cancellation) => RequestAsync(async () =>
    {
        await _transaction.CommitAsync();
        return true;
    }, cancellation);

    public async ValueTask DisposeAsync()
    {
        if (_isClosed) return;
        _isClosed = true;

        bool isRunning = !_request.IsCompleted;
        var closing = CloseAsync();
        if (isRunning) owner.Abandon(_name, access, closing);

        // Closing fails if the connection is gone, and then the server has rolled back by itself.
        await closing.WaitAsync(ClosingPatience).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private async Task CloseAsync()
    {
        await _request.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await session.DisposeAsync().AsTask().ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private async Task<T> RequestAsync<T>(Func<Task<T>> request, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        if (_failure is not null) throw _failure;
        if (_isClosed || !_request.IsCompletedSuccessfully) throw DriverFailures.Lost("its transaction has ended");
        try
        {
            var answer = request();
            _request = answer;
            return await answer.WaitAsync(cancellation);
        }
        catch (Official.Neo4jException failure)
        {
            throw _failure = DriverFailures.Of(failure, Server);
        }
        catch (NotSupportedException failure) when (_transaction is null)
        {
            throw _failure = DriverFailures.Of(failure);
        }
    }
}
