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

    internal bool IsCalled(string name) =>
        ((string?[])[Node, Caption]).OfType<string>().Any(own => name == own || name == $"{Label}:{own}");

    internal string Describe() => $"{Wording.Quote(Wording.Labelled(Caption ?? Node, Label))} ({Wording.Count(Edges, "edge")})";
}

/// <summary>How many nodes a maximum degree has left out, and the largest of them.</summary>
internal sealed record LeftOut(long Nodes, IReadOnlyList<Hub> Largest)
{
    private const int MostNamed = 10;

    /// <summary>All of them, where they are of one graph.</summary>
    internal Hub[] All { get; private init; } = [];

    public static LeftOut Of(Graph graph, int[] nodes)
    {
        var hubs = Array.ConvertAll(nodes, node => Hub.Of(graph, node));
        return new(hubs.Length, LargestOf(hubs)) { All = hubs };
    }

    public LeftOut Plus(LeftOut other) => new(Nodes + other.Nodes, LargestOf(Largest.Concat(other.Largest)));

    /// <summary>The one that a user means by a name or a caption, with or without its label.</summary>
    public Hub? Find(string name) => Array.Find(All, hub => hub.IsCalled(name));

    private static Hub[] LargestOf(IEnumerable<Hub> hubs) => [.. hubs.OrderByDescending(hub => hub.Edges).Take(MostNamed)];
}
