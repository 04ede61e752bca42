using Ueoc.Core;
using Ueoc.Neo4j.Model;

namespace Ueoc.Neo4j.Planning;

/// <summary>
/// A run that finds just what the last one stored. A large job's <see cref="Receipt"/> shows that, so its memberships
/// need not be read.
/// </summary>
internal static class Repeat
{
    // Another release may store other things for the same cover.
    private static readonly string Release = $"{typeof(Repeat).Assembly.GetName().Version}";

    /// <summary>Whether a scope's run could turn out to be one.</summary>
    public static bool IsPossible(JobState state, JobOptions job) =>
        state is { IsReady: true, Receipt: not null } && StoresOnlyItsCover(job) && !job.Force;

    /// <summary>The receipt that a run leaves, if its job can have one.</summary>
    public static Receipt? ReceiptFor(Update update, JobOptions job)
    {
        var cover = update.Run!.Numbered;
        return StoresOnlyItsCover(job) ? new Receipt(DigestOf(update.Input, job, cover.Digest, update.Before.Runs + 1), cover.Ids) : null;
    }

    /// <summary>The update that changes nothing, or null if the last run's receipt is for anything else.</summary>
    public static Update? UpdateFor(ScopeInput input, JobOptions job, CoverTree tree)
    {
        var receipt = input.State.Receipt!;
        string digest = Fingerprint.Of(tree);
        if (receipt.Digest != DigestOf(input, job, digest, input.State.Runs)) return null;
        if (receipt.Ids.Length != tree.Levels.Sum(level => level.Parents.Count)) return null;

        var numbered = tree.Unchanged(receipt.Ids);
        var summary = TreeSummary.Of(numbered, job.Detection);
        var retention = new Retention(Present: summary.Cover.Memberships, Kept: summary.Cover.Memberships);
        var run = new RunEntry(numbered, summary, retention, new NumberedDigest(digest, receipt.Ids), new CommunityEvents());
        return new Update(input, new Plan([], []), run);
    }

    /// <summary>Whether all that a job stores follows from today's graph, and none of it from what was stored before.</summary>
    private static bool StoresOnlyItsCover(JobOptions job) =>
        job is { Incremental: false, Tolerance: 0, Captions.Count: 0, WriteProperty: null, PartitionBy: null };

    /// <remarks>The run's number shows that no other release has run since, and the ids that the nodes are the very same.</remarks>
    private static string DigestOf(ScopeInput input, JobOptions job, string coverDigest, long run)
    {
        string[] facts = [Release, $"{job.KeyProperty}", $"{job.SharedLabel}", input.Signature.Digest, coverDigest];
        return Fingerprint.Of(facts, [run, .. input.Subgraph.Ids]);
    }
}
