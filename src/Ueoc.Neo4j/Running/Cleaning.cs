using Ueoc.Neo4j.Model;
using Ueoc.Neo4j.Planning;
using Ueoc.Neo4j.Reading;
using Ueoc.Neo4j.Writing;

namespace Ueoc.Neo4j.Running;

/// <summary>Removes all that a job wrote, by the same plans and leases as a run.</summary>
internal sealed class Cleaning(Session session, JobOptions job)
{
    private readonly Dictionary<Scope, Changes> _removed = [];
    private UsersWork _retired = UsersWork.None;

    /// <summary>Scopes without a graph, in groups whose stored covers fit in memory.</summary>
    public static List<Scope[]> GroupsOf(IEnumerable<JobState> states, JobOptions job) => Grouping.Cut(
        [.. states.DistinctBy(state => state.Scope).Select(state => new ScopeSize(state.Scope, state.Memberships, 0))],
        shares: 1,
        new MemoryBudget(job).Fits);

    public async Task<CleanResult> RunAsync(Cleanup cleanup, CancellationToken cancellation)
    {
        var retries = session.RetriesFor(job.Name);
        var states = await retries.WorkAsync(() => session.Jobs.ReadAllAsync(job.Name, cancellation), cancellation);
        if (session.MayWrite && states.Find(state => state.LeaseLeft > 0) is { } held) throw held.Held();

        var retiredBefore = await retries.WorkAsync(() => session.UsersWork.CountRetiredAsync(job.Name, cancellation), cancellation);
        var writer = session.WriterFor(job, startedAt: long.MaxValue, states);
        foreach (var scopes in cleanup == Cleanup.Retired ? [] : GroupsOf(states, job))
        {
            try
            {
                await retries.WorkAsync(() => CleanAsync(scopes, states, writer, cancellation), cancellation);
            }
            finally
            {
                await writer.ReleaseAsync(_ => null);
            }
        }

        var removed = _removed.Count == 0 ? null : _removed.Values.Aggregate((sum, changes) => sum.Plus(changes));
        var usersWork = _retired.Plus(retiredBefore);
        if (cleanup == Cleanup.Output) return new CleanResult { Removed = removed, Kept = usersWork };
        await retries.WorkAsync(() => writer.DeleteRetiredAsync(cancellation), cancellation);
        return new CleanResult { Removed = removed, Deleted = usersWork };
    }

    private async Task CleanAsync(Scope[] scopes, List<JobState> all, IWriter writer, CancellationToken cancellation)
    {
        await writer.SettleAsync(cancellation);

        // Only a property is removed by the ids of users' nodes.
        var firstWithProperty = all.Find(state => state.Written.NodeProperties.Length > 0)?.Scope;
        await using var guard = firstWithProperty is null ? null : await writer.GuardIdsAsync(cancellation);
        var claims = await writer.ClaimAsync(await session.Jobs.ReadAsync(scopes, cancellation), cancellation);
        if (claims.Find(claim => claim.Claim != Claim.Ours).State is { } held) throw held.Held();

        var bare = new JobOptions { Name = job.Name };
        var stored = await session.Covers.ReadAsync(claims.ConvertAll(claim => claim.State), _ => Subgraph.Empty, bare, cancellation);
        var ownership = new PropertyOwnership(session);
        List<Update> updates = [];
        foreach (var ofMembers in await ownership.WithValuesAsync(stored, bare, cancellation))
        {
            var input = ofMembers.State.Scope == firstWithProperty ? await ownership.WithStraysAsync(ofMembers, all, cancellation) : ofMembers;
            updates.Add(new Update(input, Planner.Plan(input, tree: null, bare), Run: null));
        }

        // A later attempt finds only what the first has left.
        updates.ForEach(update => _removed.TryAdd(update.Scope, update.Plan.Changes));
        await writer.WriteAsync(updates, _ => RunResult.Nothing.Seconds, Count, cancellation);
        await writer.DeleteAsync([.. scopes], cancellation);
    }

    private void Count(Slice slice)
    {
        _retired = _retired.Plus(slice.Update.RetiredBy(slice.Places));
        if (slice.Closes) _removed[slice.Update.Scope] = _removed[slice.Update.Scope].Minus(slice.Update.Skipped.Changes);
    }
}
