using Ueoc.Core;
using Ueoc.Neo4j.Bolt;
using Ueoc.Neo4j.Model;

namespace Ueoc.Neo4j.Store;

/// <summary>Brings formats 1 to 3 to today's: in memory when a job is opened, and in the database with its next write.</summary>
internal static class Migration
{
    private const long TreeFormat = 2;

    /// <summary>What those formats kept on a job's node, and today's does not.</summary>
    public static readonly string[] DroppedProperties = ["receipt", "receiptIds", "selection"];

    /// <summary>A job's node as today's format would have it.</summary>
    public static Values Migrated(Values stored)
    {
        var job = Values.Of(stored.Select(property => (property.Key, property.Value)));
        var method = MapIn(stored, "settings");
        var options = MapIn(stored, "selection") is { } selection ? OptionsOf(stored, selection, method ?? []) : null;
        job["settings"] = JobProperties.TextOf(options);

        // The paper's method has never changed, and had no revision.
        job["revision"] = method?.Text("method") == "paper" ? DetectionOptions.Revision : method?.Integer("revision");

        // A clean that was interrupted has removed the method's settings, and left the digests.
        if (method is null) (job["graphDigest"], job["componentDigests"]) = (null, null);
        JobProperties.AddFootprint(job, FootprintOf(stored, options));
        return job;
    }

    /// <summary>Those formats left captions on retired communities. They go in the transaction that gives a scope today's format.</summary>
    public static async Task WriteAsync(ITransaction transaction, Batch batch, CancellationToken cancellation)
    {
        Scope[] scopes =
        [
            .. batch.Slices.Where(slice => slice is { Opens: true, Update.Before: { IsMigrated: true, Written.HasCaptions: true } })
                .Select(slice => slice.Update.Scope),
        ];
        if (scopes.Length == 0) return;
        var parameters = new Values
        {
            ["job"] = scopes[0].Job,
            ["partitions"] = scopes.Select(scope => scope.Partition).OfType<object>().ToArray(),
            ["unpartitioned"] = scopes.Any(scope => scope.Partition is null),
        };
        await transaction.RunAsync(Statements.Get("retired-uncaption"), parameters, null, cancellation);
    }

    private static Values? MapIn(Values job, string property) => JsonValues.Parse(job.Text(property) ?? "") as Values;

    /// <summary>They kept the selection and the method apart, with their defaults filled in, and the rest only by its effects.</summary>
    private static JobOptions OptionsOf(Values job, Values selection, Values method)
    {
        var texts = selection.Concat(method).Where(setting => setting.Value is not (null or Values) && setting.Key != "key").ToDictionary(
            setting => setting.Key switch { "keys" => "key", "captions" => "caption", var key => key },
            setting => (setting.Value as List<object?> ?? [setting.Value]).Select(JsonValues.Text).ToArray());
        if (selection.Text("key") is { } key) texts["key"] = [.. texts.GetValueOrDefault("key", []), $"={key}"];
        if (texts.ContainsKey("levels")) texts.Remove("level");

        var options = JobSettings.All.FromStored(texts);
        var withoutMinimum = options.Detection with { MinSize = null };
        string label = SharedLabelsOf(job).LastOrDefault(JobOptions.NoLabel);
        return options with
        {
            Parameters = selection.Map("params") ?? [],
            Detection = withoutMinimum.SmallestCommunity == options.Detection.SmallestCommunity ? withoutMinimum : options.Detection,
            WriteProperty = job.List<string>("nodeProperties").LastOrDefault(),
            GivenLabel = label == Format.SharedLabel ? null : label,
        };
    }

    /// <summary>They did not record what they had written, so that is inferred.</summary>
    private static Footprint FootprintOf(Values job, JobOptions? options)
    {
        if (job.Text("state") is not (Format.Ready or Format.Writing)) return Footprint.Nothing;

        // The release that added the evidence also counted the relationships, once its write was complete.
        var properties = Footprint.Of(
            isPartition: job.ContainsKey("partition"),
            isTree: job.Integer("formatVersion") == TreeFormat || job.GetValueOrDefault("tree") is true,
            hasCaptions: options?.Captions.Count > 0,
            hasEvidence: job.ContainsKey("relationships") || job.Text("state") == Format.Writing);
        return properties with { NodeProperties = [.. job.List<string>("nodeProperties")], SharedLabels = SharedLabelsOf(job) };
    }

    private static string[] SharedLabelsOf(Values job) =>
        job.ContainsKey("sharedLabels") ? [.. job.List<string>("sharedLabels")] : [Format.SharedLabel];
}
