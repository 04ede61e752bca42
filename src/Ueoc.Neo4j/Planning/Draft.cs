using Ueoc.Core;
using Ueoc.Core.Steady;
using Ueoc.Neo4j.Model;

namespace Ueoc.Neo4j.Planning;

/// <summary>A scope's new cover, matched with the stored one. It lacks only the ids of its newborn communities.</summary>
internal sealed class Draft(ScopeInput input, JobOptions job, Cover cover)
{
    private readonly Lineage _lineage = new(input.Former, cover);
    private readonly string _digest = Fingerprint.Of(cover);
    private readonly bool _isUpgrade = Upgrade.IsDue(input.State, job.Detection);

    public JobState State => input.State;

    public int NewIds => InterruptedIds is null ? _lineage.BornCount : 0;

    /// <summary>The ids that an interrupted write gave this very cover. Half-written communities could not be matched as well.</summary>
    private long[]? InterruptedIds => State is { IsWriting: true, Pending: { } pending } && pending.Digest == _digest ? pending.Ids : null;

    /// <summary>The update, with newborn communities numbered on from <paramref name="lastId"/>.</summary>
    public Update Plan(long lastId)
    {
        long[] ids = InterruptedIds ?? _lineage.Ids(lastId);
        var (numbered, signature) = (cover.After(input.Former, ids, _lineage.Retention), input.Signature);
        var journal = Incremental.Applies(State, job) ? new Journal(signature.Digest, Moves.Between(input.Former, numbered)) : null;
        var events = InterruptedIds is null ? Events.Of(_lineage, input.Former, numbered) : null;
        var run = new RunEntry(numbered, CoverSummary.Of(cover), _lineage.Retention, new NumberedDigest(_digest, ids, journal), signature, events);
        var plan = Planner.Plan(input.Stored, numbered, State.Runs + 1, job.Tolerance);
        return new Update(State, input.Subgraph, plan, run) { KeepsUsersProperties = _isUpgrade };
    }

    /// <summary>Why this draft needs force, if it does. A write that is only completed was permitted when it began.</summary>
    public DatabaseException? Objection()
    {
        if (InterruptedIds is not null) return null;
        long stored = input.Former.Sum(community => community.Size), kept = _lineage.Retention.Kept;

        // What only the new method removes counts as kept.
        if (_isUpgrade && kept * 2 < stored) kept = Upgrade.BorneOut(input.Stored, cover.Graph);
        return MassRemoval.Objection(State.Scope.Name, stored - kept, stored);
    }
}
