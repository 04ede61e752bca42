using Microsoft.Extensions.Logging;
using Ueoc.Core;
using Ueoc.Neo4j.Bolt;
using Ueoc.Neo4j.Model;
using Ueoc.Neo4j.Store;

namespace Ueoc.Neo4j.Writing;

/// <summary>Writes under leases.</summary>
/// <param name="database">The database.</param>
/// <param name="job">The job.</param>
/// <param name="startedAt">On the server's clock: a partition that another worker has finished since then is left alone.</param>
/// <param name="turn">What keeps the client's jobs from writing at the same time.</param>
/// <param name="time">The worker's clock.</param>
/// <param name="logger">The log.</param>
internal sealed class LeasedWriter(IDatabase database, JobOptions job, long startedAt, WriteTurn turn, TimeProvider time, ILogger logger)
    : IWriter
{
    // Deleting so many takes about a tenth of a second.
    private const int GentleDeletions = 1_000;

    private readonly LeaseStore _store = new(job);
    private readonly Pace _pace = new(job, time, logger);

    // Communities with a relationship that this role cannot see, so that they can only be retired.
    private readonly HashSet<long> _undeletable = [];
    private Lease? _lease;
    private IdGuard? _guard;
    private bool _mayLockNodes = true;

    // The batch whose commit was sent and not answered, and who is to be told if it has landed.
    private Batch? _inDoubt;
    private WriteObserver? _observer;

    public CancellationToken Lost => Lease.Lost;

    private Lease Lease => _lease ??= new Lease(database, _store, job.LeaseSeconds, time);

    public Task PrepareAsync(Func<Task> checkInput, CancellationToken cancellation) =>
        turn.RunAsync(() => new Constraints(database, time, logger).EnsureAsync(checkInput, cancellation), cancellation);

    public async Task<List<(JobState State, Claim Claim)>> ClaimAsync(List<JobState> states, CancellationToken cancellation)
    {
        var free = states.ToLookup(state => ClaimOn(state) == Claim.Ours);
        var taken = free[true].Any() ? await Lease.TakeAsync([.. free[true].Select(state => state.Scope)], cancellation) : [];
        return
        [
            .. free[false].Select(state => (state, ClaimOn(state))),
            .. taken.Select(state => (state, state.Owner == _store.Owner ? ClaimOn(state) : Claim.Held)),
        ];
    }

    public async Task<IAsyncDisposable?> GuardIdsAsync(CancellationToken cancellation) =>
        _guard = await IdGuard.OpenAsync(database, time, cancellation);

    public Task CheckIdsAsync(CancellationToken cancellation) => _guard?.CheckAsync(cancellation) ?? Task.CompletedTask;

    public bool Heeds(RefusedException objection) => true;

    public async Task WriteAsync(List<Proposal> proposals, WriteObserver observer, CancellationToken cancellation)
    {
        var retries = new Retries(database, job.Name, time, logger);
        var updates = Proposal.Numbered(proposals, await retries.StepAsync(() => DrawIdsAsync(proposals, cancellation), CheckIdsAsync, cancellation));
        var backlog = new Backlog(updates);
        _observer = observer;
        Scope[] changing = [.. updates.Where(update => update.Plan.Steps.Count > 0).Select(update => update.Scope)];
        if (changing.Length > 0) await retries.StepAsync(() => AnnounceAsync(changing, cancellation), CheckIdsAsync, cancellation);
        while (!backlog.IsEmpty)
        {
            if (!backlog.TrustsIds && _guard is not null) await _guard.CloseAsync(cancellation);
            var batch = await retries.StepAsync(() => WriteNextAsync(backlog, cancellation), CheckIdsAsync, cancellation);
            backlog.Remove(batch);
            batch.Slices.ForEach(observer.Commit);
        }
    }

    public async Task SettleAsync(CancellationToken cancellation)
    {
        try
        {
            (await LandedBatchAsync(cancellation))?.Slices.ForEach(_observer!.Commit);
        }
        catch (JobHeldException)
        {
            GiveUpOnDoubt();
        }
    }

    public Task FinishPartitionsAsync(bool hasFailed, CancellationToken cancellation) =>
        _store.FinishPartitionsAsync(database, hasFailed ? null : startedAt, cancellation);

    public Task DeleteAsync(List<Scope> scopes, CancellationToken cancellation) =>
        Lease.WriteAsync(0, transaction => _store.DeleteAsync(transaction, scopes, cancellation), cancellation);

    public Task DeleteRetiredAsync(CancellationToken cancellation)
    {
        int size = job.Gentle ? Math.Min(GentleDeletions, job.BatchSize) : job.BatchSize;
        return new UsersWorkStore(database, Access.ReadLatest).DeleteRetiredAsync(job.Name, size, Lease.TimeoutFor(size), cancellation);
    }

    public async Task ReleaseAsync(Func<Scope, string?> failureOf)
    {
        await using var lease = Lease;
        try
        {
            using var brief = new CancellationTokenSource(Lease.ReleasePatience, time);
            await SettleAsync(brief.Token);
        }
        catch (Exception failure) when (failure is DatabaseException or OperationCanceledException)
        {
            GiveUpOnDoubt();
        }

        _lease = null;
        await lease.ReleaseAsync(failureOf);
    }

    private Claim ClaimOn(JobState state) => state switch
    {
        _ when state.FinishedBy == _store.Owner => Claim.FinishedByUs,
        { LeaseLeft: > 0 } when state.Owner != _store.Owner => Claim.Held,
        { Scope.Partition: not null } when state.FinishedAt > startedAt => Claim.FinishedByAnother,
        _ => Claim.Ours,
    };

    /// <summary>The id before the first new one. Partitions reserve theirs, and a job without any stores its last id with its write.</summary>
    private async Task<long> DrawIdsAsync(List<Proposal> proposals, CancellationToken cancellation)
    {
        int count = proposals.Sum(proposal => proposal.NewIds);
        if (count == 0) return 0;
        long lastId = await new UsersWorkStore(database, Access.ReadLatest).LastRetiredIdAsync(job.Name, cancellation);
        if (proposals[0].State is { Scope.Partition: null } whole) return Math.Max(whole.LastId, lastId);
        await Lease.WriteAsync(0, async transaction => lastId = await _store.ReserveIdsAsync(transaction, count, lastId, cancellation), cancellation);
        return lastId;
    }

    /// <summary>One try at the backlog's next batch, which it returns once that is stored.</summary>
    private async Task<Batch> WriteNextAsync(Backlog backlog, CancellationToken cancellation)
    {
        if (await LandedBatchAsync(cancellation) is { } landed) return landed;
        for (int most = int.MaxValue; ;)
        {
            var batch = backlog.Next(Math.Min(most, _pace.BatchSize));
            try
            {
                await turn.RunAsync(() => WriteAsync(batch, backlog.CompletedBy(batch), cancellation), cancellation);
                _inDoubt = null;
                return batch;
            }
            catch (DatabaseException failure) when (Failures.IsAboutRemainingRelationships(failure) && !_undeletable.IsSupersetOf(batch.Dissolved))
            {
                // The server does not name the community, so the batch is halved until there is only one.
                _inDoubt = null;
                most = Math.Max(1, batch.Size / 2);
                if (batch.Dissolved.Count() == 1 || backlog.Next(most).Size >= batch.Size) _undeletable.UnionWith(batch.Dissolved);
            }
            catch (DatabaseException failure)
            {
                _pace.NoteFailure(batch.Size, failure);
                if (failure.Remedy == Remedy.Shrink) _inDoubt = null;
                if (failure.Remedy != Remedy.Shrink || backlog.Next(_pace.BatchSize).Size >= batch.Size) throw;
            }
        }
    }

    /// <summary>A reader can see a part of a commit. So a transaction of its own first tells exports that one is coming.</summary>
    private async Task<bool> AnnounceAsync(Scope[] scopes, CancellationToken cancellation)
    {
        await Lease.WriteAsync(0, transaction => LeaseStore.AnnounceAsync(transaction, scopes, cancellation), cancellation);
        return true;
    }

    /// <summary>The batch that was in doubt, if it has landed. The lease's lock makes this wait for a commit that is still under way.</summary>
    private async Task<Batch?> LandedBatchAsync(CancellationToken cancellation)
    {
        if (_inDoubt is not { } batch) return null;
        List<JobState> states = [];
        Scope[] scopes = [batch.Slices[0].Update.Scope];
        await Lease.WriteAsync(0, async transaction => states = await JobStore.ReadAsync(transaction, scopes, cancellation), cancellation);
        _inDoubt = null;
        return states[0].LastBatch == batch.Id ? batch : null;
    }

    private void GiveUpOnDoubt()
    {
        _inDoubt = null;
        Log.CommitInDoubt(logger, job.Name);
    }

    /// <summary>A role that may not take these locks loses no data without them, so its transaction is repeated that way.</summary>
    private async Task LockNodesAsync(ITransaction transaction, Batch batch, CancellationToken cancellation)
    {
        try
        {
            await StepWriter.LockNodesAsync(transaction, batch, cancellation);
        }
        catch (DatabaseException failure) when (Schema.IsForbidden(failure))
        {
            _mayLockNodes = false;
            Log.WithoutLocks(logger, job.Name);
            throw new DatabaseException(failure.WithFlags(), Remedy.RepeatAtOnce, failure.Code, failure);
        }
    }

    /// <summary>One transaction. Old runs have to be looked for, so only a group's last one prunes them.</summary>
    private async Task WriteAsync(Batch batch, List<Update> toPrune, CancellationToken cancellation)
    {
        var lastRuns = toPrune.Where(update => update.Run is not null).Select(update => (update.Scope, update.Before.Runs));
        long lockedSince = 0;
        await Lease.WriteAsync(batch.Slices.Sum(slice => slice.End - slice.Start), async transaction =>
        {
            await RunStore.PruneAsync(transaction, lastRuns, kept: job.History - 1, cancellation);
            await Migration.WriteAsync(transaction, batch, cancellation);

            // A journal may be long, so it is written before users' nodes are locked. The end depends on what was skipped.
            await _store.OpenAsync(transaction, batch, cancellation);
            lockedSince = time.GetTimestamp();
            if (_mayLockNodes) await LockNodesAsync(transaction, batch, cancellation);
            await new StepWriter(job, _undeletable).WriteAsync(transaction, batch, cancellation);
            await _store.EndAsync(transaction, batch, cancellation);
            await RunStore.RecordAsync(transaction, batch, _observer!.SecondsOf, cancellation);
            if (_guard is not null) await _guard.CheckAsync(transaction, cancellation);
            _inDoubt = batch;
        }, cancellation);
        var held = time.GetElapsedTime(lockedSince);
        _pace.NoteSuccess(batch.Size, held);
        _pace.LogProgress(batch, held);
    }
}
