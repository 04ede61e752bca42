using Ueoc.Core;
using Ueoc.Neo4j.Model;

namespace Ueoc.Neo4j.Planning;

/// <summary>The guard against losing most of a job's memberships, as a failed import upstream would.</summary>
internal static class MassRemoval
{
    /// <summary>Why a run needs force, if it does.</summary>
    /// <param name="name">The job or partition.</param>
    /// <param name="removed">The memberships that it would remove.</param>
    /// <param name="stored">Those that there are.</param>
    /// <param name="hasShrunk">Whether the graph has lost their nodes or edges.</param>
    public static DatabaseException? Objection(string name, long removed, long stored, bool hasShrunk = true)
    {
        if (!IsMost(removed, stored)) return null;
        string remedy = hasShrunk
            ? "Check that the import upstream is complete, or give --force."
            : "The graph has not shrunk, so the settings or its communities have changed. Give --force to accept that.";
        return new DatabaseException(
            $"This run would remove {removed} of the {stored} memberships of the job {Wording.Quote(name)}, "
            + $"so it stopped and changed nothing. {remedy}");
    }

    public static bool IsMost(long part, long whole) => part * 2 > whole;

    /// <summary>Whether the stored members have lost over a quarter of their edges, by weight.</summary>
    public static bool HasShrunk(IReadOnlyList<StoredCommunity> stored, Graph graph) =>
        4 * Today(stored, graph).Sum(pair => pair.Now.Volume) < 3 * stored.Sum(community => community.Measures.Volume);

    /// <summary>
    /// How many stored memberships today's graph still bears out: each community's, in proportion to its inner weight.
    /// </summary>
    public static long BorneOut(IReadOnlyList<StoredCommunity> stored, Graph graph) =>
        (long)Math.Round(Today(stored, graph).Sum(pair => BorneOut(pair.Before, pair.Now)));

    private static double BorneOut(StoredCommunity before, Community now)
    {
        double share = (now.Volume - now.Boundary) / (before.Measures.Volume - before.Measures.Boundary);
        return share < 1 ? Math.Min(before.Nodes.Length, share * before.Size) : before.Nodes.Length;
    }

    private static IEnumerable<(StoredCommunity Before, Community Now)> Today(IReadOnlyList<StoredCommunity> stored, Graph graph)
    {
        var surviving = stored.Where(community => community.Nodes.Length > 0).ToList();
        return surviving.Zip(Cover.Of(graph, surviving.Select(community => community.Nodes)).Communities);
    }
}
