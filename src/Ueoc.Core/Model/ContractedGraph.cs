using System.Runtime.CompilerServices;
using Ueoc.Core.Graphs;

namespace Ueoc.Core.Model;

/// <summary>
/// The graph that a search works on. Each of its nodes, a <i>block</i>, stands for one node or for a set of nodes that
/// move together. Without <paramref name="sums"/>, each stands for one.
/// </summary>
internal sealed class ContractedGraph(Adjacency edges, Sums[]? sums = null)
{
    public Adjacency Edges => edges;

    public int Count => edges.NodeCount;

    public Sums this[int block]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => sums is null ? Sums.OfNode(edges.Degrees[block]) : sums[block];
    }

    /// <summary>Some of the blocks, with only the edges among them, but with the sums that they have here.</summary>
    public ContractedGraph Part(ReadOnlySpan<int> members, Adjacency among)
    {
        var own = new Sums[members.Length];
        for (int place = 0; place < own.Length; place++) own[place] = this[members[place]];
        return new ContractedGraph(among, own);
    }

    /// <summary>All blocks together, without the edges between them.</summary>
    public Sums Whole()
    {
        Sums whole = default;
        for (int block = 0; block < Count; block++) whole = whole.With(this[block], 0);
        return whole;
    }
}
