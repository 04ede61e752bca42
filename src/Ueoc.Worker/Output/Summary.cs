using Ueoc.Core;
using Ueoc.Neo4j;

namespace Ueoc.Worker.Output;

/// <summary>A result as JSON for programs, and as sentences for people.</summary>
internal static class Summary
{
    private const int MostNamed = 3;

    public static Values Of(
        CoverSummary cover,
        PhaseSeconds? seconds = null,
        Changes? changes = null,
        CoverLevels? levels = null,
        double? lostShare = null,
        IReadOnlyList<LevelSummary>? byLevel = null)
    {
        var summary = Map(cover.Named);
        if (cover.NonMembers > 0) summary["nonMembers"] = cover.NonMembers;
        if (seconds is var (read, detect, write))
            summary["seconds"] = Map([("read", Math.Round(read, 4)), ("detect", Math.Round(detect, 4)), ("write", Math.Round(write, 4))]);
        if (changes is not null) summary["changes"] = Map(Named(changes));
        if (levels is var (chosen, coarsest, finest))
            summary["levels"] = Map<int?>([("chosen", chosen), ("coarsest", coarsest), ("finest", finest)]);
        if (byLevel is { Count: > 0 }) summary["byLevel"] = byLevel.Select(Of);
        if (lostShare is not null) summary["lostShare"] = lostShare;
        return summary;
    }

    public static Values Of(RunResult run, JobOptions job, bool isFinished)
    {
        var summary = Of(run.Cover, run.Seconds, run.Changes, run.Levels, run.LostShare, run.ByLevel);
        summary["finished"] = isFinished;
        summary["skipped"] = Map([("nodes", run.NodesSkipped), ("memberships", run.MembershipsSkipped)]);
        summary["retired"] = Map([("communities", run.Retired.Communities), ("memberships", run.Retired.Memberships)]);
        if (job.WriteProperty is not null) summary["propertiesWritten"] = run.PropertiesWritten;
        if (job.WriteProperty is not null) summary["propertiesLeft"] = run.PropertiesLeft;
        return summary.WithPhases(run.DetectSeconds);
    }

    public static Values WithPhases(this Values summary, IReadOnlyDictionary<string, double> seconds)
    {
        summary["detectSeconds"] = Map([.. seconds.Select(phase => (phase.Key, Math.Round(phase.Value, 4)))]);
        return summary;
    }

    public static Values With(this Values summary, GraphFindings findings)
    {
        if (findings.LeftOut is var (nodes, largest)) summary["leftOut"] = new Values { ["nodes"] = nodes, ["largest"] = largest.Select(Of) };
        if (findings.Types.Count > 0) summary["types"] = findings.Types.Select(Of);
        return summary;
    }

    public static Values Of(Hub hub) => new() { ["node"] = hub.Node, ["label"] = hub.Label, ["caption"] = hub.Caption, ["edges"] = hub.Edges };

    public static Values Of(TypeSummary type) => new()
    {
        ["type"] = type.Type,
        ["edges"] = type.Edges,
        ["inside"] = type.Inside,
        ["between"] = type.Between,
        ["ratio"] = type.Ratio is { } ratio ? Math.Round(ratio, 2) : null,
    };

    /// <summary>A recorded run, under the names that its node has in the database.</summary>
    public static Values Of(RunRecord run)
    {
        var ((cover, changes, seconds), events) = (run.Result, run.Events);
        var map = Map<object>([("job", run.Job), ("scope", run.Name), ("number", run.Number)]);
        if (run.Partition is not null) map["partition"] = run.Partition;
        (map["startedAt"], map["finishedAt"]) = (run.StartedAt.ToUnixTimeMilliseconds(), run.FinishedAt.ToUnixTimeMilliseconds());
        (map["secondsRead"], map["secondsDetect"], map["secondsWrite"]) = (seconds.Read, seconds.Detect, seconds.Write);
        foreach (var (name, value) in Map(cover.Named).Concat(Map(Named(changes)))) map[name] = value;
        map["nodesSkipped"] = run.Result.NodesSkipped;
        map["membershipsSkipped"] = run.Result.MembershipsSkipped;
        (map["born"], map["grew"], map["shrank"]) = (events.Born, events.Grew, events.Shrank);
        (map["split"], map["merged"], map["dissolved"]) = (events.Split, events.Merged, events.Dissolved);
        (map["bornFrom"], map["dissolvedInto"], map["lostShare"]) = (events.BornFrom, events.DissolvedInto, run.Result.LostShare);
        if (events.DissolvedCaptions.Count > 0) map["dissolvedCaptions"] = events.DissolvedCaptions;
        return map;
    }

    public static void Write(OutputFile? file, Values summary)
    {
        file?.Writer.WriteLine(Json.Write(summary, indented: true));
        file?.Finish();
    }

    public static string Describe(CoverSummary cover, CoverLevels? levels, double? lostShare, IReadOnlyList<LevelSummary> byLevel) =>
        $"{cover.Nodes:N0} nodes, {cover.Edges:N0} edges: {cover.Communities:N0} communities, "
            + $"{cover.OverlappingNodes:N0} overlapping nodes, {cover.Outliers:N0} outliers; "
            + $"AC {cover.AverageConductance:0.000}, EQ {cover.ExtendedModularity:0.000}."
            + (byLevel.Count > 0 && levels is not null ? Describe(levels, byLevel) : Describe(levels))
            + (lostShare > 0 ? $" {100 * lostShare:0.0#}% of the earlier memberships are lost." : "");

    /// <summary>A line for each level under a heading, or nothing if there is no tree.</summary>
    public static IEnumerable<string> Describe(IReadOnlyList<LevelSummary> byLevel) => byLevel.Count == 0 ? [] : TextTable.Lines(
        ["Level", "Communities", "Significant", "Median size", "Largest", "Tagged", "AC", "EQ"],
        byLevel.Select(level => (object?[])
        [
            level.Level, $"{level.Cover.Communities:N0}", $"{level.Cover.SignificantCommunities:N0}", $"{level.MedianSize:#,0.#}",
            $"{level.LargestSize:N0}", $"{100 * level.TaggedShare:0.#}%",
            $"{level.Cover.AverageConductance:0.000}", $"{level.Cover.ExtendedModularity:0.000}",
        ]));

    /// <summary>A line on the hubs that were left out, and a table of the types if there are several.</summary>
    public static IEnumerable<string> Describe(GraphFindings findings)
    {
        string[] hubs = findings.LeftOut is { Nodes: > 0 } leftOut ? [Describe(leftOut)] : [];
        var rows = findings.Types.Select(type => (object?[])
            [Wording.Printable(type.Type), $"{type.Edges:N0}", $"{type.Inside:N0}", $"{type.Between:N0}", $"{type.Ratio:#,0.0}"]);
        return findings.Types.Count == 0 ? hubs : hubs.Concat(TextTable.Lines(["Type", "Edges", "Inside", "Between", "Times likelier inside"], rows));
    }

    public static string Describe(LeftOut leftOut) =>
        $"--max-degree leaves out {Wording.Count(leftOut.Nodes, "node")}: "
        + string.Join(", ", leftOut.Largest.Take(MostNamed).Select(hub => hub.Describe()))
        + (leftOut.Nodes > MostNamed ? " and smaller ones." : ".");

    public static string Describe(Changes changes) =>
        $"communities {changes.CommunitiesCreated:N0} created, {changes.CommunitiesUpdated:N0} updated, {changes.CommunitiesRemoved:N0} removed; "
        + $"memberships {changes.MembershipsAdded:N0} added, {changes.MembershipsUpdated:N0} updated, {changes.MembershipsRemoved:N0} removed.";

    private static Values Of(LevelSummary level) => new()
    {
        ["level"] = level.Level,
        ["communities"] = level.Cover.Communities,
        ["significantCommunities"] = level.Cover.SignificantCommunities,
        ["medianSize"] = level.MedianSize,
        ["largestSize"] = level.LargestSize,
        ["taggedShare"] = level.TaggedShare,
        ["averageConductance"] = level.Cover.AverageConductance,
        ["extendedModularity"] = level.Cover.ExtendedModularity,
    };

    private static string Describe(CoverLevels? levels) => levels switch
    {
        { Coarsest: 0, Finest: 0 } => " Level 0 is the only one.",
        { Finest: { } finest } => $" This is level {finest}, the finest.",
        { Coarsest: { } coarsest } => $" This is level {coarsest}, the coarsest.",
        { Chosen: not 0 } => $" This is level {levels.Chosen}.",
        _ => "",
    };

    private static string Describe(CoverLevels levels, IReadOnlyList<LevelSummary> byLevel) => (byLevel[0].Level, byLevel[^1].Level) switch
    {
        var (top, bottom) when top >= bottom => $" Level {levels.Chosen} is the only one.",
        var (top, bottom) => $" The communities are of levels {top} to {bottom}; the other figures are level {levels.Chosen}'s.",
    };

    private static (string Name, long Count)[] Named(Changes changes) =>
    [
        ("communitiesCreated", changes.CommunitiesCreated),
        ("communitiesUpdated", changes.CommunitiesUpdated),
        ("communitiesRemoved", changes.CommunitiesRemoved),
        ("membershipsAdded", changes.MembershipsAdded),
        ("membershipsUpdated", changes.MembershipsUpdated),
        ("membershipsRemoved", changes.MembershipsRemoved),
    ];

    private static Values Map<T>((string Name, T Value)[] entries)
    {
        var map = new Values();
        foreach (var (name, value) in entries) map[name] = value;
        return map;
    }
}
