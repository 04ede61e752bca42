using Microsoft.Extensions.Logging.Abstractions;
using Ueoc.Core;
using Ueoc.Neo4j.Bolt;
using Ueoc.Neo4j.Planning;
using Ueoc.Neo4j.Reading;
using Ueoc.Neo4j.Writing;

namespace Ueoc.Neo4j.Running;

/// <summary>One run of a job, or of one partition: read, detect, plan, write. After a transient failure it starts over from the read.</summary>
internal sealed class ScopeRun(Session session, JobOptions job, Scope scope, RunObserver observer) : IAsyncDisposable
{
    private readonly IDatabase _database = session.Database;
    private readonly Access _reads = job.DryRun ? Access.Read : Access.ReadLatest;
    private readonly Lease _lease = new(session.Database, scope, job.LeaseSeconds, session.Time);
    private readonly Retries _retries = session.RetriesFor(scope.Name);

    // The last attempt that got as far as writing.
    private (RunResult Result, Cover Cover, long[] Ids)? _written;

    /// <summary>Whether the partition no longer has nodes, so that its communities only remain to be removed.</summary>
    public bool Vanished { get; init; }

    /// <summary>On the server's clock: a partition that another worker has finished since then is left alone.</summary>
    public long FreshSince { get; init; } = long.MaxValue;

    /// <summary>In a dry run of a partition, the id after which new communities are numbered, since none is reserved.</summary>
    public long DryRunLastId { get; init; }

    public static DatabaseException Refusal(string name, long removed, long stored) =>
        new($"This run would remove {removed} of the {stored} memberships of the job {Wording.Quote(name)}, so it stopped and changed nothing. Check that the import upstream is complete, or give --force.");

    /// <summary>The result, or null if another worker has just done the same.</summary>
    public async Task<RunResult?> RunAsync(CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation, _lease.Lost);
        try
        {
            if (!await _retries.WorkAsync(() => AttemptAsync(stop.Token), stop.Token)) return null;
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            throw _lease.TakenOver();
        }

        observer.OnCover?.Invoke(_written!.Value.Cover, _written.Value.Ids, scope.PartitionText);
        return _written!.Value.Result;
    }

    public ValueTask DisposeAsync() => _lease.DisposeAsync();

    private async Task<bool> AttemptAsync(CancellationToken cancellation)
    {
        var state = await JobState.ReadAsync(_database, _reads, scope, cancellation);
        if (state.Exists && !job.DryRun)
        {
            if (state.LeaseMilliseconds > 0 && state.Owner != _lease.Owner && !IsOwnWork(state)) throw state.Held();
            if (!IsOwnWork(state)) state = await _lease.TakeAsync(cancellation);

            // The answer to the last commit was lost, but the commit was not.
            if (IsOwnWork(state)) return true;
            if (state.Properties.Integer("finishedAt") > FreshSince) return false;
        }

        if (!state.Exists && !job.DryRun) await PrepareDatabaseAsync(cancellation);
        await using var guard = job.DryRun ? null : await IdGuard.OpenAsync(_database, session.Time, cancellation);
        var phases = new Phases(job.Name, session.Time, observer.Progress);
        var subgraph = await phases.ReadAsync(() =>
            Vanished
                ? Task.FromResult(Subgraph.Empty)
                : new Selection(_database, job, _reads, session.Logger).ReadAsync(scope.Partition, cancellation));

        // A first run leaves no trace until its input has proved good.
        if (!state.Exists && !job.DryRun)
        {
            state = await _lease.TakeAsync(cancellation);
            if (state.Runs > 0) return await AttemptAsync(cancellation);
        }

        var stored = state.Exists ? await phases.WriteAsync(() => StoredCover.ReadAsync(_database, _reads, scope, subgraph, cancellation)) : [];
        var record = new RunRecord(scope, job, state, _lease.Owner, subgraph.Graph);
        var cover = await phases.DetectAsync(() => job.Incremental && record.CanBuildOnStoredCover
            ? Incremental.Detect(subgraph.Graph, stored, record.IsSameGraph, job.Detection, observer.Progress, cancellation)
            : Communities.Detect(subgraph.Graph, job.Detection, observer.Progress, cancellation));

        await phases.WriteAsync(async () =>
        {
            var lineage = new Lineage(stored, cover);
            long[]? pledged = record.PledgedIds(cover);
            long[] ids = pledged ?? lineage.Ids(await LastIdAsync(state, lineage.BornCount, cancellation));
            var plan = Planner.Plan(stored, cover, ids);
            if (pledged is null && !Vanished) RefuseMassRemoval(record.IsUpgrade ? Upgrade.Excuse(plan, stored, subgraph.Graph) : plan);

            // A write that this run resumes reports the whole of what the run changed.
            var changes = pledged is not null && _written is { } earlier ? earlier.Result.Changes : plan.Changes;
            _written = (new RunResult(CoverSummary.Of(cover), changes, phases.Seconds) { Levels = cover.Levels }, cover, ids);
            if (guard is null) return true;
            var books = record.Books(_written.Value.Result, cover, ids, pledged is null ? lineage.Events(ids) : null, phases, cancellation);
            await new PlanWriter(_lease, guard, _retries, scope.Name, session.Logger).WriteAsync(
                plan,
                new StepWriter(plan, scope, job, subgraph) { KeepsUsersProperties = record.IsUpgrade },
                books,
                job.BatchSize,
                cancellation);
            return true;
        });
        _written = _written!.Value with { Result = _written.Value.Result with { Seconds = phases.Seconds } };
        return true;
    }

    /// <summary>
    /// Creates the constraints before a database's first job. An open transaction can block that, so the input is checked
    /// by a read of its own.
    /// </summary>
    private async Task PrepareDatabaseAsync(CancellationToken cancellation)
    {
        if ((await _database.RowsAsync(_reads, Statements.Get("count-jobs"), null, cancellation))[0].Integer("count") > 0) return;
        await new Selection(_database, job, _reads, NullLogger.Instance).ReadAsync(scope.Partition, cancellation);
        await Lease.CreateConstraintsAsync(_database, cancellation);
    }

    private bool IsOwnWork(JobState state) => state.Properties.Text("finishedBy") == _lease.Owner;

    private async Task<long> LastIdAsync(JobState state, int born, CancellationToken cancellation)
    {
        if (scope.Partition is null || born == 0) return state.Properties.Integer("lastId");
        if (job.DryRun) return DryRunLastId;
        var parameters = new Values { ["job"] = scope.Job, ["count"] = born, ["formatVersion"] = Format.Version };
        long lastId = 0;
        await _lease.WriteAsync(
            0,
            [],
            async transaction =>
                lastId = (await transaction.RowsAsync(Statements.Get("reserve-ids"), parameters, cancellation))[0].Integer("lastId"),
            cancellation);
        return lastId;
    }

    private void RefuseMassRemoval(Plan plan)
    {
        if (!plan.RemovesMost || job.Force) return;
        var refusal = Refusal(scope.Name, plan.FormerMemberships - plan.KeptMemberships, plan.FormerMemberships);
        if (!job.DryRun) throw refusal;
        Log.WouldBeRefused(session.Logger, refusal.Message);
    }
}
