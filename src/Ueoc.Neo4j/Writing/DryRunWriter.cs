using Microsoft.Extensions.Logging;
using Ueoc.Neo4j.Model;
using Ueoc.Neo4j.Store;

namespace Ueoc.Neo4j.Writing;

/// <summary>Writes nothing and takes no lease. It numbers partitions' new communities on from the job's last id.</summary>
internal sealed class DryRunWriter(long lastId, UsersWorkStore usersWork, ILogger logger) : IWriter
{
    public CancellationToken Lost => CancellationToken.None;

    public Task PrepareAsync(Func<Task<bool>> isInputGood, CancellationToken cancellation) => Task.CompletedTask;

    public Task<List<(JobState State, Claim Claim)>> ClaimAsync(List<JobState> states, CancellationToken cancellation) =>
        Task.FromResult(states.ConvertAll(state => (state, Claim.Ours)));

    public Task<IAsyncDisposable?> GuardIdsAsync(CancellationToken cancellation) => Task.FromResult<IAsyncDisposable?>(null);

    public Task CheckIdsAsync(CancellationToken cancellation) => Task.CompletedTask;

    public Task<long> ReserveIdsAsync(int count, long above, CancellationToken cancellation)
    {
        lastId = Math.Max(lastId, above) + count;
        return Task.FromResult(lastId - count);
    }

    public bool Heeds(DatabaseException objection)
    {
        Log.WouldBeRefused(logger, objection.Message);
        return false;
    }

    public async Task WriteAsync(List<Update> updates, Func<Update, PhaseSeconds> secondsOf, Action<Slice> onWritten, CancellationToken cancellation)
    {
        bool removes = updates.Exists(update => update.Plan.Changes is { CommunitiesRemoved: > 0 } or { MembershipsRemoved: > 0 });
        var annotations = removes ? await usersWork.ReadAsync(updates.ConvertAll(update => update.Before), cancellation) : [];
        foreach (var update in updates)
        {
            var steps = update.Plan.Steps;
            update.Retired.UnionWith(Enumerable.Range(0, steps.Count).Where(place => WouldRetire(steps[place])));
            onWritten(new Slice(update, 0, steps.Count));
        }

        bool WouldRetire(Step step) => annotations.TryGetValue(step.Community, out var found)
            && (step.Edit == Edit.RemoveCommunity || (step.Edit == Edit.RemoveMembership && found.Notes.ContainsKey(step.Target)));
    }

    public Task SettleAsync(CancellationToken cancellation) => Task.CompletedTask;

    public Task FinishPartitionsAsync(bool hasFailed, CancellationToken cancellation) => Task.CompletedTask;

    public Task DeleteAsync(List<Scope> scopes, CancellationToken cancellation) => Task.CompletedTask;

    public Task DeleteRetiredAsync(CancellationToken cancellation) => Task.CompletedTask;

    public Task ReleaseAsync(Func<Scope, string?> failureOf) => Task.CompletedTask;
}
