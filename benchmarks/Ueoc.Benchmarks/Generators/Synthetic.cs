using Ueoc.Core;

namespace Ueoc.Benchmarks.Generators;

/// <summary>A generated graph and the communities that were planted in it.</summary>
internal sealed record Synthetic(HashSet<(int, int)> Edges, List<int>[] Communities)
{
    public (Graph Graph, Cover Truth) Build()
    {
        var builder = new GraphBuilder();
        foreach (var (source, target) in Edges) builder.AddEdge($"{source}", $"{target}");
        var graph = builder.Build();
        return (graph, Cover.Of(graph, Communities.Select(members => members.Select(node => graph.IndexOf($"{node}")).Where(node => node >= 0))));
    }

    public void Save(string stem)
    {
        File.WriteAllLines($"{stem}.edges", Edges.Select(edge => $"{edge.Item1} {edge.Item2}"));
        File.WriteAllLines($"{stem}.cover", Communities.Select(members => string.Join(' ', members)));
    }

    public static bool TryAdd(HashSet<(int, int)> edges, int a, int b) => a != b && edges.Add((Math.Min(a, b), Math.Max(a, b)));
}
