using System.Text;
using Ueoc.Core.Files;
using Ueoc.Core.Files.Exports;

namespace Ueoc.Tests.Support;

/// <summary>How a result reaches the next run: as a saved state, or as a bare cover in some format.</summary>
public enum Form
{
    State,
    Csv,
    Jsonl,
    Lines,
}

/// <summary>A seeded graph on two days, with seeded settings.</summary>
internal sealed record Scenario(int Seed, Graph Yesterday, Graph Today, DetectionOptions Options)
{
    /// <summary>Many small graphs of several kinds, and a few that are large enough for threads to share the work.</summary>
    public static IEnumerable<Scenario> Many(int small, int large) =>
        Enumerable.Range(0, small).Select(Small).Concat(Enumerable.Range(0, large).Select(Large));

    public static Scenario Small(int seed)
    {
        Edge[] edges = (seed % 4) switch
        {
            0 => Trees.Nested(seed),
            1 => RandomEdges(seed / 4, 400),
            2 => [.. Trees.Nested(seed).Where((_, index) => index % 3 > 0), .. Islands(seed, 6)],
            _ => [.. RandomEdges(seed / 4, 60), .. Islands(seed, 3)],
        };
        return Of(seed, edges);
    }

    /// <summary>Several nested graphs side by side. For odd seeds they are so many that the search takes its shortcuts.</summary>
    public static Scenario Large(int seed)
    {
        int leastEdges = seed % 2 == 0 ? 70_000 : 180_000;
        List<Edge> edges = [.. Islands(seed, 40)];
        for (int part = 0; edges.Count < leastEdges; part++)
        {
            double? weight = seed % 3 == 2 ? 1 + (part % 3) : null;
            edges.AddRange(Trees.Nested((seed * 1000) + part).Select(edge => new Edge($"{part}{edge.Source}", $"{part}{edge.Target}", weight)));
            if (part % 8 > 0) edges.Add(new Edge($"{part}n1", $"{part - 1}n2"));
        }

        var scenario = Of(seed, [.. edges]);
        Assert.True(scenario.Today.NodeCount > 3 * scenario.Today.Adjacency.Chunk, "The threads must have several chunks to share.");
        return scenario;
    }

    /// <summary>Follows a tree on a graph, after it has been kept in some form.</summary>
    public static CoverTree Follow(Graph graph, CoverTree previous, Form form, DetectionOptions options)
    {
        if (form == Form.State) return Communities.FollowTree(graph, Saved(previous), options, null, Token);
        using var text = new StringWriter();
        ITreeWriter writer = form == Form.Lines
            ? new LinesWriter(text)
            : new CoverWriter(TextTableWriter.On(text, asJson: form == Form.Jsonl), new Extras(Level: previous.IsNumbered));
        writer.Write(previous);
        writer.Finish();

        using var file = new MemoryStream(Encoding.UTF8.GetBytes(text.ToString()));
        var saved = CoverReader.ReadSaved(graph, file, "previous", null, Token);
        return Engine.Follow(graph, saved, options, new Work(options.Threads, null, Token));
    }

    /// <summary>A tree's state, after it has been written and read.</summary>
    public static DetectionState Saved(CoverTree tree)
    {
        using var file = new MemoryStream();
        DetectionState.Of(tree).Write(file);
        file.Position = 0;
        return DetectionState.Read(file, "state");
    }

    public static CoverTree Detect(Graph graph, DetectionOptions options) => Communities.DetectTree(graph, options, null, Token);

    /// <summary>The settings with seeded levels: one, or a range if the form has room for it.</summary>
    public DetectionOptions WithAnyLevels(Form form)
    {
        var random = new Random(Seed + 1_000_000);
        LevelRange[] ranges = [LevelRange.All, LevelRange.All, new(-1, 1), new(0, 5), new(1, 2), new(-3, -1)];
        return form == Form.Lines || random.Next(2) == 0
            ? Options with { Level = random.GetItems([-2, -1, 0, 0, 1, 2, 9], 1)[0] }
            : Options with { Levels = random.GetItems(ranges, 1)[0] };
    }

    public override string ToString() => $"Seed {Seed}, {Today.EdgeCount} edges, {Options}";

    private static Scenario Of(int seed, Edge[] edges)
    {
        var random = new Random(seed);
        var options = new DetectionOptions
        {
            MaxSize = random.Next(3) == 0 ? random.Next(8, 70) : null,
            MinSize = random.GetItems<int?>([null, null, null, 1, 2, 6], 1)[0],
            Resolution = random.GetItems([1, 1, 1, 0.5, 2], 1)[0],
            Steadiness = random.GetItems([2, 2, 2, 0, 0.5, 20], 1)[0],
            Keep = (seed % 7) switch { 2 => Keep.All, 3 => Keep.Significant, _ => Keep.Distinct },
        };

        // Only the first edges change, so that some components stay as they were.
        int changing = edges.Length * 3 / 4;
        Edge[] today = [.. Rewired(edges[..changing], random.GetItems([0.005, 0.05, 0.3], 1)[0], seed), .. edges[changing..]];
        return new Scenario(seed, GraphOf(edges), GraphOf(today.Where((_, index) => index % 97 != seed % 97)), options);
    }

    /// <summary>Small components, in which all strengths are 1: cliques, stars, pairs, paths and loose groups.</summary>
    private static IEnumerable<Edge> Islands(int seed, int count)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, count).SelectMany(island =>
        {
            string[] names = Names($"i{island}_", random.Next(2, 16));
            return random.Next(4) switch
            {
                0 => Clique(names),
                1 => Join(names[..1], names[1..]),
                2 => [.. names.Zip(names[1..], (one, next) => new Edge(one, next))],
                _ => Clique(names).Where(_ => random.Next(3) == 0).ToArray(),
            };
        })];
    }
}
