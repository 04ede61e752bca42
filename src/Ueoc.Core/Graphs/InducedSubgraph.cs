namespace Ueoc.Core.Graphs;

/// <summary>An ascending set of nodes as a graph of its own, in which each member's number is its place in the set.</summary>
internal sealed class InducedSubgraph(Adjacency whole, int[] members)
{
    public Adjacency Graph { get; } = whole.Among(members);

    /// <summary>The places in <paramref name="members"/> of those nodes of a set that are members.</summary>
    public static int[] PlacesOf(int[] set, int[] members)
    {
        var places = new List<int>(Math.Min(set.Length, members.Length));
        foreach (int node in set)
        {
            int place = Array.BinarySearch(members, node);
            if (place >= 0) places.Add(place);
        }

        return [.. places];
    }

    /// <summary>Sets of the whole graph's nodes in the subgraph's numbers, without the nodes that it lacks.</summary>
    public List<int[]> ToOwn(IEnumerable<int[]> sets) => [.. sets.Select(set => PlacesOf(set, members))];

    /// <summary>Sets of the subgraph's nodes in the whole graph's numbers.</summary>
    public List<int[]> ToWhole(IEnumerable<int[]> sets) =>
        [.. sets.Select(set => set.Length == members.Length ? members : Array.ConvertAll(set, place => members[place]))];
}
