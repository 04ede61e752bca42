using Ueoc.Core;
using Ueoc.Neo4j.Model;
using Ueoc.Neo4j.Planning;
using Ueoc.Neo4j.Store;
using Ueoc.Neo4j.Writing;

namespace Ueoc.Neo4j.Running;

/// <summary>
/// A run's four steps, for one group. A transient failure repeats its step. If the id guard has broken, they all start
/// over, for the scopes that are still open.
/// </summary>
internal sealed class GroupRun(Session session, JobOptions job, Group group, IProgress<DetectionProgress>? progress)
{
    public async Task RunAsync(CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation, group.Writer.Lost);
        try
        {
            while (group.Open.Length > 0) await session.RetriesFor(job.Name).WorkAsync(() => AttemptAsync(stop.Token), stop.Token);
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            throw Lease.TakenOver(job.Name);
        }
        catch (DatabaseException failure) when (Constraints.Explain(failure, job) is { } explained)
        {
            throw explained;
        }
    }

    private async Task TagAsync(List<JobState> states, Phases phases, CancellationToken cancellation)
    {
        var subgraphs = await phases.ReadAsync(() => RetriedAsync(() => group.ReadAsync(cancellation), cancellation));
        var claimed = await RetriedAsync(() => ClaimNewScopesAsync(states, cancellation), cancellation);
        var inputs = await phases.PrepareAsync(() => ReadInputsAsync(claimed, subgraphs, cancellation));
        var work = new Work(job.Detection.Threads, progress, cancellation);
        var covers = await phases.DetectAsync(() => Detection.Run(inputs, job, group.Outcomes.DetectionTimes, work));
        var updates = await phases.PrepareAsync(() => PlanAsync(inputs, covers, cancellation));
        await phases.WriteAsync(() => WriteAsync(updates, phases, cancellation));
    }

    private async Task AttemptAsync(CancellationToken cancellation)
    {
        await group.Writer.SettleAsync(cancellation);
        var states = await session.Jobs.ReadAsync(group.Open, cancellation);

        // An open transaction can block the making of a constraint, so this read is not the one that is used.
        await group.Writer.PrepareAsync(async () => (await group.ReadAsync(cancellation)).Count > 0, cancellation);
        states = [.. await group.ClaimAsync(states.Where(state => state.Exists), cancellation), .. states.Where(state => !state.Exists)];
        if (group.Open.Length == 0) return;

        await using var guard = await group.Writer.GuardIdsAsync(cancellation);
        var phases = new Phases(job.Name, session.Time, progress);
        try
        {
            await TagAsync(states, phases, cancellation);
        }
        finally
        {
            group.Outcomes.Spend(phases.Seconds);
        }
    }

    private Task<T> RetriedAsync<T>(Func<Task<T>> step, CancellationToken cancellation) =>
        session.RetriesFor(job.Name).StepAsync(step, beforeRepeat: group.Writer.CheckIdsAsync, cancellation);

    /// <summary>A first run leaves no trace until its input has proved good. A scope that has been run meanwhile is read again.</summary>
    private async Task<List<JobState>> ClaimNewScopesAsync(List<JobState> states, CancellationToken cancellation)
    {
        var created = await group.ClaimAsync(states.Where(state => !state.Exists), cancellation);
        var current = states.Where(state => state.Exists).Concat(created.Where(state => state.Runs == 0));
        return [.. current.Where(state => group.Outcomes.IsOpen(state.Scope)).OrderBy(state => state.Scope.Name, StringComparer.Ordinal)];
    }

    private async Task<List<ScopeInput>> ReadInputsAsync(
        List<JobState> states,
        Dictionary<Scope, Subgraph> subgraphs,
        CancellationToken cancellation)
    {
        var inputs = await RetriedAsync(() => session.Covers.ReadAsync(states, scope => subgraphs[scope], job, cancellation), cancellation);
        var withValues = await RetriedAsync(() => new PropertyOwnership(session).WithValuesAsync(inputs, job, cancellation), cancellation);
        return withValues.ConvertAll(input => Reload.WithReturnedMembers(input, job));
    }

    private async Task<List<Update>> PlanAsync(List<ScopeInput> inputs, CoverTree[] covers, CancellationToken cancellation)
    {
        Draft[] drafts = [.. inputs.Zip(covers, (input, cover) => new Draft(input, job, cover))];
        int newIds = drafts.Sum(draft => draft.NewIds);
        long lastId = newIds == 0 ? 0 : await RetriedAsync(() => ReserveIdsAsync(drafts[0].State, newIds, cancellation), cancellation);
        var updates = new List<Update>();
        foreach (var draft in drafts)
        {
            var update = draft.Plan(lastId);
            lastId += draft.NewIds;
            var objection = group.HasVanished ? null : draft.Objection();
            if (objection is not null && group.Writer.Heeds(objection)) group.Outcomes.Fail(update.Scope, objection);
            else updates.Add(update);
        }

        return updates;
    }

    /// <summary>Returns the id before the first new one. A job without partitions stores its last id with its write.</summary>
    private async Task<long> ReserveIdsAsync(JobState state, int count, CancellationToken cancellation)
    {
        long retired = await session.UsersWork.LastRetiredIdAsync(job.Name, cancellation);
        return state.Scope.Partition is null ? Math.Max(state.LastId, retired) : await group.Writer.ReserveIdsAsync(count, retired, cancellation);
    }

    private Task WriteAsync(List<Update> updates, Phases phases, CancellationToken cancellation)
    {
        updates = updates.ConvertAll(group.Outcomes.Expect);

        // The group's time is shared out by size.
        double nodes = updates.Sum(update => update.Subgraph.Graph.NodeCount + 1L);
        PhaseSeconds SecondsOf(Update update) => phases.Seconds.Times((update.Subgraph.Graph.NodeCount + 1) / nodes);
        return group.Writer.WriteAsync(updates, SecondsOf, group.Outcomes.Commit, cancellation);
    }
}
