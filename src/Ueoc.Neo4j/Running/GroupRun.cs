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

        // A large cover is slow to read, so that waits until the new one has proved to be another.
        var unread = claimed is [var only] && Repeat.IsPossible(only, job) ? new ScopeInput(only, subgraphs[only.Scope], Stored: []) : null;
        var inputs = unread is null ? await phases.PrepareAsync(() => ReadInputsAsync(claimed, subgraphs, cancellation)) : [unread];
        var work = new Work(job.Detection.Threads, progress, cancellation);
        var covers = await phases.DetectAsync(() => Detection.Run(inputs, job, group.Outcomes.DetectionTimes, work));
        var updates = await phases.PrepareAsync(() =>
            unread is null ? PlanAsync(inputs, covers, cancellation) : RepeatOrPlanAsync(unread, covers[0], cancellation));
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
        var ownership = new PropertyOwnership(session);
        List<ScopeInput> complete = [];
        foreach (var input in inputs)
        {
            var withValues = await RetriedAsync(() => ownership.WithValuesAsync(input, job.WriteProperty, cancellation), cancellation);
            complete.Add(Reload.WithReturnedMembers(withValues, job));
        }

        return complete;
    }

    private async Task<List<Update>> RepeatOrPlanAsync(ScopeInput unread, CoverTree cover, CancellationToken cancellation)
    {
        bool isIntact = await RetriedAsync(() => session.Covers.AreAllThereAsync(cancellation), cancellation);
        if (isIntact && Repeat.UpdateFor(unread, job, cover) is { } repeat) return [repeat];
        var inputs = await ReadInputsAsync([unread.State], new() { [unread.State.Scope] = unread.Subgraph }, cancellation);
        return await PlanAsync(inputs, [cover], cancellation);
    }

    private async Task<List<Update>> PlanAsync(List<ScopeInput> inputs, CoverTree[] covers, CancellationToken cancellation)
    {
        Draft[] drafts = [.. inputs.Zip(covers, (input, cover) => new Draft(input, job, cover))];
        int newIds = drafts.Sum(draft => draft.NewIds);
        long lastId = drafts is [{ State.Scope.Partition: null } whole] ? whole.State.LastId
            : newIds > 0 ? await RetriedAsync(() => group.Writer.ReserveIdsAsync(newIds, cancellation), cancellation)
            : 0;
        var updates = new List<Update>();
        foreach (var draft in drafts)
        {
            var update = draft.Plan(lastId);
            lastId += draft.NewIds;
            var objection = job.Force || group.HasVanished ? null : draft.Objection();
            if (objection is not null && group.Writer.Heeds(objection)) group.Outcomes.Fail(update.Scope, objection);
            else updates.Add(update);
        }

        return updates;
    }

    private Update WithReceipt(Update update) =>
        session.LargeJobs.Includes(update.Run!.Summary.Cover.Memberships) ? update with { Receipt = Repeat.ReceiptFor(update, job) } : update;

    private Task WriteAsync(List<Update> updates, Phases phases, CancellationToken cancellation)
    {
        updates = updates.ConvertAll(WithReceipt).ConvertAll(group.Outcomes.Expect);

        // The group's time is shared out by size.
        double nodes = updates.Sum(update => update.Subgraph.Graph.NodeCount + 1L);
        PhaseSeconds SecondsOf(Update update) => phases.Seconds.Times((update.Subgraph.Graph.NodeCount + 1) / nodes);
        return group.Writer.WriteAsync(updates, SecondsOf, group.Outcomes.Commit, cancellation);
    }
}
