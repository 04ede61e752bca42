using Ueoc.Core.Graphs;
using Ueoc.Core.Model;

namespace Ueoc.Core.Overlaps;

/// <summary>
/// How much more than the background two communities of a partition are linked. Where all of one's members have edges
/// into the other, as within a coarser community, a few such edges do not make a node a member of both.
/// </summary>
internal sealed class Affinities(Partition partition)
{
    // A node that asks has two edges of its own, so no more than that says nothing. Most links are such.
    private const int MostUntelling = 2;

    private readonly Groups _groups = partition.ToGroups();

    // A community's links are counted when one of its members first asks.
    private readonly Row?[] _rows = new Row?[partition.Count];

    /// <summary>At least 1.</summary>
    /// <param name="home">The community of the node that asks.</param>
    /// <param name="other">Another.</param>
    /// <param name="ownLink">The node's own link to that, which is left out.</param>
    /// <param name="scratch">The calling thread's own, with a key for each community.</param>
    public double Between(int home, int other, double ownLink, Tally scratch)
    {
        var row = Volatile.Read(ref _rows[home]) ?? CountRow(home, scratch);
        int place = Array.BinarySearch(row.Communities, other);
        if (place < 0) return 1;
        double expected = partition[home].Boundary * partition[other].Volume / (partition.Graph.Volume - partition[home].Volume);
        return Math.Max(1, (row.Links[place] - ownLink + 1) / (expected + 1));
    }

    // Two threads that count the same row get the same.
    private Row CountRow(int home, Tally scratch)
    {
        var links = _groups.LinksOf(partition.Graph, home, scratch);
        int count = 0;
        foreach (var link in links)
        {
            if (link.Sum > MostUntelling) links[count++] = link;
        }

        var row = new Row(new int[count], new float[count]);
        for (int place = 0; place < count; place++)
        {
            row.Communities[place] = links[place].Key;
            row.Links[place] = (float)links[place].Sum;
        }

        Array.Sort(row.Communities, row.Links);
        Volatile.Write(ref _rows[home], row);
        return row;
    }

    private sealed record Row(int[] Communities, float[] Links);
}
