using Ueoc.Core;
using Ueoc.Neo4j.Bolt;
using Ueoc.Neo4j.Model;
using Ueoc.Neo4j.Store;

namespace Ueoc.Neo4j.Writing;

/// <summary>A claim on a group of scopes that ends by itself, on the server's clock. Every write goes through it.</summary>
internal sealed class Lease(IDatabase database, LeaseStore store, int seconds, TimeProvider time) : IAsyncDisposable
{
    // A write transaction holds the scopes' locks and renews from inside, so the heartbeat stands back meanwhile.
    private readonly SemaphoreSlim _turn = new(1);
    private readonly CancellationTokenSource _lost = new();

    // A take whose answer was lost leaves a scope that may be held.
    private readonly HashSet<Scope> _held = [], _mayBeHeld = [];
    private Heartbeat? _heartbeat;

    /// <summary>How long each of a run's last steps may take, since a run that is told to stop must do so soon.</summary>
    public static TimeSpan ReleasePatience { get; } = TimeSpan.FromSeconds(10);

    /// <summary>Cancelled when another worker is found to have taken over.</summary>
    public CancellationToken Lost => _lost.Token;

    private TimeSpan Patience => TimeSpan.FromSeconds(Math.Max(10, seconds));

    public static JobHeldException TakenOver(string name) => new(
        $"The lease on the job {Wording.Quote(name)} expired and another worker took it, so this one stopped. "
        + "If it was only slow, raise --lease-seconds.");

    /// <summary>How long the server lets a transaction of so many changes take.</summary>
    public TimeSpan TimeoutFor(int steps) => Patience + TimeSpan.FromMilliseconds(steps);

    /// <summary>Takes the leases that are free, or takes them again after a lost connection, and returns the scopes as they then are.</summary>
    public async Task<List<JobState>> TakeAsync(Scope[] scopes, CancellationToken cancellation)
    {
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        await _turn.WaitAsync(cancellation);
        patience.CancelAfter(Patience);
        _mayBeHeld.UnionWith(scopes);
        try
        {
            await using var transaction = await database.BeginAsync(Access.Write, Patience * 2, patience.Token);
            var states = await store.TakeAsync(transaction, scopes, patience.Token);
            await transaction.CommitAsync(patience.Token);
            _held.UnionWith(scopes);
            Forget(states.Where(state => state.Owner != store.Owner).Select(state => state.Scope));
            _heartbeat ??= new Heartbeat(TimeSpan.FromSeconds(seconds / 4.0), time, BeatAsync);
            return states;
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            Forget(scopes);
            throw new JobHeldException($"The job {Wording.Quote(scopes[0].Name)} is held by another worker, which is in the middle of a write.");
        }
        finally
        {
            _turn.Release();
        }
    }

    /// <summary>Runs a write transaction that opens with the scopes' locks and a check of their leases.</summary>
    /// <param name="steps">How much it writes, which sets how long the server lets it take.</param>
    /// <param name="write">The writes.</param>
    /// <param name="cancellation">Rolls the transaction back.</param>
    public async Task WriteAsync(int steps, Func<ITransaction, Task> write, CancellationToken cancellation)
    {
        await _turn.WaitAsync(cancellation);
        try
        {
            await using var transaction = await database.BeginAsync(Access.Write, TimeoutFor(steps), cancellation);
            long renewed = time.GetTimestamp();
            await RenewAsync(transaction, cancellation);
            await write(transaction);
            if (steps > 0 && time.GetElapsedTime(renewed).TotalSeconds > seconds / 4.0) await RenewAsync(transaction, cancellation);
            await transaction.CommitAsync(cancellation);
        }
        finally
        {
            _turn.Release();
        }
    }

    /// <summary>Gives the leases back if the server can be reached; otherwise they expire.</summary>
    public async Task ReleaseAsync(Func<Scope, string?> failureOf)
    {
        await StopBeatingAsync();
        using var brief = new CancellationTokenSource(ReleasePatience);
        var pause = TimeSpan.Zero;
        for (int failures = 0; _mayBeHeld.Count > 0 && failures < 2;)
        {
            try
            {
                await Task.Delay(pause, time, brief.Token);
                await using var transaction = await database.BeginAsync(Access.Write, Patience, brief.Token);
                await store.ReleaseAsync(transaction, _mayBeHeld, failureOf, brief.Token);
                await transaction.CommitAsync(brief.Token);
                _mayBeHeld.Clear();
            }
            catch (DatabaseException failure) when (failure.Remedy == Remedy.WaitForMemory)
            {
                pause = TimeSpan.FromSeconds(0.5);
            }
            catch (Exception exception) when (exception is DatabaseException or OperationCanceledException)
            {
                // The run's own outcome matters more than this.
                failures++;
            }
        }
    }

    public async ValueTask DisposeAsync()
    {
        await StopBeatingAsync();
        _turn.Dispose();
        _lost.Dispose();
    }

    private async Task StopBeatingAsync()
    {
        if (_heartbeat is not null) await _heartbeat.DisposeAsync();
        _heartbeat = null;
    }

    private void Forget(IEnumerable<Scope> scopes)
    {
        _held.ExceptWith(scopes);
        _mayBeHeld.ExceptWith(scopes);
    }

    private async Task RenewAsync(ITransaction transaction, CancellationToken cancellation)
    {
        if (!await store.RenewAsync(transaction, _held, cancellation)) throw TakenOver(_held.Count == 1 ? _held.First().Name : _held.First().Job);
    }

    private async Task BeatAsync(CancellationToken cancellation)
    {
        try
        {
            await WriteAsync(0, _ => Task.CompletedTask, cancellation);
        }
        catch (JobHeldException)
        {
            await _lost.CancelAsync();
        }
    }
}
