using System.Globalization;
using Ueoc.Core;
using Ueoc.Core.Graphs;

namespace Ueoc.Benchmarks;

/// <summary>Other names for a graph's nodes. Names break ties, so a mean over several namings takes the luck out of a score.</summary>
/// <param name="Seed">Decides the names. With 0 they stay as they are.</param>
internal sealed record Naming(int Seed)
{
    /// <summary>The same graph, with its nodes in another order. A node gets the same name in every graph.</summary>
    public Graph Apply(Graph graph)
    {
        if (Seed == 0) return graph;
        string[] names = [.. Enumerable.Range(0, graph.NodeCount).Select(node => NameFor(graph.NameOf(node)))];
        var rows = graph.Adjacency;
        var builder = new GraphBuilder();
        for (int node = 0; node < names.Length; node++)
        {
            builder.AddNode(names[node]);
            var neighbours = rows.Neighbours(node);
            for (int edge = 0; edge < neighbours.Length && neighbours[edge] < node; edge++)
                builder.AddEdge(names[node], names[neighbours[edge]], rows.AllWeights.IsEmpty ? null : rows.Weights(node)[edge]);
        }

        return builder.Build();
    }

    /// <summary>For each node of a renamed graph, its place in the original.</summary>
    public int[] PlacesIn(Graph original, Graph renamed)
    {
        int[] places = new int[original.NodeCount];
        for (int node = 0; node < places.Length; node++) places[Seed == 0 ? node : renamed.IndexOf(NameFor(original.NameOf(node)))] = node;
        return places;
    }

    private string NameFor(string name) =>
        name.Aggregate(SplitMix.Hash((ulong)Seed), (hash, letter) => SplitMix.Hash(hash + letter)).ToString("x16", CultureInfo.InvariantCulture);
}
