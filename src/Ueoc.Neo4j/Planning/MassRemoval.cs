using Ueoc.Core;
using Ueoc.Neo4j.Model;

namespace Ueoc.Neo4j.Planning;

/// <summary>The guard against losing most of a job's memberships, as a failed import upstream would.</summary>
internal static class MassRemoval
{
    private const string CheckImport = "Check that the import upstream is complete, or give --force.";

    /// <summary>The likely reason why memberships would be removed.</summary>
    public enum Cause
    {
        /// <summary>The graph has lost their nodes or edges.</summary>
        Shrunk,

        /// <summary>Their nodes are gone, and the job has no key by which to know them again.</summary>
        NoKey,

        /// <summary>The graph is there, but is divided in another way.</summary>
        OtherCommunities,
    }

    /// <summary>Why a run needs force, if it does.</summary>
    /// <param name="name">The job or partition.</param>
    /// <param name="removed">The memberships that it would remove.</param>
    /// <param name="stored">Those that there are.</param>
    /// <param name="cause">Why it would.</param>
    public static DatabaseException? Objection(string name, long removed, long stored, Cause cause = Cause.Shrunk)
    {
        if (!IsMost(removed, stored)) return null;
        string remedy = cause switch
        {
            Cause.Shrunk => CheckImport,
            Cause.NoKey => $"{CheckImport} If you delete and reload your data, a --key would carry the communities' ids over.",
            _ => "The graph has not shrunk, so the settings or its communities have changed. Give --force to accept that.",
        };
        return new DatabaseException(
            $"This run would remove {removed} of the {stored} memberships of the job {Wording.Quote(name)}, "
            + $"so it stopped and changed nothing. {remedy}");
    }

    /// <summary>
    /// Why a run on reloaded data needs force, if it does. An import may bring all nodes before the edges, and most
    /// memberships would outlast half of those. So here the edges are counted.
    /// </summary>
    public static DatabaseException? ObjectionAfterReload(string name, long edges, long lastEdges)
    {
        if (!HasShrunk(edges, lastEdges)) return null;
        return new DatabaseException(
            $"The data of the job {Wording.Quote(name)} has been loaded again, with only {edges} edges "
            + $"where the last run saw {lastEdges}. So this run stopped and changed nothing. {CheckImport}");
    }

    public static bool IsMost(long part, long whole) => part * 2 > whole;

    /// <summary>Whether the stored members have lost over a quarter of their edges, by weight.</summary>
    public static bool HasShrunk(IReadOnlyList<StoredCommunity> stored, Graph graph) =>
        HasShrunk(Today(stored, graph).Sum(pair => pair.Now.Volume), stored.Sum(community => community.Measures.Volume));

    /// <summary>
    /// How many stored memberships today's graph still bears out: each community's, in proportion to its inner weight.
    /// </summary>
    public static long BorneOut(IReadOnlyList<StoredCommunity> stored, Graph graph) =>
        (long)Math.Round(Today(stored, graph).Sum(pair => BorneOut(pair.Before, pair.Now)));

    private static bool HasShrunk(double now, double before) => 4 * now < 3 * before;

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
