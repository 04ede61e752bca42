using System.Text;
using Ueoc.Core.Graphs;

namespace Ueoc.Core;

/// <summary>
/// An immutable undirected graph. Nodes are numbered from 0 in the order of their names, so the numbers
/// do not depend on the order in which edges were added.
/// </summary>
public sealed class Graph
{
    internal Graph(Adjacency adjacency, NameTable names) => (Adjacency, Names) = (adjacency, names);

    /// <summary>The number of nodes, including those without edges.</summary>
    public int NodeCount => Adjacency.NodeCount;

    /// <summary>The number of edges, after merging parallel ones and dropping loops.</summary>
    public int EdgeCount => Adjacency.EdgeCount;

    internal Adjacency Adjacency { get; }

    internal NameTable Names { get; }

    /// <summary>The name of a node.</summary>
    public string NameOf(int node)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)node, (uint)NodeCount, nameof(node));
        return Names.Text(node);
    }

    /// <summary>The number of the node with this name, or -1.</summary>
    public int IndexOf(string name) => Names.Search(Encoding.UTF8.GetBytes(name));
}
