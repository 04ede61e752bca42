using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using Ueoc.Core;
using Ueoc.Neo4j;

namespace Ueoc.Worker.Output;

/// <summary>What <c>status --json</c> writes. Times are milliseconds since 1970.</summary>
internal sealed record StatusJson(IEnumerable<JobJson> Jobs, IEnumerable<JsonObject> Runs)
{
    /// <summary>A run has the names that its node has in the database, and so is flat.</summary>
    public static StatusJson Of(IEnumerable<JobStatus> jobs, IEnumerable<RunRecord> runs) => new(
        jobs.Select(job => new JobJson(job)),
        runs.Select(run => Json.Flat(new RunJson(run), run.Result.Cover, run.Result.Changes)));
}

internal sealed record LeaseJson(string Owner, double SecondsLeft);

internal sealed class JobJson(JobStatus job)
{
    public string Name => job.Name;

    public string Job => job.Job;

    public JsonNode? Partition => JsonValues.NodeOf(job.Partition);

    public long? FormatVersion => job.FormatVersion;

    public string? State => job.State;

    public long? Runs => job.Runs;

    public long? Communities => job.Communities;

    public long? Memberships => job.Memberships;

    public long? FinishedAt => job.FinishedAt?.ToUnixTimeMilliseconds();

    public LeaseJson? Lease => job.LeaseOwner is { } owner ? new(owner, StatusTables.SecondsLeft(job)) : null;

    public string? Failure => job.Failure;

    public long? FailedAt => job.FailedAt?.ToUnixTimeMilliseconds();

    public long FailedRuns => job.FailedRuns;
}

internal sealed class RunJson(RunRecord run)
{
    public string Job => run.Job;

    public string Scope => run.Name;

    public long Number => run.Number;

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public JsonNode? Partition => JsonValues.NodeOf(run.Partition);

    public long StartedAt => run.StartedAt.ToUnixTimeMilliseconds();

    public long FinishedAt => run.FinishedAt.ToUnixTimeMilliseconds();

    public double SecondsRead => run.Result.Seconds.Read;

    public double SecondsDetect => run.Result.Seconds.Detect;

    public double SecondsWrite => run.Result.Seconds.Write;

    public long NodesSkipped => run.Result.NodesSkipped;

    public long MembershipsSkipped => run.Result.MembershipsSkipped;

    public double? LostShare => run.Result.LostShare;

    public IReadOnlyList<long> Born => run.Events.Born;

    public IReadOnlyList<long> BornFrom => run.Events.BornFrom;

    public IReadOnlyList<long> Grew => run.Events.Grew;

    public IReadOnlyList<long> Shrank => run.Events.Shrank;

    public IReadOnlyList<long> Split => run.Events.Split;

    public IReadOnlyList<long> Merged => run.Events.Merged;

    public IReadOnlyList<long> Dissolved => run.Events.Dissolved;

    public IReadOnlyList<long> DissolvedInto => run.Events.DissolvedInto;

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? DissolvedCaptions => run.Events.DissolvedCaptions is [_, ..] captions ? captions : null;
}
