using Ueoc.Core;
using Ueoc.Neo4j.Bolt;
using Ueoc.Neo4j.Reading;

namespace Ueoc.Neo4j.Writing;

/// <summary>A claim on a job that ends by itself, on the server's clock. Every write goes through it.</summary>
internal sealed class Lease(IDatabase database, Scope scope, int seconds, TimeProvider time) : IAsyncDisposable
{
    // A write transaction holds the job's lock and renews from inside, so the heartbeat stands back meanwhile.
    private readonly SemaphoreSlim _turn = new(1);
    private readonly CancellationTokenSource _lost = new();
    private Heartbeat? _heartbeat;
    private bool _mayBeHeld;

    public string Owner { get; } = $"{Environment.MachineName}/{Environment.ProcessId}/{Guid.NewGuid().ToString("N")[..8]}";

    /// <summary>Cancelled when another worker is found to have taken over.</summary>
    public CancellationToken Lost => _lost.Token;

    private TimeSpan Patience => TimeSpan.FromSeconds(Math.Max(10, seconds));

    public static async Task CreateConstraintsAsync(IDatabase database, CancellationToken cancellation)
    {
        foreach (string name in (string[])["constraint-community", "constraint-job"])
        {
            try
            {
                await using var transaction = await database.BeginAsync(Access.Write, TimeSpan.FromMinutes(5), cancellation);
                await transaction.RunAsync(Statements.Get(transaction.IsLegacy ? $"{name}.neo4j3" : name), null, null, cancellation);
                await transaction.CommitAsync(cancellation);
            }
            catch (DatabaseException failure) when (failure.Code?.Contains(".Schema.", StringComparison.Ordinal) == true)
            {
                // Two workers on a fresh database can both be creating it; the next attempt finds it there.
                throw new DatabaseException($"Cannot create Ueoc's constraints. {failure.Message}", Remedy.StartOver, failure.Code, failure);
            }
        }
    }

    /// <summary>Takes the lease, or takes it again after a lost connection, and returns the job as it then is.</summary>
    public async Task<JobState> TakeAsync(CancellationToken cancellation)
    {
        var parameters = Parameters();
        (parameters["formatVersion"], parameters["job"], parameters["partition"]) = (Format.Version, scope.Job, scope.Partition);
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        patience.CancelAfter(Patience);
        _mayBeHeld = true;
        try
        {
            var state = JobState.Of(
                (await database.RowsAsync(Access.Write, Statements.Get("lease-take"), parameters, patience.Token, Patience * 2))[0]);
            _mayBeHeld = state.Owner == Owner;
            if (state.Understood().Owner != Owner) throw state.Held();
            _heartbeat ??= new Heartbeat(TimeSpan.FromSeconds(seconds / 4.0), time, BeatAsync);
            return state;
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            _mayBeHeld = false;
            throw new JobHeldException($"The job {Wording.Quote(scope.Name)} is held by another worker, which is in the middle of a write.");
        }
    }

    /// <summary>Runs a write transaction that opens with the job's lock and a check of this lease.</summary>
    /// <param name="steps">How much it writes, which sets how long the server lets it take.</param>
    /// <param name="jobChanges">Properties to set on the job's node.</param>
    /// <param name="write">The writes.</param>
    /// <param name="cancellation">Rolls the transaction back.</param>
    public async Task WriteAsync(int steps, Values jobChanges, Func<ITransaction, Task> write, CancellationToken cancellation)
    {
        await _turn.WaitAsync(cancellation);
        try
        {
            await using var transaction = await database.BeginAsync(Access.Write, Patience + TimeSpan.FromMilliseconds(steps), cancellation);
            await RenewAsync(transaction, jobChanges, cancellation);
            await write(transaction);
            if (steps > 0) await RenewAsync(transaction, [], cancellation);
            await transaction.CommitAsync(cancellation);
        }
        finally
        {
            _turn.Release();
        }
    }

    /// <summary>Gives the lease back if the server can be reached; otherwise it expires.</summary>
    public async ValueTask DisposeAsync()
    {
        if (_heartbeat is not null) await _heartbeat.DisposeAsync();
        using var brief = new CancellationTokenSource(TimeSpan.FromSeconds(10));
        for (int tries = 0; _mayBeHeld && tries < 2; tries++)
        {
            try
            {
                await database.RowsAsync(Access.Write, Statements.Get("lease-release"), Parameters(), brief.Token, Patience);
                _mayBeHeld = false;
            }
            catch (Exception exception) when (exception is DatabaseException or OperationCanceledException)
            {
                // The run's own outcome matters more than this.
            }
        }

        _turn.Dispose();
        _lost.Dispose();
    }

    public JobHeldException TakenOver() =>
        new(
            $"The lease on the job {Wording.Quote(scope.Name)} expired and another worker took it, so this one stopped. "
                + "If it was only slow, raise --lease-seconds.");

    private async Task RenewAsync(ITransaction transaction, Values changes, CancellationToken cancellation)
    {
        var parameters = Parameters();
        parameters["changes"] = changes;
        if (await transaction.CountAsync(Statements.Get("lease-renew"), parameters, cancellation) == 0) throw TakenOver();
    }

    private async Task BeatAsync(CancellationToken cancellation)
    {
        try
        {
            await WriteAsync(0, [], _ => Task.CompletedTask, cancellation);
        }
        catch (JobHeldException)
        {
            await _lost.CancelAsync();
        }
    }

    private Values Parameters() => new() { ["name"] = scope.Name, ["owner"] = Owner, ["milliseconds"] = seconds * 1000L };
}
