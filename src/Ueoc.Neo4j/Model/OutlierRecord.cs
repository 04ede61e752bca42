using Ueoc.Core;

namespace Ueoc.Neo4j.Model;

/// <summary>
/// The digests of a run's outliers, spelt as <see cref="MemberDigests"/> are. An outlier has nothing stored, so only this
/// tells it from a node that was added later.
/// </summary>
internal static class OutlierRecord
{
    // It is one property of the job's node, which every command reads.
    private const int MostOutliers = 25_000;
    private const int DigestLength = 8;

    /// <summary>Null if there are too many.</summary>
    public static string? Of(Cover cover, string job) => cover.Outliers.Skip(MostOutliers).Any()
        ? null
        : string.Concat(cover.Outliers.Select(node => MemberDigests.TextOf(job, cover.Graph.FullNameOf(node))).Order(StringComparer.Ordinal));

    /// <summary>Tells whether a node was no outlier of the last run, or is null if that cannot be told.</summary>
    /// <param name="state">The scope's state.</param>
    /// <param name="outliers">How many that run had. An earlier release leaves the record as it finds it.</param>
    /// <param name="graph">Today's graph, with its nodes named as they were then.</param>
    public static Predicate<int>? Lacks(JobState state, long? outliers, Graph graph)
    {
        if (outliers == 0) return _ => true;
        if (state.OutlierDigests is not { } record || MemberDigests.CountIn(record) != outliers) return null;
        var known = record.Chunk(DigestLength).Select(digest => new string(digest)).ToHashSet();
        return node => !known.Contains(MemberDigests.TextOf(state.Scope.Job, graph.FullNameOf(node)));
    }
}
