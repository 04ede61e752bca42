using Ueoc.Core;
using Ueoc.Neo4j.Bolt;
using Ueoc.Neo4j.Planning;
using Ueoc.Neo4j.Reading;
using Ueoc.Neo4j.Writing;

namespace Ueoc.Neo4j.Running;

/// <summary>What a run leaves on its <c>UeocJob</c> and <c>UeocRun</c> nodes, and what it learns from the last one's.</summary>
internal sealed class RunRecord(Scope scope, JobOptions job, JobState state, string owner, Graph graph)
{
    private readonly string _graphDigest = Fingerprint.Of(graph);
    private readonly string _settings = Settings(job.Detection);

    /// <summary>Whether the stored communities may be those of 0.1.0's local method, which recorded no revision, and are now replaced.</summary>
    public bool IsUpgrade =>
        job.Detection.Method == DetectionMethod.Local
        && (Json.Parse(state.Properties.Text("settings") ?? "") is Values stored
            ? stored.Text("method") == "local" && !stored.ContainsKey("revision")
            : state.State == Format.Writing);

    public bool CanBuildOnStoredCover => state.State == Format.Ready && state.Properties.Text("settings") == _settings;

    public bool IsSameGraph => state.Properties.Text("graphDigest") == _graphDigest;

    /// <summary>The selection that a job was last run with, so that a report can read the same graph.</summary>
    public static JobOptions? SelectionOf(JobState state) => Json.Parse(state.Properties.Text("selection") ?? "") is Values stored
        ? new JobOptions
        {
            Name = state.Scope.Job,
            Labels = [.. stored.List<string>("labels")],
            Types = [.. stored.List<string>("types")],
            Query = stored.Text("query"),
            Parameters = stored.Map("params") ?? [],
            Weight = stored.Text("weight"),
            Key = stored.Text("key"),
            PartitionBy = stored.Text("partitionBy"),
        }
        : null;

    /// <summary>The ids that an interrupted write gave this very cover. Half-written communities could not be matched as well.</summary>
    public long[]? PledgedIds(Cover cover) =>
        state.State == Format.Writing && state.Properties.Text("pendingCover") == Fingerprint.Of(cover)
            ? [.. state.Properties.List<long>("pendingIds")]
            : null;

    /// <summary>The bookkeeping of a write. Without <paramref name="events"/> it resumes one whose run is already recorded.</summary>
    public Bookkeeping Books(
        RunResult result,
        Cover cover,
        long[] ids,
        (string Name, long[] Ids)[]? events,
        Phases phases,
        CancellationToken cancellation)
    {
        long number = state.Runs + 1;
        var run = new Values { ["job"] = scope.Job, ["scope"] = scope.Name, ["number"] = number, ["startedAt"] = state.Now };
        if (scope.Partition is not null) run["partition"] = scope.Partition;
        foreach (var (name, value) in result.Cover.Named) run[name] = value;
        foreach (var (name, count) in result.Changes.Named) run[name] = count;
        foreach (var (name, communities) in events ?? []) run[name] = communities;

        return new Bookkeeping(
            Opening: scope.Partition is null && ids.Any(id => id > state.Properties.Integer("lastId")) ? new Values { ["lastId"] = ids.Max() } : [],
            Journal: new Values { ["pendingCover"] = Fingerprint.Of(cover), ["pendingIds"] = ids },
            Closing: new Values
            {
                ["runs"] = number,
                ["finishedBy"] = owner,
                ["communities"] = result.Cover.Communities,
                ["memberships"] = result.Cover.Memberships,
                ["graphDigest"] = _graphDigest,
                ["settings"] = _settings,
                ["selection"] = Selection(),
            },
            BeginAsync: transaction =>
                events is null
                    ? Task.CompletedTask
                    : transaction.RunAsync(Statements.Get("run-begin"), new Values { ["run"] = run }, null, cancellation),
            FinishAsync: async transaction =>
            {
                var (read, detect, write) = phases.Seconds;
                var seconds = new Values { ["secondsRead"] = read, ["secondsDetect"] = detect, ["secondsWrite"] = write };
                var parameters = new Values { ["name"] = scope.Name, ["number"] = number, ["seconds"] = seconds, ["upTo"] = number - job.History };
                await transaction.RunAsync(Statements.Get("run-finish"), parameters, null, cancellation);
                await transaction.RunAsync(Statements.Get("runs-prune"), parameters, null, cancellation);
            });
    }

    private static string Settings(DetectionOptions detection)
    {
        var settings = new Values
        {
            ["method"] = detection.Method == DetectionMethod.Paper ? "paper" : "local",
            ["steps"] = detection.Steps,
            ["minSize"] = detection.LeastSize,
            ["resolution"] = detection.Resolution,
        };
        if (detection.Method == DetectionMethod.Local) (settings["level"], settings["revision"]) = (detection.Level, Format.LocalRevision);
        return Json.Write(settings);
    }

    private string Selection() => Json.Write(new Values
    {
        ["labels"] = job.Labels,
        ["types"] = job.Types,
        ["query"] = job.Query,
        ["params"] = job.Parameters,
        ["weight"] = job.Weight,
        ["key"] = job.Key,
        ["partitionBy"] = job.PartitionBy,
    });
}
