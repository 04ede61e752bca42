using Ueoc.Core;
using Ueoc.Neo4j.Model;

namespace Ueoc.Neo4j.Planning;

/// <summary>A scope's new cover, matched with the stored one. It lacks only the ids of its newborn communities.</summary>
internal sealed class Draft(ScopeInput input, JobOptions job, CoverTree tree)
{
    private readonly ILineage _lineage = Engine.Match(input.Saved, tree);
    private readonly string _digest = Fingerprint.Of(tree);

    public JobState State => input.State;

    public int NewIds => InterruptedIds is null ? _lineage.BornCount : 0;

    /// <summary>The ids that an interrupted write gave this very cover. Half-written communities could not be matched as well.</summary>
    private long[]? InterruptedIds => State is { IsWriting: true, Pending: { } pending } && pending.Digest == _digest ? pending.Ids : null;

    /// <summary>The update, with newborn communities numbered on from <paramref name="lastId"/>.</summary>
    public Update Plan(long lastId)
    {
        long[] ids = InterruptedIds ?? _lineage.Ids(lastId);
        var numbered = input.Captioned(_lineage.Numbered(ids));
        var journal = Incremental.Applies(State, job) ? Incremental.JournalOf(input, _lineage, numbered) : null;
        var pending = new NumberedDigest(_digest, ids, journal) { Successors = Successors.Of(input, numbered) };
        var events = InterruptedIds is null ? Events.Of(_lineage.TurnoverOf(numbered), input) : null;
        var run = new RunEntry(numbered, TreeSummary.Of(numbered, job.Detection), _lineage.Retention, pending, events);
        return new Update(input, Planner.Plan(input, numbered, job), run) { Own = State.Written.Union(Footprint.Of(job)) };
    }

    /// <summary>Why this draft needs force, if it does. A write that is only completed was permitted when it began.</summary>
    public DatabaseException? Objection() => InterruptedIds is null ? new Guard(job).Check(input, _lineage.Retention.Kept) : null;
}
