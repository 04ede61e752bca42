using Ueoc.Core;
using Ueoc.Neo4j.Model;
using Ueoc.Neo4j.Planning;
using Ueoc.Neo4j.Writing;

namespace Ueoc.Neo4j.Running;

/// <summary>A run's steps, for one group of scopes. A transient failure repeats its step.</summary>
internal sealed class GroupRun(Session session, JobOptions job, Group group, IProgress<DetectionProgress>? progress, CancellationToken cancellation)
{
    private readonly Phases _phases = new(job.Name, session.Time, progress);

    public PhaseSeconds Seconds => _phases.Seconds;

    public async Task RunAsync()
    {
        var graphs = await _phases.ReadAsync(ReadAsync);
        var saved = await _phases.PrepareAsync(() => LoadAsync(graphs));
        var results = await _phases.DetectAsync(() => Detect(saved));
        var plans = await _phases.PrepareAsync(() => Task.FromResult(Plan(saved, results)));
        await _phases.WriteAsync(() => WriteAsync(plans, graphs));
    }

    private Task<Dictionary<Scope, Subgraph>> ReadAsync() => RetriedAsync(() => group.ReadAsync(cancellation));

    private async Task<List<ScopeInput>> LoadAsync(Dictionary<Scope, Subgraph> graphs)
    {
        // Every run stores its graph's digests, and has time for them while it waits for the server.
        var digests = Task.Run(() => graphs.Values.Select(subgraph => subgraph.Graph.Signature).ToList(), cancellation);
        var states = await RetriedAsync(() => group.StatesAsync(cancellation));
        var inputs = await RetriedAsync(() => session.Covers.ReadAsync(states, scope => graphs[scope], job, cancellation));
        var withValues = await RetriedAsync(() => new PropertyOwnership(session).WithValuesAsync(inputs, job, cancellation));
        var interrupted = await RetriedAsync(() => session.Runs.InterruptedAsync(states, cancellation));
        await digests;
        inputs.ForEach(NoteNewHubs);
        return withValues.ConvertAll(input => Reload.WithReturnedMembers(input, job)).ConvertAll(input => input with
        {
            Followed = Following.StateOf(input, job),
            InterruptedEvents = interrupted.Find(run => run.Name == input.State.Scope.Name)?.Events,
        });
    }

    private void NoteNewHubs(ScopeInput input)
    {
        if (input.Subgraph.Hubs is not { Count: > 0 } hubs) return;
        var members = input.Stored.SelectMany(community => community.Members).Select(member => member.NodeId);
        if (members.Where(hubs.ContainsKey).Distinct().Select(id => hubs[id]).ToArray() is not [var first, .. var others]) return;
        string more = others.Length > 0 ? $" and {Wording.Count(others.Length, "other member")}" : "";
        string notice = $"--max-degree now leaves out {first.Describe()}{more}, which had memberships. Raise the limit to keep those.";
        Log.Notice(session.Logger, input.State.Scope.Name, notice);
    }

    /// <summary>Several scopes are worked on side by side, and report no progress.</summary>
    private CoverTree[] Detect(List<ScopeInput> saved)
    {
        var results = new CoverTree[saved.Count];
        var work = new Work(job.Detection.Threads, progress, cancellation);
        var ofEach = saved.Count == 1 ? work : work.Alone;
        work.ForChunks(saved.Count, 1, (_, scope, _) => results[scope] = Of(saved[scope]));
        return results;

        CoverTree Of(ScopeInput input) =>
            Engine.Detect(input.Subgraph.Graph, input.Followed, job.Detection, ofEach.Timed(group.Outcomes.DetectionTimes), input.Corrected);
    }

    private List<Proposal> Plan(List<ScopeInput> saved, CoverTree[] results) =>
        [.. saved.Zip(results, (input, result) => new Proposing(input, job, result).Run())];

    private Task WriteAsync(List<Proposal> plans, Dictionary<Scope, Subgraph> graphs)
    {
        // The group's time is shared out by size.
        double nodes = graphs.Values.Sum(subgraph => subgraph.Graph.NodeCount + 1L);
        var observer = new WriteObserver(update => Seconds.Times((update.Subgraph.Graph.NodeCount + 1) / nodes), group.Outcomes.Commit);
        return group.Writer.WriteAsync(plans.FindAll(group.Permits), observer, cancellation);
    }

    private Task<T> RetriedAsync<T>(Func<Task<T>> step) =>
        session.RetriesFor(job.Name).StepAsync(step, beforeRepeat: group.Writer.CheckIdsAsync, cancellation);
}
