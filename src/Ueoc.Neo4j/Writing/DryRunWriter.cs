using Microsoft.Extensions.Logging;
using Ueoc.Core;
using Ueoc.Neo4j.Model;
using Ueoc.Neo4j.Store;

namespace Ueoc.Neo4j.Writing;

/// <summary>Writes nothing and takes no lease. It numbers new communities on from the job's last id.</summary>
internal sealed class DryRunWriter(string job, long lastId, UsersWorkStore usersWork, ILogger logger) : IWriter
{
    public CancellationToken Lost => CancellationToken.None;

    public Task PrepareAsync(Func<Task> checkInput, CancellationToken cancellation) => Task.CompletedTask;

    public Task<List<(JobState State, Claim Claim)>> ClaimAsync(List<JobState> states, CancellationToken cancellation) =>
        Task.FromResult(states.ConvertAll(state => (state, Claim.Ours)));

    public Task<IAsyncDisposable?> GuardIdsAsync(CancellationToken cancellation) => Task.FromResult<IAsyncDisposable?>(null);

    public Task CheckIdsAsync(CancellationToken cancellation) => Task.CompletedTask;

    public bool Heeds(RefusedException objection)
    {
        Log.WouldBeRefused(logger, objection.WithFlags());
        return false;
    }

    public async Task WriteAsync(List<Proposal> proposals, WriteObserver observer, CancellationToken cancellation)
    {
        lastId = Math.Max(lastId, await usersWork.LastRetiredIdAsync(job, cancellation));
        var updates = Proposal.Numbered(proposals, lastId);
        lastId += proposals.Sum(proposal => proposal.NewIds);

        bool removes = updates.Exists(update => update.Plan.Changes is { CommunitiesRemoved: > 0 } or { MembershipsRemoved: > 0 });
        var annotations = removes ? await usersWork.ReadAsync(updates.ConvertAll(update => update.Before), cancellation) : [];
        foreach (var update in updates)
        {
            var whole = new Slice(new Progress(update), 0, update.Plan.Steps.Count);
            foreach (int place in whole.Places.Where(place => WouldRetire(update.Plan.Steps[place]))) whole.Progress.NoteRetired(place);
            observer.Commit(whole);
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
