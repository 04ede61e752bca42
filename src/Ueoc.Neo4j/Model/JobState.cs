using Ueoc.Core;
using Ueoc.Core.Graphs;

namespace Ueoc.Neo4j.Model;

/// <summary>What is stored about a scope, and the server's clock when that was read. Times are in milliseconds.</summary>
internal sealed record JobState(Scope Scope, long Now)
{
    public bool Exists { get; init; }

    /// <summary>Whether a run has left a whole cover.</summary>
    public bool IsReady { get; init; }

    /// <summary>Whether a write in batches is under way or was interrupted.</summary>
    public bool IsWriting { get; init; }

    /// <summary>Half of a write has the names of both its ends.</summary>
    public Footprint Written { get; init; } = Footprint.Nothing;

    /// <summary>Whether it is stored in an earlier format, so that <see cref="Written"/> is inferred from its settings.</summary>
    public bool IsMigrated { get; init; }

    /// <summary>Whether it has left the usual shared label off, since that was the user's.</summary>
    public bool YieldsLabel { get; init; }

    /// <summary>Whether its communities may have levels and parents. Otherwise any such property is a user's.</summary>
    public bool IsTree => Written.HasLevels;

    public string? Owner { get; init; }

    public long LeaseLeft { get; init; }

    public long Runs { get; init; }

    public long Memberships { get; init; }

    /// <summary>The edges that the last run read. It is 0 if an earlier release made that run.</summary>
    public long Edges { get; init; }

    /// <summary>The relationships that the last run read, with those that it merged or dropped. Earlier releases kept no count.</summary>
    public long? Relationships { get; init; }

    public long LastId { get; init; }

    public long FinishedAt { get; init; }

    /// <summary>The owner of the lease under which the last run finished.</summary>
    public string? FinishedBy { get; init; }

    /// <summary>The id of the last batch that was written under the present lease. It is empty just before the first.</summary>
    public string? LastBatch { get; init; }

    /// <summary>Whether a failure has been recorded since the last run that finished.</summary>
    public bool HasFailed { get; init; }

    /// <summary>Whether a worker was killed while it held the lease.</summary>
    public bool IsAbandoned => Owner is not null && LeaseLeft <= 0;

    /// <summary>Whether a worker may be committing changes to the cover right now.</summary>
    public bool MayBeCommitting => LeaseLeft > 0 && LastBatch is not null;

    /// <summary>The digests of the graph that the last run read.</summary>
    public Signature Signature { get; init; } = Signature.None;

    /// <summary>The last run's <see cref="OutlierRecord"/>.</summary>
    public string? OutlierDigests { get; init; }

    /// <summary>How the last run's search read the weights. Jobs without weights, and those of 0.2.0, do not say.</summary>
    public Contrast? Contrast { get; init; }

    /// <summary>The stored options of the last run that finished.</summary>
    public JobOptions? Options { get; init; }

    /// <summary>The revision of the method that found its cover, or 0.</summary>
    public long Revision { get; init; }

    /// <summary>The write that is incomplete.</summary>
    public PendingWrite? Pending { get; init; }

    /// <summary>The level of the communities that name none.</summary>
    public int MainLevel => Options?.Detection.MainLevel ?? 0;

    /// <summary>What the run that finished last read, among a job's scopes. That run's limit on memory does not bind a reader.</summary>
    public static JobOptions? LastSelection(IEnumerable<JobState> states) =>
        LastOptions(states) is { } options ? options with { MaxMemoryMegabytes = null } : null;

    /// <summary>The options of the last run that has begun to write.</summary>
    public static JobOptions? NewestOptions(List<JobState> states) =>
        states.Select(state => state.Pending?.Options).FirstOrDefault(options => options is not null) ?? LastOptions(states);

    /// <summary>Whether the stored captions are the ones that a job asks for.</summary>
    public bool StoresCaptionsOf(JobOptions job) => job.Captions.Count > 0 && job.Captions.SequenceEqual(Options?.Captions ?? []);

    public JobHeldException Held() => new(
        $"The job {Wording.Quote(Scope.Name)} is held by another worker, {Wording.Quote(Owner)}. "
        + $"Its lease ends in {Math.Max(0, LeaseLeft) / 1000.0:0} s unless it is renewed.");

    private static JobOptions? LastOptions(IEnumerable<JobState> states) =>
        states.Where(state => state.Options is not null).MaxBy(state => state.FinishedAt)?.Options;
}
