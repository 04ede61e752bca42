using Ueoc.Core.Covers;
using Ueoc.Core.Graphs;

namespace Ueoc.Core.Explaining;

/// <summary>Looks for a large community that would fall apart without its hubs, as one around a placeholder does.</summary>
internal static class HubCheck
{
    private const int MostChecked = 10, LeastSize = 100;

    // A hub has at least this many edges inside, and so many times as many as the median member.
    private const int LeastEdges = 50, TimesMedian = 10;

    /// <summary>The largest hub of the largest such community, and that community's size.</summary>
    public static (Hub Hub, int Size)? Find(Cover cover)
    {
        foreach (var community in cover.Communities.Take(MostChecked).Where(community => community.Whole.Nodes.Length >= LeastSize))
        {
            int[] nodes = community.Whole.Nodes;
            var among = cover.Graph.Adjacency.Among(nodes);
            int[] places = NodeSets.All(nodes.Length);
            int least = Math.Max(LeastEdges, TimesMedian * places.Select(among.EdgesAt).Order().ElementAt(places.Length / 2));
            int[] rest = Array.FindAll(places, place => among.EdgesAt(place) < least);
            if (rest.Length == places.Length) continue;

            int largestPart = new ConnectedParts(among).Of(rest).Max(among.SizeOf);
            if (2 * largestPart < community.Nodes.Length) return (Hub.Of(cover.Graph, nodes[places.MaxBy(among.EdgesAt)]), community.Nodes.Length);
        }

        return null;
    }
}
