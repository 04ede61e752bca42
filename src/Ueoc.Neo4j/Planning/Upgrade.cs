using Ueoc.Core;
using Ueoc.Neo4j.Model;

namespace Ueoc.Neo4j.Planning;

/// <summary>
/// The guard against a failed import, for the run that replaces an earlier release's communities. That run may rightly remove most
/// memberships, so it counts those whose edges are gone instead.
/// </summary>
internal static class Upgrade
{
    /// <summary>Whether the stored communities may be those of an earlier local method, which this run replaces.</summary>
    public static bool IsDue(JobState state, DetectionOptions options) =>
        options.Method == DetectionMethod.Local
        && (state.Settings is { } stored ? stored is { Method: DetectionMethod.Local, Revision: 0 } : state.IsWriting);

    /// <summary>How many stored memberships today's graph still bears out: each community's, in proportion to its inner weight.</summary>
    public static long BorneOut(IReadOnlyList<StoredCommunity> stored, Graph graph)
    {
        var surviving = stored.Where(community => community.Nodes.Length > 0).ToList();
        var today = Cover.Of(graph, surviving.Select(community => community.Nodes)).Communities;
        return (long)Math.Round(surviving.Zip(today, (before, now) =>
        {
            double share = (now.Volume - now.Boundary) / (before.Measures.Volume - before.Measures.Boundary);
            return share < 1 ? Math.Min(before.Nodes.Length, share * before.Size) : before.Nodes.Length;
        }).Sum());
    }
}
