using Microsoft.Extensions.Logging;
using Ueoc.Neo4j.Model;

namespace Ueoc.Neo4j.Writing;

/// <summary>Writes nothing and takes no lease. It numbers partitions' new communities on from the job's last id.</summary>
internal sealed class DryRunWriter(long lastId, ILogger logger) : IWriter
{
    public CancellationToken Lost => CancellationToken.None;

    public Task PrepareAsync(Func<Task<bool>> isInputGood, CancellationToken cancellation) => Task.CompletedTask;

    public Task<List<(JobState State, Claim Claim)>> ClaimAsync(List<JobState> states, CancellationToken cancellation) =>
        Task.FromResult(states.ConvertAll(state => (state, Claim.Ours)));

    public Task<IAsyncDisposable?> GuardIdsAsync(CancellationToken cancellation) => Task.FromResult<IAsyncDisposable?>(null);

    public Task CheckIdsAsync(CancellationToken cancellation) => Task.CompletedTask;

    public Task<long> ReserveIdsAsync(int count, CancellationToken cancellation) => Task.FromResult((lastId += count) - count);

    public bool Heeds(DatabaseException objection)
    {
        Log.WouldBeRefused(logger, objection.Message);
        return false;
    }

    public Task WriteAsync(List<Update> updates, Func<Update, PhaseSeconds> secondsOf, Action<Slice> onWritten, CancellationToken cancellation)
    {
        updates.ForEach(update => onWritten(new Slice(update, 0, update.Plan.Steps.Count)));
        return Task.CompletedTask;
    }

    public Task SettleAsync(CancellationToken cancellation) => Task.CompletedTask;

    public Task FinishPartitionsAsync(bool hasFailed, CancellationToken cancellation) => Task.CompletedTask;

    public Task DeleteAsync(List<Scope> scopes, CancellationToken cancellation) => Task.CompletedTask;

    public Task ReleaseAsync(Func<Scope, string?> failureOf) => Task.CompletedTask;
}
