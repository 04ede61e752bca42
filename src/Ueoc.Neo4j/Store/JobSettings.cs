using Ueoc.Core;
using Ueoc.Neo4j.Model;

namespace Ueoc.Neo4j.Store;

/// <summary>The two properties of a job's node that hold JSON: the method's settings and the selection.</summary>
internal static class JobSettings
{
    public static string Write(MethodSettings method)
    {
        var settings = new Values
        {
            ["method"] = method.Method == DetectionMethod.Paper ? "paper" : "local",
            ["steps"] = method.Steps,
            ["minSize"] = method.MinSize,
            ["resolution"] = method.Resolution,
        };
        if (method.Method == DetectionMethod.Local) (settings["level"], settings["revision"]) = (method.Level, method.Revision);
        if (method.MaxSize is not null) settings["maxSize"] = method.MaxSize;
        if (method.MinStrength is not null) settings["minStrength"] = method.MinStrength;
        if (method.Levels is not null) settings["levels"] = $"{method.Levels}";
        if (method.Keep != Keep.Distinct) settings["keep"] = method.Keep == Keep.All ? "all" : "significant";
        if (method.LeafSize is not null) settings["leafSize"] = (long)method.LeafSize;
        return Json.Write(settings);
    }

    public static MethodSettings? ReadMethod(string? text) => text is null || Json.Parse(text) is not Values stored ? null : new(
        stored.Text("method") == "local" ? DetectionMethod.Local : DetectionMethod.Paper,
        stored.Integer("steps"),
        stored.Integer("minSize"),
        stored.Number("resolution"),
        stored.Integer("level"),
        stored.Integer("revision"))
    {
        Keep = Enum.TryParse<Keep>(stored.Text("keep"), ignoreCase: true, out var keep) ? keep : Keep.Distinct,
        LeafSize = (int?)(stored.GetValueOrDefault("leafSize") as long?),
        MaxSize = stored.GetValueOrDefault("maxSize") as long?,
        MinStrength = NumberOrNull(stored, "minStrength"),
        Levels = LevelRange.TryParse(stored.Text("levels") ?? "", out var levels) ? levels : null,
    };

    public static string WriteSelection(JobOptions job) => Json.Write(new Values
    {
        ["labels"] = job.Labels,
        ["types"] = job.Types,
        ["query"] = job.Query,
        ["params"] = job.Parameters,
        ["weight"] = job.Weight,
        ["key"] = job.Key,
        ["keys"] = job.Keys,
        ["captions"] = job.Captions,
        ["partitionBy"] = job.PartitionBy,
        ["members"] = job.Rules.Members,
        ["maxDegree"] = job.Rules.MaxDegreeEntries,
        ["typeWeight"] = job.Rules.TypeWeightEntries,
        ["minWeight"] = job.Rules.MinWeight,
    });

    public static JobOptions? ReadSelection(string job, string? text) => text is null || Json.Parse(text) is not Values stored ? null : new()
    {
        Name = job,
        Labels = [.. stored.List<string>("labels")],
        Types = [.. stored.List<string>("types")],
        Query = stored.Text("query"),
        Parameters = stored.Map("params") ?? [],
        Weight = stored.Text("weight"),
        Key = stored.Text("key"),
        Keys = [.. stored.List<string>("keys")],
        Captions = [.. stored.List<string>("captions")],
        PartitionBy = stored.Text("partitionBy"),
        Rules = new GraphRules { Members = [.. stored.List<string>("members")], MinWeight = NumberOrNull(stored, "minWeight") }
            .WithMaxDegrees(stored.List<string>("maxDegree"))
            .WithTypeWeights(stored.List<string>("typeWeight")),
    };

    private static double? NumberOrNull(Values stored, string key) => stored.GetValueOrDefault(key) is null ? null : stored.Number(key);
}
