using Ueoc.Benchmarks.Generators;
using Ueoc.Core.Files;
using Ueoc.Core.Files.Exports;

namespace Ueoc.Tests.Support;

internal readonly record struct Edge(string Source, string Target, double? Weight = null);

/// <summary>Small graphs to test with, and covers as sets of names.</summary>
internal static class Graphs
{
    public static string[] Names(string prefix, int count, int first = 1) =>
        [.. Enumerable.Range(first, count).Select(number => $"{prefix}{number}")];

    public static Edge[] Clique(params string[] names) =>
        [.. names.SelectMany((source, index) => names.Skip(index + 1).Select(target => new Edge(source, target)))];

    public static Edge[] Join(string[] left, string[] right) => [.. left.SelectMany(source => right.Select(target => new Edge(source, target)))];

    /// <summary>Two cliques of five that share x.</summary>
    public static Edge[] BowTie => [.. Clique([.. Names("a", 4), "x"]), .. Clique([.. Names("b", 4), "x"])];

    public static string[] BowTieSets => ["a1 a2 a3 a4 x", "b1 b2 b3 b4 x"];

    /// <summary>Cliques named g0_1, g0_2, …, each tied to the next by one edge.</summary>
    public static Edge[] Necklace(int cliques, int size = 6) =>
        [
            .. Enumerable
                .Range(0, cliques)
                .SelectMany(index => Clique(Names($"g{index}_", size)).Append(new Edge($"g{index}_1", $"g{(index + 1) % cliques}_2"))),
        ];

    /// <summary>A ring of ten groups of four cliques of eight. A node has one edge into each other clique of its group.</summary>
    public static Edge[] Hierarchy =>
        [
            .. Enumerable.Range(0, 320).SelectMany(a => Enumerable.Range(0, a)
                .Where(b => a / 8 == b / 8 || (a / 32 == b / 32 && a % 8 == b % 8))
                .Select(b => new Edge($"{a}", $"{b}"))),
            .. Enumerable.Range(0, 10).Select(group => new Edge($"{group * 32}", $"{((group * 32) + 33) % 320}")),
        ];

    public static IEnumerable<Edge> EdgesOf(Synthetic generated) => generated.Edges.Select(edge => new Edge($"{edge.Item1}", $"{edge.Item2}"));

    /// <summary>Loose groups with loops, parallel edges and, for odd seeds, weights.</summary>
    public static Edge[] RandomEdges(int seed, int mostNodes = 120)
    {
        var random = new Random(seed);
        int nodes = random.Next(2, mostNodes), group = random.Next(3, 20);
        return [.. Enumerable.Range(0, random.Next(1, nodes * 6)).Select(_ =>
        {
            int source = random.Next(nodes), target = random.Next(4) == 0 ? random.Next(nodes) : (source / group * group) + random.Next(group);
            return new Edge($"n{source}", $"n{target}", seed % 2 == 1 ? 0.1 + (random.NextDouble() * 5) : null);
        })];
    }

    /// <summary>The same edges, of which a share leads elsewhere.</summary>
    public static Edge[] Rewired(Edge[] edges, double share, int seed)
    {
        var random = new Random(seed);
        return Array.ConvertAll(edges, edge => random.NextDouble() < share ? edge with { Target = edges[random.Next(edges.Length)].Source } : edge);
    }

    public static Graph GraphOf(IEnumerable<Edge> edges)
    {
        var builder = new GraphBuilder();
        foreach (var (source, target, weight) in edges) builder.AddEdge(source, target, weight);
        return builder.Build();
    }

    public static string Csv(IEnumerable<Edge> edges) => "source,target\n" + string.Concat(edges.Select(edge => $"{edge.Source},{edge.Target}\n"));

    public static Cover Detect(Graph graph, DetectionOptions? options = null) => Communities.Detect(graph, options, null, Token);

    public static Cover CoverOf(Graph graph, params string[] sets) => Cover.Of(graph, sets.Select(set => set.Split(' ').Select(graph.IndexOf)));

    public static string SetOf(IEnumerable<string> names) => string.Join(' ', names.Order(StringComparer.Ordinal));

    public static string[] Sets(Cover cover) =>
        [.. cover.Communities.Select(community => SetOf(community.Members.Select(cover.Graph.NameOf))).Order(StringComparer.Ordinal)];

    /// <summary>A cover as a file of the format Csv, Jsonl or Lines has it.</summary>
    public static string TextOf(Cover cover, string format = "Csv")
    {
        using var text = new StringWriter();
        ITreeWriter writer = format == "Lines" ? new LinesWriter(text) : new CoverWriter(TextTableWriter.On(text, asJson: format == "Jsonl"));
        writer.Write(CoverTree.Of(cover));
        return text.ToString();
    }

    public static Graph Published(string name) => GraphFile.Read(Data($"{name}.edges.gz"), null, Token);

    public static Cover TruthOf(Graph graph, string name)
    {
        using var file = File.OpenRead(Data($"{name}.cover.gz"));
        return CoverReader.Read(graph, file, name, null, Token);
    }
}
