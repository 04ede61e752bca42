using Ueoc.Core;
using Ueoc.Neo4j.Model;

namespace Ueoc.Neo4j.Planning;

/// <summary>
/// Refuses a run that looks like a mistake: one that drops a label or a type, has lost over a quarter of the edges, or would
/// remove most memberships. Each method returns the refusal, or null.
/// </summary>
internal sealed class Guard(JobOptions job)
{
    private const string CheckImport = "Check that the import upstream is complete.";
    private const string OtherJob = "To keep both results, give this run another --job.";

    /// <summary>Judges a job before any of its graph is read.</summary>
    /// <param name="stored">Its scopes.</param>
    /// <param name="vanished">Those that no longer have nodes.</param>
    public RefusedException? Check(List<JobState> stored, List<JobState> vanished)
    {
        if (JobState.NewestOptions(stored) is { } before && new SelectionChange(before, job).Drops is { } dropped)
            return Refusal(job.Name, $"its selection leaves out {dropped}", job.IsScheduled ? "To keep both results, add a job." : OtherJob);

        long edges = stored.Sum(state => state.Edges);
        var loss = new Loss(edges, edges - vanished.Sum(state => state.Edges))
        {
            Stored = stored.Sum(state => state.Memberships),
            Removed = vanished.Sum(state => state.Memberships),
        };
        return loss.HasShrunk || loss.RemovesMost ? Refusal(job.Name, $"{loss}", CheckImport) : null;
    }

    /// <summary>Judges one scope's new tree.</summary>
    /// <param name="input">What was read.</param>
    /// <param name="kept">How many stored memberships the tree keeps, over all levels and whatever their ids.</param>
    public RefusedException? Check(ScopeInput input, long kept)
    {
        var (state, graph) = (input.State, input.Subgraph.Graph);
        var change = state.Options is null ? null : new SelectionChange(state.Options, job);
        if (change is { Narrows: true } && graph.EdgeCount < state.Edges)
            return Refusal(state.Scope.Name, "its selection names only some of the labels or types that the job has read so far", OtherJob);

        // Rules are there to drop edges.
        long stored = input.Stored.Sum(community => community.WrittenSize(state.IsWriting));
        var loss = new Loss(change is { HasSameRules: false } ? 0 : state.Edges, graph.EdgeCount) { Stored = stored, Removed = stored - kept };
        if (!loss.HasShrunk && !loss.RemovesMost) return null;
        if (loss.HasShrunk || HaveMembersLostEdges(input)) return Refusal(state.Scope.Name, $"{loss}", CheckImport + AdviceOnKey(input));

        // A new release's method may rightly find other communities.
        return state.Revision != DetectionOptions.Revision
            ? null
            : Refusal(state.Scope.Name, $"{loss}", "The graph has not shrunk, so the settings or its communities have changed.");
    }

    private static bool HaveMembersLostEdges(ScopeInput input)
    {
        var members = input.Stored.Select(community => community.Nodes).Where(nodes => nodes.Length > 0);
        double volume = Cover.Of(input.Subgraph.Graph, members).Communities.Sum(community => community.Volume);
        return 4 * volume < 3 * input.Stored.Sum(community => community.Measures.Volume);
    }

    private string AdviceOnKey(ScopeInput input)
    {
        bool isReloaded = 2 * input.Stored.Sum(community => community.Nodes.Length) < input.Stored.Sum(community => community.Size);
        return isReloaded && job.KeyProperty is null ? " If you reload your data, a --key would carry the communities' ids over." : "";
    }

    private RefusedException? Refusal(string scope, string cause, string advice)
    {
        if (job.Force) return null;

        // A worker is not told to force its job, which would leave that without a guard.
        string force = job.IsScheduled ? $"make one run with: ueoc run --config FILE --job {Wording.Quote(job.Name)} --force" : "give --force once.";
        return new RefusedException(
            $"This run of the job {Wording.Quote(scope)} stopped and changed nothing: {cause}. {advice} If it is meant, {force}");
    }

    private sealed record Loss(long LastEdges, long Edges)
    {
        public long Stored { get; init; }

        public long Removed { get; init; }

        /// <summary>A count varies by about its root from day to day, which in a small partition is more than a quarter of it.</summary>
        public bool HasShrunk => LastEdges - Edges > Math.Max(LastEdges / 4.0, 2 * Math.Sqrt(LastEdges));

        public bool RemovesMost => 2 * Removed > Stored;

        public override string ToString()
        {
            string edges = $"the graph has only {Edges} edges where the last run saw {LastEdges}";
            string memberships = $"it would remove {Removed} of the {Stored} memberships";
            return HasShrunk && RemovesMost ? $"{edges}, and {memberships}" : HasShrunk ? edges : memberships;
        }
    }
}
