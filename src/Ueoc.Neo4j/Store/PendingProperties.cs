using Ueoc.Core;
using Ueoc.Neo4j.Model;

namespace Ueoc.Neo4j.Store;

/// <summary>A <see cref="PendingWrite"/> as properties of its job's node. Those can hold lists, so pairs lie flat.</summary>
internal static class PendingProperties
{
    public static readonly string[] Names =
    [
        "pendingCover", "pendingIds", "pendingSettings", "pendingSuccessors", "pendingChanges",
        "pendingGraph", "pendingMoves", "pendingPlaces", "pendingOrigins",
    ];

    public static Values Of(Changes committed) => new() { ["pendingChanges"] = committed.Named.Select(count => count.Count).ToArray() };

    /// <summary>With null it removes them all.</summary>
    public static void Add(Values node, PendingWrite? pending)
    {
        foreach (string name in Names) node[name] = null;
        if (pending is null) return;
        node["pendingCover"] = pending.Digest;
        node["pendingIds"] = pending.Ids;
        node["pendingSettings"] = JobProperties.TextOf(pending.Options);
        node["pendingSuccessors"] = pending.Successors.SelectMany(pair => (long[])[pair.Key, pair.Value]).ToArray();
        if (pending.Journal is not { } journal) return;

        // The bits of a node's number are inverted if it leaves.
        node["pendingGraph"] = journal.GraphDigest;
        node["pendingMoves"] = journal.Moves.SelectMany(move => (long[])[move.Community, move.Joined ? move.Node : ~move.Node]).ToArray();
        node["pendingPlaces"] = journal.Places.SelectMany(place => (long[])[place.Level, place.Parent]).ToArray();
        node["pendingOrigins"] = journal.Origins;
    }

    public static PendingWrite? Read(Values node, string job)
    {
        if (node.Text("pendingCover") is not { } digest) return null;
        return new PendingWrite(digest, [.. node.List<long>("pendingIds")])
        {
            Options = JobProperties.OptionsOf(job, node.Text("pendingSettings")),
            Journal = node.Text("pendingGraph") is { } graph ? JournalOf(node, graph) : null,
            Successors = Pairs(node, "pendingSuccessors").ToDictionary(),
            Changes = node.List<long>("pendingChanges").ToArray() is { Length: 6 } counts
                ? new Changes(counts[0], counts[1], counts[2], counts[3], counts[4], counts[5])
                : Changes.None,
        };
    }

    private static Journal JournalOf(Values node, string graph) =>
        new(graph, Pairs(node, "pendingMoves").Select(move => (move.First, (int)Math.Max(move.Second, ~move.Second), move.Second >= 0)))
        {
            Places = [.. Pairs(node, "pendingPlaces")],
            Origins = [.. node.List<string>("pendingOrigins")],
        };

    private static IEnumerable<(long First, long Second)> Pairs(Values node, string name) =>
        node.List<long>(name).Chunk(2).Select(pair => (pair[0], pair[^1]));
}
