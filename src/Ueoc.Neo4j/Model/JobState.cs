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

    public string? GraphDigest { get; init; }

    public IReadOnlyList<long>? ComponentDigests { get; init; }

    /// <summary>The last run's <see cref="OutlierRecord"/>.</summary>
    public string? OutlierDigests { get; init; }

    /// <summary>How the last run's search read the weights. Jobs without weights, and those of 0.2.0, do not say.</summary>
    public Contrast? Contrast { get; init; }

    public MethodSettings? Settings { get; init; }

    public JobOptions? Selection { get; init; }

    /// <summary>The selection of a run whose write is incomplete.</summary>
    public JobOptions? PendingSelection { get; init; }

    /// <summary>The cover that an incomplete write is storing.</summary>
    public NumberedDigest? Pending { get; init; }

    /// <summary>The selection of the run that finished last, among a job's scopes.</summary>
    public static JobOptions? LastSelection(IEnumerable<JobState> states) =>
        states.Where(state => state.Selection is not null).MaxBy(state => state.FinishedAt)?.Selection;

    /// <summary>The same, unless a later run has begun to write.</summary>
    public static JobOptions? NewestSelection(List<JobState> states) =>
        states.Find(state => state.PendingSelection is not null)?.PendingSelection ?? LastSelection(states);

    /// <summary>Whether the stored captions are the ones that a job asks for.</summary>
    public bool StoresCaptionsOf(JobOptions job) => job.Captions.Count > 0 && job.Captions.SequenceEqual(Selection?.Captions ?? []);

    public JobHeldException Held() => new(
        $"The job {Wording.Quote(Scope.Name)} is held by another worker, {Wording.Quote(Owner)}. "
        + $"Its lease ends in {Math.Max(0, LeaseLeft) / 1000.0:0} s unless it is renewed.");
}

/// <summary>A cover's digest, and the ids of its communities.</summary>
internal sealed record NumberedDigest(string Digest, long[] Ids, Journal? Journal = null)
{
    /// <summary>For each community that it dissolves and that has a successor, the successor's id.</summary>
    public Dictionary<long, long> Successors { get; init; } = [];
}

/// <summary>What an incremental run is changing, with nodes by their numbers in the graph of that digest.</summary>
internal sealed record Journal(string GraphDigest, IEnumerable<(long Community, int Node, bool Joined)> Moves)
{
    /// <summary>In a tree, each community's level and its parent's id or 0, in the order of the ids.</summary>
    public IEnumerable<(long Level, long Parent)> Places { get; init; } = [];
}

/// <summary>The settings that a cover depends on. 0.1.0 recorded no revision, which reads as 0.</summary>
internal sealed record MethodSettings(DetectionMethod Method, long Steps, long MinSize, double Resolution, long Level, long Revision)
{
    /// <summary>Rises when the local method is replaced.</summary>
    public const long LocalRevision = 3;

    public Keep Keep { get; init; }

    public long? MaxSize { get; init; }

    public double? MinStrength { get; init; }

    /// <summary>The range around <see cref="Level"/>, if several are stored.</summary>
    public LevelRange? Levels { get; init; }

    public int? LeafSize { get; init; }

    public MethodSettings OfMainLevel => this with { Levels = null, LeafSize = null };

    public static MethodSettings Of(DetectionOptions options) => new(
        options.Method,
        options.Steps,
        options.LeastSize,
        options.Resolution,
        options.OfMainLevel.Level,
        options.Method == DetectionMethod.Local ? LocalRevision : 0)
    {
        Keep = options.Keep,
        MaxSize = options.MaxSize,
        MinStrength = options.MinStrength,
        Levels = options.Levels is null ? null : options.AskedLevels,
        LeafSize = options.LeafSize,
    };
}
