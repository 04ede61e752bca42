using Ueoc.Core;
using Ueoc.Core.Graphs;

namespace Ueoc.Neo4j.Model;

/// <summary>The record of a run's outliers. An outlier has nothing stored, so only this tells it from a node that was added later.</summary>
internal static class OutlierRecord
{
    // It is one property of the job's node, which every command reads.
    private const int MostOutliers = 25_000;

    /// <summary>Null if there are too many.</summary>
    public static string? Of(Cover cover, NodeDigests digests) =>
        cover.Outliers.Skip(MostOutliers).Any() ? null : digests.RecordOf([.. cover.Outliers]);

    /// <summary>Tells whether a node was no outlier of the last run, or is null if that cannot be told.</summary>
    /// <param name="input">The scope, with its nodes named as they were then.</param>
    /// <param name="outliers">How many that run had. A record of another number is older than that run.</param>
    public static Predicate<int>? Lacks(ScopeInput input, long? outliers)
    {
        if (outliers == 0) return _ => true;
        if (input.State.OutlierDigests is not { } record || NodeDigests.CountIn(record) != outliers) return null;
        var known = new Lazy<int[]>(() => input.Digests.NodesIn(record));
        return node => Array.BinarySearch(known.Value, node) < 0;
    }
}
