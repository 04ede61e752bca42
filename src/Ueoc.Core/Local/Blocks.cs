using System.Runtime.CompilerServices;
using Ueoc.Core.Graphs;

namespace Ueoc.Core.Local;

/// <summary>What a search moves: the nodes of a graph, or sets of them that have been contracted to one node each.</summary>
internal sealed class Blocks(Adjacency edges, Sums[]? sums = null)
{
    public Adjacency Edges => edges;

    public int Count => edges.NodeCount;

    public Sums this[int block]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => sums is null ? Sums.OfNode(edges.Degrees[block]) : sums[block];
    }

    /// <summary>Some of the blocks, with only the edges among them, but with the sums that they have here.</summary>
    public Blocks Part(ReadOnlySpan<int> members, Adjacency among)
    {
        var own = new Sums[members.Length];
        for (int i = 0; i < own.Length; i++) own[i] = this[members[i]];
        return new Blocks(among, own);
    }

    /// <summary>All blocks together, without the edges between them.</summary>
    public Sums Whole()
    {
        Sums whole = default;
        for (int block = 0; block < Count; block++) whole = whole.With(this[block], 0);
        return whole;
    }
}
