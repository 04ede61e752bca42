using Ueoc.Core;
using Ueoc.Neo4j.Model;
using Ueoc.Neo4j.Reading;
using Ueoc.Neo4j.Store;
using Ueoc.Neo4j.Writing;

namespace Ueoc.Neo4j.Running;

/// <summary>
/// Scopes that are leased, read and written together. One drops out as soon as its outcome is known. Scopes that no longer have nodes
/// have no <paramref name="reader"/>.
/// </summary>
internal sealed class Group(Session session, JobOptions job, Scope[] scopes, SelectionReader? reader)
{
    private List<JobState> _claimed = [];
    private List<JobState> _new = [];

    public required IWriter Writer { get; init; }

    public required Outcomes Outcomes { get; init; }

    public Scope[] Open => Array.FindAll(scopes, Outcomes.IsOpen);

    /// <summary>Runs the scopes under their leases. If the id guard has broken, those that are still open start over.</summary>
    public async Task RunAsync(IProgress<DetectionProgress>? progress, CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation, Writer.Lost);
        try
        {
            while (Open.Length > 0) await session.RetriesFor(job.Name).WorkAsync(() => AttemptAsync(progress, stop.Token), stop.Token);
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

    public Task<Dictionary<Scope, Subgraph>> ReadAsync(CancellationToken cancellation) =>
        reader?.ReadAsync(Open, Outcomes.Fail, cancellation) ?? Task.FromResult(Open.ToDictionary(scope => scope, _ => Subgraph.Empty));

    /// <summary>
    /// The states of the scopes that were read. A new one is leased only now, so that bad input leaves no trace of it. If another
    /// worker has run it meanwhile, it stays open and is read again.
    /// </summary>
    public async Task<List<JobState>> StatesAsync(CancellationToken cancellation)
    {
        var states = _claimed.Concat((await ClaimAsync(_new, cancellation)).Where(state => state.Runs == 0));
        return [.. states.Where(state => Outcomes.IsOpen(state.Scope)).OrderBy(state => state.Scope.Name, StringComparer.Ordinal)];
    }

    /// <summary>Whether a proposal may be written. If not, its scope has failed. Vanished scopes were judged together, beforehand.</summary>
    public bool Permits(Proposal proposal)
    {
        if (reader is null || proposal.Objection is not { } objection || !Writer.Heeds(objection)) return true;
        Outcomes.Fail(proposal.State.Scope, objection);
        return false;
    }

    private async Task AttemptAsync(IProgress<DetectionProgress>? progress, CancellationToken cancellation)
    {
        await Writer.SettleAsync(cancellation);
        var states = await session.Jobs.ReadAsync(Open, cancellation);
        _new = states.FindAll(state => !state.Exists);
        _claimed = await ClaimAsync(states.Where(state => state.Exists), cancellation);
        if (Open.Length == 0) return;

        await using var guard = await Writer.GuardIdsAsync(cancellation);
        var run = new GroupRun(session, job, this, progress, cancellation);
        try
        {
            await run.RunAsync();
        }
        finally
        {
            Outcomes.Spend(run.Seconds);
        }
    }

    /// <summary>Leases the scopes of these states, and returns those that are ours to work on, as they then are.</summary>
    private async Task<List<JobState>> ClaimAsync(IEnumerable<JobState> states, CancellationToken cancellation)
    {
        var ours = new List<JobState>();
        foreach (var (state, claim) in await Writer.ClaimAsync([.. states.Where(state => Outcomes.IsOpen(state.Scope))], cancellation))
        {
            if (claim == Claim.Ours) ours.Add(state);
            else if (claim == Claim.FinishedByUs) Outcomes.Finish(state.Scope);
            else if (claim == Claim.FinishedByAnother) Outcomes.Skip(state.Scope);
            else Outcomes.Fail(state.Scope, state.Held());
        }

        return ours;
    }
}
