using Ueoc.Neo4j.Model;
using Ueoc.Neo4j.Planning;
using Ueoc.Neo4j.Reading;
using Ueoc.Neo4j.Writing;

namespace Ueoc.Neo4j.Running;

/// <summary>Removes all that a job wrote, by the same plans and leases as a run.</summary>
internal sealed class Cleaning(Session session, JobOptions job)
{
    /// <summary>Scopes without a graph, in groups whose stored covers fit in memory.</summary>
    public static List<Scope[]> GroupsOf(IEnumerable<JobState> states, JobOptions job) => Grouping.Cut(
        [.. states.DistinctBy(state => state.Scope).Select(state => new ScopeSize(state.Scope, state.Memberships, 0))],
        shares: 1,
        new MemoryBudget(job).Fits);

    /// <summary>What was removed, or null if there is no such job.</summary>
    public async Task<Changes?> RunAsync(CancellationToken cancellation)
    {
        var retries = session.RetriesFor(job.Name);
        var states = await retries.WorkAsync(() => session.Jobs.ReadAllAsync(job.Name, cancellation), cancellation);
        if (session.MayWrite && states.Find(state => state.LeaseLeft > 0) is { } held) throw held.Held();

        var writer = session.WriterFor(job, startedAt: long.MaxValue, states);
        var removed = new Dictionary<Scope, Changes>();
        foreach (var scopes in GroupsOf(states, job))
        {
            try
            {
                await retries.WorkAsync(() => CleanAsync(scopes, states, writer, removed, cancellation), cancellation);
            }
            finally
            {
                await writer.ReleaseAsync(_ => null);
            }
        }

        return removed.Count == 0 ? null : removed.Values.Aggregate((sum, changes) => sum.Plus(changes));
    }

    private async Task CleanAsync(
        Scope[] scopes,
        List<JobState> all,
        IWriter writer,
        Dictionary<Scope, Changes> removed,
        CancellationToken cancellation)
    {
        await writer.SettleAsync(cancellation);

        // Only a property is removed by the ids of users' nodes.
        await using var guard = all.Exists(state => state.NodeProperties.Count > 0) ? await writer.GuardIdsAsync(cancellation) : null;
        var claims = await writer.ClaimAsync(await session.Jobs.ReadAsync(scopes, cancellation), cancellation);
        if (claims.Find(claim => claim.Claim != Claim.Ours).State is { } held) throw held.Held();

        var inputs = await session.Covers.ReadAsync(claims.ConvertAll(claim => claim.State), _ => Subgraph.Empty, new JobOptions(), cancellation);
        var ownership = new PropertyOwnership(session);
        List<Update> updates = [];
        foreach (var stored in inputs)
        {
            var input = await ownership.WithValuesAsync(stored, written: null, cancellation);
            bool isFirstWithProperty = input.State.Scope == all.Find(state => state.NodeProperties.Count > 0)?.Scope;
            if (isFirstWithProperty) input = await ownership.WithStraysAsync(input, all, cancellation);
            updates.Add(new Update(input, Tagging.WithProperty(Planner.Plan(input.Stored, null), input, cover: null, property: null), null));
        }

        // A later attempt finds only what the first has left.
        updates.ForEach(update => removed.TryAdd(update.Scope, update.Plan.Changes));
        await writer.WriteAsync(updates, _ => RunResult.Nothing.Seconds, LeaveOutSkipped, cancellation);
        await writer.DeleteAsync([.. scopes], cancellation);

        void LeaveOutSkipped(Slice slice)
        {
            if (slice.Closes) removed[slice.Update.Scope] = removed[slice.Update.Scope].Minus(slice.Update.Skipped.Changes);
        }
    }
}
