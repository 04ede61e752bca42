using Ueoc.Core;
using Ueoc.Neo4j.Model;
using Ueoc.Neo4j.Planning;
using Ueoc.Neo4j.Reading;
using Ueoc.Neo4j.Store;
using Ueoc.Neo4j.Writing;

namespace Ueoc.Neo4j.Running;

/// <summary>Runs a job: as a whole, or in groups of partitions, so that one tenant's trouble does not hold up the others.</summary>
internal sealed class JobRun(Session session, JobOptions job, IProgress<DetectionProgress>? progress, Action<TaggedCover>? onCover)
{
    private const double NotableLoss = 0.1;

    private readonly SelectionReader _reader = session.ReaderFor(job);
    private readonly Outcomes _outcomes = new(job, onCover, session.Logger);

    /// <summary>What has been committed so far.</summary>
    public RunOutcome Outcome => _outcomes.SoFar();

    public async Task<RunResult> RunAsync(CancellationToken cancellation)
    {
        var (now, stored, live) = await session.RetriesFor(job.Name).WorkAsync(() => SurveyAsync(cancellation), cancellation);
        await session.RetriesFor(job.Name).WorkAsync(() => new PropertyOwnership(session).CheckAsync(job, stored, cancellation), cancellation);
        var writer = session.WriterFor(job, now, stored);
        var vanished = stored.Where(IsLeftToEmpty).ExceptBy(live.Select(size => size.Scope), state => state.Scope).ToList();
        var objection = job.Force ? null : await ObjectionToEmptyingAsync(vanished, stored, cancellation);
        if (objection is not null && writer.Heeds(objection)) throw objection;

        foreach (var group in Grouping.Cut(live, _reader.Shares, new MemoryBudget(job).Fits))
            await RunGroupAsync(group, _reader, writer, cancellation);
        foreach (var group in Cleaning.GroupsOf(vanished, job)) await RunGroupAsync(group, reader: null, writer, cancellation);

        if (job.PartitionBy is not null && stored.Exists(IsOutOfDate))
            await session.RetriesFor(job.Name).WorkAsync(() => writer.FinishPartitionsAsync(_outcomes.HasFailed, cancellation), cancellation);
        var result = _outcomes.Total();
        if (result.NodesSkipped > 0) Log.NodesSkipped(session.Logger, job.Name, result.MembershipsSkipped, result.NodesSkipped);
        if (Advice.For(_outcomes.Summary, job.Detection) is { } advice) Log.Advice(session.Logger, job.Name, advice);
        if (Advice.OnHubs(_outcomes.Summary) is { } onHubs) Log.Advice(session.Logger, job.Name, onHubs);
        if (Advice.IsDoubtful(_outcomes.Summary.Main)) Log.NoneSignificant(session.Logger, job.Name);
        if (job is { Incremental: false, Detection.Method: DetectionMethod.Local } && result.LostShare > NotableLoss)
            Log.Unsteady(session.Logger, job.Name, 100 * result.LostShare.Value);
        return result;
    }

    /// <summary>Why emptying the partitions that have vanished needs force, if it does.</summary>
    private async Task<DatabaseException?> ObjectionToEmptyingAsync(
        List<JobState> vanished,
        List<JobState> stored,
        CancellationToken cancellation)
    {
        long memberships = stored.Sum(state => state.Memberships);
        long removed = vanished.Sum(state => state.Memberships);
        if (MassRemoval.Objection(job.Name, removed, memberships) is { } toRemovals) return toRemovals;

        // If the other partitions have just been loaded again, these may be still to come.
        long edges = stored.Sum(state => state.Edges);
        long missing = vanished.Sum(state => state.Edges);
        if (MassRemoval.ObjectionAfterReload(job.Name, edges - missing, edges) is not { } toImport) return null;
        var retries = session.RetriesFor(job.Name);
        long present = await retries.WorkAsync(() => session.Covers.CountMembershipsAsync(job.Name, cancellation), cancellation);
        return Reload.HasHappened(present, memberships - removed) ? toImport : null;
    }

    private bool IsOutOfDate(JobState state) => state.FormatVersion != Format.VersionOf(job) || state.HasFailed;

    // An empty partition would otherwise keep the job in a format that it has left, or keep its failure for ever.
    private bool IsLeftToEmpty(JobState state)
    {
        bool isStale = state.FormatVersion > Format.VersionOf(job) || state.HasFailed || state is { Owner: not null, LeaseLeft: <= 0 };
        return state.Memberships > 0 || state.IsWriting || (state.Scope.Partition is not null && isStale);
    }

    private async Task<(long Now, List<JobState> Stored, List<ScopeSize> Live)> SurveyAsync(CancellationToken cancellation) =>
        (await session.Jobs.NowAsync(cancellation), await session.Jobs.ReadAllAsync(job.Name, cancellation), await _reader.SurveyAsync(cancellation));

    private async Task RunGroupAsync(Scope[] scopes, SelectionReader? reader, IWriter writer, CancellationToken cancellation)
    {
        var group = new Group(scopes, reader, writer, _outcomes);
        try
        {
            await new GroupRun(session, job, group, progress).RunAsync(cancellation);
        }
        catch (Exception failure) when (job.PartitionBy is not null && MayBeOneTenants(failure))
        {
            // Halving finds the partition at fault, or a size that the server can take.
            if (failure is JobHeldException || group.Open.Length == 1) Array.ForEach(group.Open, scope => _outcomes.Fail(scope, failure));
        }
        finally
        {
            await writer.ReleaseAsync(_outcomes.FailureOf);
            _outcomes.Report(scopes);
        }

        if (group.Open is not { Length: > 0 } open) return;
        foreach (var half in open.Chunk((open.Length + 1) / 2)) await RunGroupAsync(half, reader, writer, cancellation);
    }

    private static bool MayBeOneTenants(Exception failure) => failure switch
    {
        JobHeldException or InputException => true,
        DatabaseException { Remedy: Remedy.GiveUp or Remedy.Shrink, IsAboutSchema: false } => true,

        // The server had room for the lease, and never for this read or write.
        DatabaseException { Remedy: Remedy.WaitForMemory, HasUsedItsRetries: true } => true,
        _ => false,
    };
}
