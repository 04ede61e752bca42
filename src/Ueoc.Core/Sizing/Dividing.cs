using Ueoc.Core.Covers;
using Ueoc.Core.Graphs;
using Ueoc.Core.Local;

namespace Ueoc.Core.Sizing;

/// <summary>
/// Divides the communities that are larger than <see cref="DetectionOptions.MaxSize"/>: between their own groups where the search finds
/// any, and otherwise by <see cref="Bisection"/>. Every member stays in a piece.
/// </summary>
internal sealed class Dividing(Adjacency graph, DetectionOptions options, Work work)
{
    // A cut may shave off just the excess. Otherwise a side has this share of the nodes, so that few cuts are needed.
    private const double SmallSide = 0.25;

    private readonly int _most = options.MaxSize!.Value, _least = options.LeastSize;

    /// <summary>The sets, which are ascending, with pieces in place of those that are too large.</summary>
    public static List<int[]> Run(Adjacency graph, List<int[]> sets, DetectionOptions options, Work work)
    {
        if (!sets.Exists(set => set.Length > options.MaxSize)) return sets;
        work.Report("dividing", 0.95);
        var (pieces, dividing) = (new List<int[]>[sets.Count], new Dividing(graph, options, work.Alone));
        work.ForChunks(sets.Count, 1, (_, set, _) => pieces[set] = dividing.PiecesOf(sets[set]));
        return [.. pieces.SelectMany(piece => piece).Distinct(SameMembers.Comparer)];
    }

    private static List<int[]> Connected(Adjacency among, IEnumerable<int[]> sets)
    {
        var (parts, marks) = (new List<int[]>(), new byte[among.NodeCount]);
        foreach (int[] set in sets) Tidying.AddConnectedParts(among, set, marks, parts);
        return parts;
    }

    private List<int[]> PiecesOf(int[] members)
    {
        if (members.Length <= _most) return [members];
        var among = graph.Among(members);
        var pieces = Connected(among, [[.. Enumerable.Range(0, members.Length)]]).SelectMany(part => Divide(among, part, mayHaveGroups: true));
        return [.. pieces.Select(piece => Array.ConvertAll(Padded(among, piece), place => members[place]))];
    }

    private List<int[]> Divide(Adjacency around, int[] members, bool mayHaveGroups)
    {
        if (members.Length <= _most) return [members];
        var among = around.Among(members);
        var groups = mayHaveGroups ? GroupsOf(among) : [];
        int smallSide = Math.Min(members.Length - _most, (int)(SmallSide * members.Length));
        IEnumerable<int[]> parts = groups.Count > 1 ? groups : new Bisection(Weighting.Apply(among, Contrast.Soft), work).Run(smallSide, _least);
        return [.. parts.SelectMany(part => Divide(among, part, groups.Count > 1)).Select(piece => Array.ConvertAll(piece, place => members[place]))];
    }

    /// <summary>The groups inside a connected set, left together where they fit.</summary>
    private List<int[]> GroupsOf(Adjacency among)
    {
        var found = Cliques.Of(among, [.. Enumerable.Range(0, among.NodeCount)]);
        if (found is null && Search.Run(among, options, work) is { } partition)
            found = Connected(among, Memberships.OfLabels(partition.Labels).Sets(partition.Count));
        if (found is null) return [];
        return Packing.Join(among, found, _least, _most).ConvertAll(places => Packing.Union(places.Select(place => found[place])));
    }

    /// <summary>Where the two limits leave no room for a cut, a piece that is too small shares members with its neighbours.</summary>
    private int[] Padded(Adjacency among, int[] piece)
    {
        while (piece.Length < _least)
        {
            int[] beside = [.. piece.SelectMany(node => among.Neighbours(node).ToArray()).Where(node => Array.BinarySearch(piece, node) < 0)];
            if (beside.Length == 0) break;
            piece = [.. piece.Append(beside.CountBy(node => node).MaxBy(node => node.Value).Key).Order()];
        }

        return piece;
    }
}
