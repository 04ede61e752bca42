using System.Text.Json.Serialization;
using Ueoc.Core;
using Ueoc.Neo4j;
using static System.Text.Json.Serialization.JsonIgnoreCondition;

namespace Ueoc.Worker.Output;

/// <summary>What <c>--summary</c> writes after a cover's own figures. A key that does not apply is left out.</summary>
internal sealed record Summary([property: JsonIgnore] CoverSummary Cover)
{
    [JsonIgnore(Condition = WhenWritingDefault)]
    public long NonMembers => Cover.NonMembers;

    [JsonIgnore(Condition = WhenWritingNull)]
    public PhaseSeconds? Seconds { get; init => field = value is var (read, detect, write) ? new(Short(read), Short(detect), Short(write)) : null; }

    [JsonIgnore(Condition = WhenWritingNull)]
    public Changes? Changes { get; init; }

    [JsonIgnore(Condition = WhenWritingNull)]
    public CoverLevels? Levels { get; init; }

    [JsonIgnore(Condition = WhenWritingNull)]
    public LevelJson[]? ByLevel { get; init; }

    [JsonIgnore(Condition = WhenWritingNull)]
    public double? LostShare { get; init; }

    [JsonIgnore(Condition = WhenWritingNull)]
    public bool? Finished { get; init; }

    [JsonIgnore(Condition = WhenWritingNull)]
    public SkippedJson? Skipped { get; init; }

    [JsonIgnore(Condition = WhenWritingNull)]
    public UsersWork? Retired { get; init; }

    [JsonIgnore(Condition = WhenWritingNull)]
    public long? PropertiesWritten { get; init; }

    [JsonIgnore(Condition = WhenWritingNull)]
    public long? PropertiesLeft { get; init; }

    [JsonIgnore(Condition = WhenWritingNull)]
    public Dictionary<string, double>? DetectSeconds { get; init; }

    [JsonIgnore(Condition = WhenWritingNull)]
    public LeftOut? LeftOut { get; init; }

    [JsonIgnore(Condition = WhenWritingNull)]
    public TypeJson[]? Types { get; init; }

    [JsonIgnore(Condition = WhenWritingNull)]
    public double? OverlappingNmi { get; init; }

    [JsonIgnore(Condition = WhenWritingNull)]
    public double? F1 { get; init; }

    /// <summary>Of a detection, whether or not it was stored.</summary>
    public static Summary Of(RunResult run, GraphFindings findings) => new(run.Cover)
    {
        Seconds = run.Phases,
        Levels = run.Levels,
        ByLevel = run.ByLevel.Count > 0 ? [.. run.ByLevel.Select(LevelJson.Of)] : null,
        LostShare = run.LostShare,
        DetectSeconds = run.DetectSeconds.ToDictionary(phase => phase.Key, phase => Short(phase.Value)),
        LeftOut = findings.LeftOut,
        Types = findings.Types.Count > 0 ? [.. findings.Types.Select(TypeJson.Of)] : null,
    };

    public static Summary Of(RunResult run, GraphFindings findings, JobOptions job, bool isFinished) => Of(run, findings) with
    {
        Changes = run.Changes,
        Finished = isFinished,
        Skipped = new SkippedJson(run.NodesSkipped, run.MembershipsSkipped),
        Retired = run.Retired,
        PropertiesWritten = job.WriteProperty is null ? null : run.PropertiesWritten,
        PropertiesLeft = job.WriteProperty is null ? null : run.PropertiesLeft,
    };

    public void WriteTo(OutputFile? file)
    {
        file?.Writer.WriteLine(Json.Indented(Cover, this));
        file?.Finish();
    }

    private static double Short(double seconds) => Math.Round(seconds, 4);
}

internal sealed record SkippedJson(long Nodes, long Memberships);

internal sealed record TypeJson(string Type, long Edges, long Inside, long Between, double? Ratio)
{
    public static TypeJson Of(TypeSummary own) =>
        new(own.Type, own.Edges, own.Inside, own.Between, own.Ratio is { } ratio ? Math.Round(ratio, 2) : null);
}

internal sealed record LevelJson(
    int Level,
    long Communities,
    long? SignificantCommunities,
    double MedianSize,
    int LargestSize,
    double TaggedShare,
    double AverageConductance,
    double ExtendedModularity)
{
    public static LevelJson Of(LevelSummary own) => new(
        own.Level,
        own.Cover.Communities,
        own.Cover.SignificantCommunities,
        own.MedianSize,
        own.LargestSize,
        own.TaggedShare,
        own.Cover.AverageConductance,
        own.Cover.ExtendedModularity);
}
