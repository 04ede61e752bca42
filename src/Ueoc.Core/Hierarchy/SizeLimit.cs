using Ueoc.Core.Covers;
using Ueoc.Core.Graphs;
using Ueoc.Core.Model;

namespace Ueoc.Core.Hierarchy;

/// <summary>
/// Cuts the communities that have more than <paramref name="most"/> members: where a previous cover was cut, then
/// between their own parts if they have any, and otherwise by <see cref="Bisection"/>. Every member stays in a piece.
/// </summary>
internal sealed class SizeLimit(Adjacency graph, Contrast contrast, DetectionOptions options, int most, Work work)
{
    // A cut may shave off just the excess. Otherwise a side has this share of the nodes, so that few cuts are needed.
    private const double SmallSide = 0.25;

    private readonly int _least = options.SmallestCommunity;
    private readonly Work _alone = work.Alone;

    /// <summary>The sets, with pieces in place of those that are too large.</summary>
    public List<int[]> Apply(List<int[]> sets, IReadOnlyList<int[]>? previousPieces)
    {
        work.Report("dividing", 0.95);
        sets.Sort(NodeSets.LargestFirst);
        var intersections = new Intersections(new Memberships(graph.NodeCount, sets), sets.Count);

        // A steadiness of 0 holds nothing in place.
        var held = options.Steadiness > 0 ? previousPieces ?? [] : [];
        var previousPiecesOf = held.ToLookup(piece => intersections.MajorityOf(piece));
        var pieces = new List<int[]>[sets.Count];
        work.ForChunks(sets.Count, 1, (_, set, _) => pieces[set] = PiecesOf(sets[set], previousPiecesOf[set]));
        return [.. pieces.SelectMany(own => own).DistinctBy(graph.MembersIn, NodeSets.SameMembers)];
    }

    /// <summary>One community's pieces, or the community itself if it is small enough.</summary>
    public List<int[]> PiecesOf(int[] members, IEnumerable<int[]> previousPieces)
    {
        if (graph.SizeOf(members) <= most) return [members];
        var community = new InducedSubgraph(graph, members);
        var among = community.Graph;

        // Only the paper's method leaves a community unconnected.
        var connected = new ConnectedParts(among).Of(NodeSets.All(members.Length));
        var parts = connected.Count > 1 ? connected : Nesting.Fit(among, community.ToOwn(previousPieces), _least, room: most);
        var pieces = parts.SelectMany(part => Divide(among, part, mayHaveParts: true)).Where(piece => among.SizeOf(piece) > 0);
        return community.ToWhole(pieces.Select(piece => Padded(among, piece)).DistinctBy(among.MembersIn, NodeSets.SameMembers));
    }

    private List<int[]> Divide(Adjacency around, int[] members, bool mayHaveParts)
    {
        int size = around.SizeOf(members);
        if (size <= most) return [members];
        var set = new InducedSubgraph(around, members);
        var parts = mayHaveParts ? PackedPartsOf(set.Graph) : [];
        bool hasParts = parts.Count > 1;
        if (!hasParts)
        {
            // A bisection counts all nodes, of which the members are a share.
            int InNodes(int count) => (int)((long)count * members.Length / size);
            int smallSide = Math.Min(InNodes(size - most), (int)(SmallSide * members.Length));
            parts = new Bisection(Weighting.Apply(set.Graph, contrast), _alone).Run(smallSide, InNodes(_least), InNodes(most));
        }

        return set.ToWhole(parts.SelectMany(part => Divide(set.Graph, part, mayHaveParts: hasParts)));
    }

    /// <summary>The parts that a finer level would give a connected set, left together where they fit.</summary>
    private List<int[]> PackedPartsOf(Adjacency set)
    {
        var parts = new Covering(graph, options, _alone).OfCommunity(set, previous: null);
        return Packing.Join(set, parts, most).ConvertAll(bundle => bundle.Members);
    }

    /// <summary>
    /// Where the two limits leave no room for a cut, a piece that is too small shares members with its neighbours.
    /// </summary>
    private int[] Padded(Adjacency among, int[] piece)
    {
        while (among.SizeOf(piece) < _least)
        {
            var neighbours = piece.SelectMany(node => among.Neighbours(node).ToArray());
            int[] beside = [.. neighbours.Where(node => Array.BinarySearch(piece, node) < 0)];
            if (beside.Length == 0) break;
            int closest = beside.CountBy(node => node).MaxBy(node => node.Value).Key;
            piece = NodeSets.Union([piece, [closest]]);
        }

        return piece;
    }
}
