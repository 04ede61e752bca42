using Ueoc.Core;
using Ueoc.Neo4j.Model;
using Ueoc.Neo4j.Planning;
using Ueoc.Neo4j.Reading;
using Ueoc.Neo4j.Store;
using Ueoc.Neo4j.Writing;

namespace Ueoc.Neo4j.Running;

/// <summary>Runs a job: as a whole, or in groups of partitions, so that one tenant's trouble does not hold up the others.</summary>
internal sealed class JobRun(Session session, JobOptions given, IProgress<DetectionProgress>? progress, Action<StoredCover>? onCover)
{
    private const double NotableLoss = 0.1;

    private readonly Outcomes _outcomes = new(given, onCover, session.Logger);
    private JobOptions _job = given;

    /// <summary>What has been committed so far.</summary>
    public RunResult Outcome => _outcomes.SoFar();

    public async Task<RunResult> RunAsync(CancellationToken cancellation)
    {
        var retries = session.RetriesFor(_job.Name);
        var (now, stored) = await retries.WorkAsync(() => ReadStatesAsync(cancellation), cancellation);
        _job = await retries.WorkAsync(() => WithLabelAsync(stored, cancellation), cancellation);
        var reader = session.ReaderFor(_job);
        var live = await retries.WorkAsync(() => reader.SurveyAsync(cancellation), cancellation);
        var vanished = stored.Where(IsLeftToEmpty).ExceptBy(live.Select(size => size.Scope), state => state.Scope).ToList();

        var writer = session.WriterFor(_job, now, stored);
        if (new Guard(_job).Check(stored, vanished) is { } objection && writer.Heeds(objection)) throw objection;
        await retries.WorkAsync(() => new PropertyOwnership(session).CheckAsync(_job, stored, cancellation), cancellation);
        await retries.WorkAsync(() => writer.PrepareAsync(() => reader.CheckAsync(cancellation), cancellation), cancellation);
        try
        {
            foreach (var group in Grouping.Cut(live, reader.Shares, new MemoryBudget(_job).Fits))
                await RunGroupAsync(group, reader, writer, cancellation);
            foreach (var group in Cleaning.GroupsOf(vanished, _job)) await RunGroupAsync(group, reader: null, writer, cancellation);
        }
        finally
        {
            if (Outcome.Retired is { Any: true } retired)
                Log.Retired(session.Logger, _job.Name, _job.DryRun ? "would retire" : "retired", retired);
        }

        if (_job.PartitionBy is not null && stored.Exists(IsOutOfDate))
            await retries.WorkAsync(() => writer.FinishPartitionsAsync(_outcomes.HasFailed, cancellation), cancellation);
        var result = _outcomes.Total();
        await AdviseAsync(result, cancellation);
        return result;
    }

    private static bool IsOutOfDate(JobState state) => state.IsMigrated || state.HasFailed || state.IsAbandoned;

    // A partition without memberships would otherwise keep its failure for ever, or the record of its last outliers.
    private static bool IsLeftToEmpty(JobState state) =>
        state.Memberships > 0 || state.IsWriting || (state.Scope.Partition is not null && (IsOutOfDate(state) || state.OutlierDigests != ""));

    private async Task<(long Now, List<JobState> Stored)> ReadStatesAsync(CancellationToken cancellation) =>
        (await session.Jobs.NowAsync(cancellation), await session.Jobs.ReadAllAsync(_job.Name, cancellation));

    /// <summary>Unless it is asked for, the usual shared label is left off where it was the user's before the job had it.</summary>
    private async Task<JobOptions> WithLabelAsync(List<JobState> stored, CancellationToken cancellation)
    {
        if (_job.GivenLabel is not null || stored.Exists(state => state.Written.SharedLabels.Contains(Format.SharedLabel))) return _job;
        if (stored.Exists(state => state.YieldsLabel)) return _job with { YieldsLabel = true };
        if (!await session.UsersWork.HasSharedLabelAsync(cancellation)) return _job;
        Log.LabelLeftOff(session.Logger, _job.Name);
        return _job with { YieldsLabel = true };
    }

    private async Task AdviseAsync(RunResult result, CancellationToken cancellation)
    {
        if (_outcomes.Untagged is [var first, ..])
        {
            var ownership = new PropertyOwnership(session);
            string node = await session.RetriesFor(_job.Name).WorkAsync(() => ownership.NameAsync(_job, first, cancellation), cancellation);
            Log.ValuesLeft(session.Logger, _job.Name, Wording.Quote(_job.WriteProperty), Wording.Count(result.PropertiesLeft, "member"), node);
        }

        if (result.NodesSkipped > 0) Log.NodesSkipped(session.Logger, _job.Name, result.MembershipsSkipped, result.NodesSkipped);
        if (Advice.For(_outcomes.Summary, _job.Detection) is { } advice) Log.Advice(session.Logger, _job.Name, advice);
        if (Advice.OnHubs(_outcomes.Summary) is { } onHubs) Log.Advice(session.Logger, _job.Name, onHubs);
        if (Advice.OnKnown(_outcomes.Summary) is { } onKnown) Log.Advice(session.Logger, _job.Name, onKnown);
        if (Advice.OnCount(_outcomes.Summary, _job.Detection) is { } onCount) Log.Remark(session.Logger, _job.Name, onCount);
        if (Advice.IsDoubtful(_outcomes.Summary.Main)) Log.NoneSignificant(session.Logger, _job.Name);
        if (_job is { Incremental: false, Detection.Method: DetectionMethod.Local } && result.LostShare > NotableLoss)
            Log.Unsteady(session.Logger, _job.Name, 100 * result.LostShare.Value);
    }

    private async Task RunGroupAsync(Scope[] scopes, SelectionReader? reader, IWriter writer, CancellationToken cancellation)
    {
        var group = new Group(session, _job, scopes, reader) { Writer = writer, Outcomes = _outcomes };
        try
        {
            await group.RunAsync(progress, cancellation);
        }
        catch (Exception failure) when (_job.PartitionBy is not null && MayBeOneTenants(failure))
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
        JobHeldException or InputException or RefusedException => true,
        DatabaseException { Remedy: Remedy.GiveUp or Remedy.Shrink, IsAboutSchema: false } => true,

        // The server had room for the lease, and never for this read or write.
        DatabaseException { Remedy: Remedy.WaitForMemory, HasUsedItsRetries: true } => true,
        _ => false,
    };
}
