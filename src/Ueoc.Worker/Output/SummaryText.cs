using Ueoc.Core;
using Ueoc.Neo4j;

namespace Ueoc.Worker.Output;

/// <summary>A result as sentences for people.</summary>
internal static class SummaryText
{
    private const int MostNamed = 3;

    public static IEnumerable<string> Describe(RunResult run, GraphFindings findings)
    {
        var cover = run.Cover;
        string headline = $"{Wording.Count(cover.Nodes, "node")}, {Wording.Count(cover.Edges, "edge")}: "
            + $"{Wording.Count(cover.Communities, "community")}, {Wording.Count(cover.OverlappingNodes, "overlapping node")}, "
            + $"{Wording.Count(cover.Outliers, "outlier")}; "
            + $"AC {cover.AverageConductance:0.000}, EQ {cover.ExtendedModularity:0.000}."
            + (run is { ByLevel.Count: > 0, Levels: { } levels } ? Describe(levels, run.ByLevel) : Describe(run.Levels))
            + (run.LostShare > 0 ? $" {100 * run.LostShare:0.0#}% of the earlier memberships are lost." : "");
        return [headline, .. Describe(run.ByLevel), .. Describe(findings)];
    }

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
}
