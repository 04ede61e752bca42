using Ueoc.Core;
using Ueoc.Neo4j.Model;

namespace Ueoc.Neo4j.Planning;

/// <summary>Matches a scope's new tree with the stored one, and plans all that its run writes.</summary>
internal sealed class Proposing(ScopeInput input, JobOptions job, CoverTree tree)
{
    private readonly ILineage _lineage = Engine.Match(input.Saved, tree);
    private readonly string _digest = tree.Digest();

    /// <summary>The ids that an interrupted write gave this very tree. Half-written communities could not be matched as well.</summary>
    private long[]? InterruptedIds =>
        input.State is { IsWriting: true, Pending: { } pending } && pending.Digest == _digest && AreObeyedBy(pending.Ids) ? pending.Ids : null;

    /// <summary>A write that is only completed was permitted when it began.</summary>
    public Proposal Run() => InterruptedIds is { } ids
        ? new Proposal(input.State, NewIds: 0, _ => UpdateWith(ids))
        : new Proposal(input.State, _lineage.BornCount, lastId => UpdateWith(_lineage.Ids(lastId)))
        {
            Objection = new Guard(job).Check(input, _lineage.Retention.Kept),
        };

    /// <summary>Somebody may have pinned a node since that write.</summary>
    private bool AreObeyedBy(long[] ids) => tree.All.Zip(ids).All(own => (own.First.Guide.Id ?? own.Second) == own.Second);

    private Update UpdateWith(long[] ids)
    {
        var numbered = input.Captioned(_lineage.Numbered(ids));
        var plan = Planner.Plan(input, numbered, job);
        var pending = new PendingWrite(_digest, ids)
        {
            Options = job,
            Journal = input.Followed is null ? null : Following.JournalOf(numbered.Graph, _lineage, numbered, plan.Origins),
            Successors = Successors.Of(input, numbered),
        };
        var events = InterruptedIds is null ? Events.Of(_lineage.TurnoverOf(numbered), input) : null;
        if (events is not null && input.InterruptedEvents is { } earlier) events = Events.Join(earlier, events, input);
        var run = new RunEntry(numbered, TreeSummary.Of(numbered, job.Detection), _lineage.Retention, pending, events);
        return new Update(input, plan, run) { Own = input.State.Written.Union(Footprint.Of(job)) };
    }
}
