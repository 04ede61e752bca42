using Ueoc.Core;
using Ueoc.Neo4j.Model;

namespace Ueoc.Neo4j.Planning;

/// <summary>A scope's new cover, matched with the stored one. It lacks only the ids of its newborn communities.</summary>
internal sealed class Draft
{
    private readonly ScopeInput _input;
    private readonly Cover _cover;
    private readonly Lineage _lineage;
    private readonly string _graphDigest, _coverDigest;
    private readonly bool _isUpgrade;

    private Draft(ScopeInput input, JobOptions job, IProgress<DetectionProgress>? progress, CancellationToken cancellation)
    {
        var (state, graph) = (input.State, input.Subgraph.Graph);
        (_input, _graphDigest, _isUpgrade) = (input, Fingerprint.Of(graph), Upgrade.IsDue(state, job.Detection));
        bool buildsOnStored = job.Incremental && state.IsReady && state.Settings == MethodSettings.Of(job.Detection);
        _cover = buildsOnStored
            ? Incremental.Detect(graph, input.Stored, state.GraphDigest == _graphDigest, job.Detection, progress, cancellation)
            : Communities.Detect(graph, job.Detection, progress, cancellation);
        (_lineage, _coverDigest) = (new Lineage(input.Stored, _cover), Fingerprint.Of(_cover));
    }

    public JobState State => _input.State;

    public int NewIds => InterruptedIds is null ? _lineage.BornCount : 0;

    /// <summary>The ids that an interrupted write gave this very cover. Half-written communities could not be matched as well.</summary>
    private long[]? InterruptedIds => _input.State is { IsWriting: true, Pending: { } pending } && pending.Digest == _coverDigest
        ? pending.Ids
        : null;

    /// <summary>Detects the communities of each scope. Several scopes are worked on side by side, and report no progress.</summary>
    public static Draft[] All(List<ScopeInput> inputs, JobOptions job, IProgress<DetectionProgress>? progress, CancellationToken cancellation)
    {
        if (inputs is [var only]) return [new Draft(only, job, progress, cancellation)];
        var drafts = new Draft[inputs.Count];
        var single = job with { Detection = job.Detection with { Threads = 1 } };
        new Work(job.Detection.Threads, null, cancellation)
            .ForChunks(inputs.Count, 1, (_, index, _) => drafts[index] = new Draft(inputs[index], single, null, cancellation));
        return drafts;
    }

    /// <summary>The update, with newborn communities numbered on from <paramref name="lastId"/>.</summary>
    public Update Plan(long lastId)
    {
        long[] ids = InterruptedIds ?? _lineage.Ids(lastId);
        var events = InterruptedIds is null ? _lineage.Events(ids) : null;
        var run = new RunEntry(_cover, CoverSummary.Of(_cover), new NumberedDigest(_coverDigest, ids), _graphDigest, events);
        return new Update(_input.State, _input.Subgraph, Planner.Plan(_input.Stored, _cover, ids), run) { KeepsUsersProperties = _isUpgrade };
    }

    /// <summary>Why this draft's plan needs force, if it does. A write that is only completed was permitted when it began.</summary>
    public DatabaseException? Objection(Plan plan)
    {
        if (InterruptedIds is not null) return null;
        if (_isUpgrade) plan = Upgrade.Excuse(plan, _input.Stored, _cover.Graph);
        return MassRemoval.Objection(_input.State.Scope.Name, plan.FormerMemberships - plan.KeptMemberships, plan.FormerMemberships);
    }
}
