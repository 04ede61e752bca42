using Ueoc.Core;
using Ueoc.Neo4j.Model;

namespace Ueoc.Neo4j.Planning;

/// <summary>A scope's new cover, matched with the stored one. It lacks only the ids of its newborn communities.</summary>
internal sealed class Draft(ScopeInput input, JobOptions job, CoverTree tree)
{
    private readonly ILineage _lineage = Engine.Match(input.Saved, tree);
    private readonly string _digest = Fingerprint.Of(tree);
    private readonly bool _isUpgrade = Upgrade.IsDue(input.State, job.Detection);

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
        var pending = new NumberedDigest(_digest, ids, journal);
        var events = InterruptedIds is null ? Events.Of(_lineage.TurnoverOf(numbered), input) : null;
        var summary = TreeSummary.Of(numbered, job.Detection);
        var run = new RunEntry(numbered, summary, _lineage.Retention, pending, events);
        var plan = Planner.Plan(
            input.Stored,
            numbered,
            run: State.Runs + 1,
            job.Tolerance,
            captions: job.Captions.Count > 0,
            IsUntouched(),
            input.MemberDigests);
        plan = Tagging.WithProperty(Tagging.WithLabel(plan, input, job.SharedLabel), input, numbered.Main.Cover, job.WriteProperty);
        return new Update(input, plan, run) { KeepsUsersProperties = _isUpgrade };
    }

    /// <summary>Why this draft needs force, if it does. A write that is only completed was permitted when it began.</summary>
    public DatabaseException? Objection()
    {
        if (InterruptedIds is not null) return null;
        bool isReloaded = Reload.HasHappened(input);
        if (ObjectionToRemovals(lacksKey: isReloaded && job.KeyProperty is null) is { } objection) return objection;
        return isReloaded ? MassRemoval.ObjectionAfterReload(State.Scope.Name, tree.Graph.EdgeCount, State.Edges) : null;
    }

    private DatabaseException? ObjectionToRemovals(bool lacksKey)
    {
        // Levels come and go with the settings, so one of them stands for the tree.
        var communities = StoredAtNearestLevel();
        long stored = communities.Sum(community => community.WrittenSize(State.IsWriting));
        long kept = _lineage.KeptAtNearestLevel;
        if (!MassRemoval.IsMost(stored - kept, stored)) return null;

        // A new method may rightly remove most memberships, so only those whose edges are gone count.
        if (_isUpgrade) kept = MassRemoval.BorneOut(communities, tree.Graph);
        var cause = lacksKey ? MassRemoval.Cause.NoKey
            : MassRemoval.HasShrunk(input.Stored, tree.Graph) ? MassRemoval.Cause.Shrunk
            : MassRemoval.Cause.OtherCommunities;
        return MassRemoval.Objection(State.Scope.Name, stored - kept, stored, cause);
    }

    private List<StoredCommunity> StoredAtNearestLevel()
    {
        int nearest = input.Saved.Nearest(tree.Main.Number);
        return [.. input.Stored.Where(community => (community.Measures.Level ?? nearest) == nearest)];
    }

    /// <summary>Tells whether a community lies in a component that is as the last run saw it.</summary>
    private Predicate<Community> IsUntouched()
    {
        if (State.GraphDigest == input.Signature.Digest) return _ => true;
        var components = input.Signature.Components;
        HashSet<long> known = [.. State.ComponentDigests ?? []];
        return community => known.Contains(components.Digests[components.Labels[community.Nodes[0]]]);
    }
}
