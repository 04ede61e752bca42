using Ueoc.Core;
using Ueoc.Neo4j.Bolt;
using Ueoc.Neo4j.Model;

namespace Ueoc.Neo4j.Store;

/// <summary>Brings formats 1 to 3 to today's. They did not record what they had written, so that is inferred when a job is read.</summary>
internal static class Migration
{
    private const long TreeFormat = 2;

    /// <summary>What those formats kept on a job's node, and today's does not.</summary>
    public static readonly string[] DroppedProperties = ["receipt", "receiptIds"];

    public static Footprint FootprintOf(Values job, JobOptions? selection)
    {
        if (job.Text("state") is not (Format.Ready or Format.Writing)) return Footprint.Nothing;

        // The release that added the evidence also counted the relationships, once its write was complete.
        var properties = Footprint.Of(
            isPartition: job.ContainsKey("partition"),
            isTree: job.Integer("formatVersion") == TreeFormat || job.GetValueOrDefault("tree") is true,
            hasCaptions: selection?.Captions.Count > 0,
            hasEvidence: job.ContainsKey("relationships") || job.Text("state") == Format.Writing);
        return properties with
        {
            NodeProperties = [.. job.List<string>("nodeProperties")],
            SharedLabels = job.ContainsKey("sharedLabels") ? [.. job.List<string>("sharedLabels")] : [Format.SharedLabel],
        };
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
}
