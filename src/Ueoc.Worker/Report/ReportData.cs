using System.Text.Json.Nodes;
using Ueoc.Core;
using Ueoc.Worker.Output;

namespace Ueoc.Worker.Report;

/// <summary>All that the page is told. page/types.d.ts describes each key, and the rows that are lists of several types.</summary>
internal sealed record ReportData(
    List<PartData> Parts,
    List<JsonArray> Communities,
    byte[] Members,
    JsonArray Names,
    JsonArray Labels,
    JsonArray Captions,
    JsonArray[] Kinds,
    byte[] KindOfNodes,
    int EdgeCount,
    byte[] Edges,
    byte[] Weights,
    byte[] Counts,
    byte[] Stored,
    byte[] Added,
    byte[] Corrections)
{
    public string Title { get; init; } = "";

    public string? Job { get; init; }

    public CoverSummary Summary { get; init; } = CoverSummary.Nothing;

    public long NodesToday { get; init; }

    public bool HasChanged { get; init; }

    public long LastId { get; init; }

    public IReadOnlyList<string> SelectedLabels { get; init; } = [];

    public string? PartitionProperty { get; init; }

    public IReadOnlyList<string> KeyProperties { get; init; } = [];

    public IReadOnlyList<string> CaptionProperties { get; init; } = [];

    public bool IsTree { get; init; }

    public string[] Verdict { get; init; } = [];

    public LevelData[] Levels { get; init; } = [];

    public JsonArray[] LeftOut { get; init; } = [];

    public TypeJson[] Types { get; init; } = [];

    public bool HasMinStrength { get; init; }

    public string[] Caveats { get; init; } = [];

    public List<StepData> Steps { get; init; } = [];

    public JsonArray[] Gone { get; init; } = [];
}

internal sealed record PartData(string? Partition, int Nodes, int Communities, bool KnowsAdded, int MainLevel);

internal sealed record LevelData(int Level, CoverSummary Summary, string[] Verdict, double MedianSize, int LargestSize, double TaggedShare);

internal sealed record StepData(long Number, long? FinishedAt, double? LostShare, long Added, long Removed, Turnover? Events);

/// <summary>The page's scripts by the names under which they import each other.</summary>
internal sealed record ImportMap(Dictionary<string, string> Imports);
