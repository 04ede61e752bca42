namespace Ueoc.Core;

/// <summary>A node with very many edges.</summary>
internal sealed class Hub
{
    /// <summary>Its name, or in a database its key or else its internal id.</summary>
    public string Node { get; init; } = "";

    /// <summary>Its label, where that is known.</summary>
    public string? Label { get; init; }

    /// <summary>What people know it by, where that is known.</summary>
    public string? Caption { get; init; }

    /// <summary>How many edges it has.</summary>
    public long Edges { get; init; }

    internal static Hub Of(Graph graph, int node) => new()
    {
        Node = graph.NameOf(node),
        Label = graph.LabelOf(node) ?? graph.LabelsOf(node).FirstOrDefault(),
        Caption = graph.CaptionOf(node),
        Edges = graph.Adjacency.EdgesAt(node),
    };

    internal string Describe() => $"{Wording.Quote(Wording.Labelled(Caption ?? Node, Label))} ({Wording.Count(Edges, "edge")})";
}

/// <summary>How many nodes a maximum degree has left out, and the largest of them.</summary>
internal sealed record LeftOut(long Nodes, IReadOnlyList<Hub> Largest)
{
    private const int MostNamed = 10;

    public static LeftOut Of(Graph graph, int[] hubs) =>
        new(hubs.Length, [.. hubs.OrderByDescending(graph.Adjacency.EdgesAt).Take(MostNamed).Select(node => Hub.Of(graph, node))]);

    public LeftOut Plus(LeftOut other) =>
        new(Nodes + other.Nodes, [.. Largest.Concat(other.Largest).OrderByDescending(hub => hub.Edges).Take(MostNamed)]);
}
