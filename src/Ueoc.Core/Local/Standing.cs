using System.Runtime.CompilerServices;
using Ueoc.Core.Covers;
using Ueoc.Core.Graphs;

namespace Ueoc.Core.Local;

/// <summary>The communities as they stand at the start of a pass of <see cref="Sharing"/>.</summary>
internal sealed class Standing
{
    private const uint InATinySet = 1u << 31;

    // Each node's home, and a bit for the hash of each of its communities.
    private readonly (int Home, uint Sets)[] _sketches;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Standing(int[][] sets, int[] residence)
    {
        (Sets, Memberships, _sketches) = (sets, new Memberships(residence.Length, sets), new (int, uint)[residence.Length]);
        int overlapping = 0;
        for (int node = 0; node < residence.Length; node++)
        {
            uint bits = 0;
            foreach (int set in Memberships.Of(node)) bits |= (1u << (set % 31)) | (sets[set].Length <= 3 ? InATinySet : 0);
            _sketches[node] = (residence[node] < 0 ? ~node : residence[node], bits);
            overlapping += Memberships.Of(node).Length > 1 ? 1 : 0;
        }

        LeastSurprise = 2 - Math.Log(overlapping == 0 ? 0.05 : Math.Max(0.01, (double)overlapping / residence.Length));
    }

    public int[][] Sets { get; }

    public Memberships Memberships { get; }

    /// <summary>The evidence that a further membership needs. Where few nodes overlap, one is less likely beforehand and needs more.</summary>
    public double LeastSurprise { get; }

    /// <summary>Starts loading what <see cref="MayJoinAnother"/> will look at.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Fetch(ReadOnlySpan<int> neighbours)
    {
        var sketches = _sketches;
        foreach (int neighbour in neighbours) Cache.Prefetch(sketches, neighbour);
    }

    /// <summary>False only if no other community has enough of the node's edges. It spares most nodes the full count.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool MayJoinAnother(Adjacency graph, int node)
    {
        var sketches = _sketches;
        int home = sketches[node].Home;
        uint once = 0, twice = 0, thrice = 0;
        foreach (int neighbour in graph.Neighbours(node))
        {
            uint bits = sketches[neighbour].Sets & (uint)-(sketches[neighbour].Home != home ? 1 : 0);
            thrice |= twice & bits;
            twice |= once & bits;
            once |= bits;
        }

        return (((twice & InATinySet) != 0 ? twice : thrice) & ~InATinySet) != 0;
    }
}
