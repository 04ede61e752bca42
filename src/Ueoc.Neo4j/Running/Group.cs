using Ueoc.Neo4j.Model;
using Ueoc.Neo4j.Reading;
using Ueoc.Neo4j.Writing;

namespace Ueoc.Neo4j.Running;

/// <summary>
/// Scopes that are leased, read and written together. One drops out as soon as its outcome is known. Scopes that no longer have nodes
/// have no <paramref name="reader"/>.
/// </summary>
internal sealed class Group(Scope[] scopes, SelectionReader? reader, IWriter writer, Outcomes outcomes)
{
    public IWriter Writer => writer;

    public Outcomes Outcomes => outcomes;

    public bool HasVanished => reader is null;

    public Scope[] Open => Array.FindAll(scopes, outcomes.IsOpen);

    public Task<Dictionary<Scope, Subgraph>> ReadAsync(CancellationToken cancellation) =>
        reader?.ReadAsync(Open, outcomes.Fail, cancellation) ?? Task.FromResult(Open.ToDictionary(scope => scope, _ => Subgraph.Empty));

    /// <summary>Leases the scopes of these states, and returns those that are ours to work on, as they then are.</summary>
    public async Task<List<JobState>> ClaimAsync(IEnumerable<JobState> states, CancellationToken cancellation)
    {
        var ours = new List<JobState>();
        foreach (var (state, claim) in await writer.ClaimAsync([.. states.Where(state => outcomes.IsOpen(state.Scope))], cancellation))
        {
            if (claim == Claim.Ours) ours.Add(state);
            else if (claim == Claim.FinishedByUs) outcomes.Finish(state.Scope);
            else if (claim == Claim.FinishedByAnother) outcomes.Skip(state.Scope);
            else outcomes.Fail(state.Scope, state.Held());
        }

        return ours;
    }
}
