using Ueoc.Core.Covers;
using Ueoc.Core.Graphs;

namespace Ueoc.Core.Hierarchy;

/// <summary>
/// Fits proposed parts to a connected community, so that they are connected and together have all its members.
/// </summary>
internal static class Nesting
{
    /// <summary>Two or more smaller parts, or else the community itself.</summary>
    /// <param name="community">The community, as a graph of its own.</param>
    /// <param name="proposals">Sets of its nodes.</param>
    /// <param name="leastSize">A part needs so many members.</param>
    /// <param name="room">A member that no part has joins one with fewer members than this, if it has an edge to any.</param>
    public static List<int[]> Fit(Adjacency community, IReadOnlyList<int[]> proposals, int leastSize, int room = int.MaxValue)
    {
        var parts = proposals.Count < 2 ? [] : ConnectedParts.OfAll(community, proposals, Work.OnOneThread());
        parts.RemoveAll(part => community.SizeOf(part) < Math.Max(2, leastSize));
        parts.Sort(NodeSets.LargestFirst);
        if (parts.Count > 1) parts = [.. Filled(community, parts, room).DistinctBy(community.MembersIn, NodeSets.SameMembers)];

        int[] all = NodeSets.All(community.NodeCount);
        int size = community.SizeOf(all);
        bool divides = parts.Count > 1 && parts.TrueForAll(part => community.SizeOf(part) < size);
        return divides ? parts : [all];
    }

    /// <summary>Only a community with fixed members can have nodes that no part reaches. Those go with the largest.</summary>
    private static List<int[]> Filled(Adjacency community, List<int[]> parts, int room)
    {
        var (filled, unreached) = new Filling(community, parts, room).Run();
        if (unreached.Length > 0) filled[0] = NodeSets.Union([filled[0], unreached]);
        return filled;
    }
}
