using Ueoc.Neo4j.Model;
using Ueoc.Neo4j.Planning;
using Ueoc.Neo4j.Reading;
using Ueoc.Neo4j.Writing;

namespace Ueoc.Neo4j.Running;

/// <summary>Removes all that a job wrote, by the same plans and leases as a run.</summary>
internal sealed class Cleaning(Session session, JobOptions job)
{
    // One group's writes, over all its attempts. A later attempt finds only what the first has left.
    private readonly HashSet<Progress> _writes = [];
    private Changes? _removed;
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

            foreach (var write in _writes) (_removed, _retired) = (write.Changes.Plus(_removed ?? Changes.None), _retired.Plus(write.Retired));
            _writes.Clear();
        }

        var usersWork = _retired.Plus(retiredBefore);
        if (cleanup == Cleanup.Output) return new CleanResult { Removed = _removed, Kept = usersWork };
        await retries.WorkAsync(() => writer.DeleteRetiredAsync(cancellation), cancellation);
        return new CleanResult { Removed = _removed, Deleted = usersWork };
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
        List<Proposal> proposals = [];
        foreach (var ofMembers in await ownership.WithValuesAsync(stored, bare, cancellation))
        {
            var input = ofMembers.State.Scope == firstWithProperty ? await ownership.WithStraysAsync(ofMembers, all, cancellation) : ofMembers;
            proposals.Add(new Proposal(input.State, NewIds: 0, _ => new Update(input, Planner.Plan(input, tree: null, bare), Run: null)));
        }

        await writer.WriteAsync(proposals, new WriteObserver(_ => PhaseSeconds.None, slice => _writes.Add(slice.Progress)), cancellation);
        await writer.DeleteAsync([.. scopes], cancellation);
    }
}
