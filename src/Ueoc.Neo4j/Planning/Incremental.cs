using Ueoc.Core;
using Ueoc.Neo4j.Model;

namespace Ueoc.Neo4j.Planning;

/// <summary>Finds what changed without a copy of the old graph: a node's stored strength no longer matches its edges.</summary>
internal static class Incremental
{
    // A community whose volume changed by more than this share is unfolded anew.
    private const double Reshaping = 0.25;

    public static Cover Detect(
        Graph graph,
        IReadOnlyList<StoredCommunity> stored,
        bool sameGraph,
        DetectionOptions options,
        IProgress<DetectionProgress>? progress,
        CancellationToken cancellation)
    {
        // In the order of a detection, so that ties for a node's primary community fall as they did.
        var surviving = stored
            .Where(community => community.Nodes.Length > 0)
            .OrderBy(community => community.Nodes, Comparer<int[]>.Create(Communities.LargestFirst))
            .ToList();
        var previous = Cover.Of(graph, surviving.Select(community => community.Nodes));
        bool[] changed = new bool[graph.NodeCount];
        foreach (var (before, now) in surviving.Zip(previous.Communities))
        {
            // Edges that come and go inside a community leave its members' strengths as they were.
            bool reshaped = !(Math.Abs(now.Volume - before.Measures.Volume) <= Reshaping * before.Measures.Volume);
            foreach (var member in before.Members.Where(member => member.Node >= 0))
            {
                changed[member.Node] |= reshaped || !(Math.Abs(member.Strength - now.StrengthOf[Array.BinarySearch(now.Nodes, member.Node)]) < 1e-9);
            }
        }

        if (sameGraph && !changed.Contains(true) && stored.All(community => community.Nodes.Length == community.Measures.Size)) return previous;
        for (int node = 0; node < changed.Length; node++) changed[node] |= previous.PrimaryOf(node) < 0;
        return Communities.Update(previous, changed, options, progress, cancellation);
    }
}
