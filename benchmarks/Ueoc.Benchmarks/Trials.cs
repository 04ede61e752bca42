using System.Globalization;
using System.IO.Compression;
using System.Text.Json;
using Ueoc.Benchmarks.Generators;
using Ueoc.Core;

namespace Ueoc.Benchmarks;

/// <summary>A run of the method on a graph that has been read already. A higher score is better.</summary>
internal sealed record Trial(string Suite, string Graph, Func<double> Score);

/// <summary>The suites of docs/benchmarks.md, each scored by one figure a graph.</summary>
/// <param name="data">The folder of the graphs.</param>
/// <param name="largeEdges">A generated graph of millions of edges.</param>
/// <param name="naming">The names that the graphs get.</param>
internal sealed class Trials(string data, string largeEdges, Naming naming)
{
    private static readonly DetectionOptions Options = new() { Threads = 1 };

    public List<Trial> Of(string[] suites) => [.. suites.SelectMany(suite => suite switch
    {
        // These are slow, and have so many communities that luck evens out.
        "large" when naming.Seed != 0 => [],
        "large" => [Known(suite, largeEdges), .. Files("real", "com-dblp").Concat(Files("lfr", "lfr_n100k")).Select(path => Known(suite, path))],
        "suite" or "typed" or "weighted" => Files(suite).Select(path => Known(suite, path)),
        "levels" => Files("suite").Concat(Files("typed")).Select(path => Known(suite, path)),
        "small" => Files("lfr", "lfr_mu").Concat(Files("real")).Where(IsSmallWithGroups).Select(path => Known(suite, path)),
        "weak" => [Weak(4, 32, 8, 8), Weak(2, 500, 8, 2), Weak(8, 250, 8, 8), Weak(3, 2000, 6, 2)],
        "knowledge" => Files(suite).Select(Modularity),
        "random" => ((int[])[300, 1000, 5000]).SelectMany(_ => (int[])[4, 6], Untagged),
        "days" => Directory.GetDirectories(Path.Combine(data, "drift")).Order().Select(Days),
        "growth" => Files(suite).Select(Growth),
        "count" => JsonElement.Parse(File.ReadAllText(Path.Combine(data, "guided.json"))).EnumerateObject()
            .Select(graph => Known(suite, Path.Combine(data, graph.Name))),
        _ => throw new ArgumentException($"There is no suite {suite}.", nameof(suites)),
    })];

    private static string NameOf(string path) => Path.GetFileNameWithoutExtension(Path.GetFileNameWithoutExtension(path));

    private static string TruthOf(string path) => path.Replace(".edges", ".cover").Replace(".csv", ".cover");

    private static bool IsSmallWithGroups(string path) => NameOf(path) != "com-dblp" && File.Exists(TruthOf(path));

    /// <summary>F1 against the known groups, at the best level. In a property graph, only the nodes of their label count.</summary>
    private Trial Known(string suite, string path)
    {
        var graph = GraphFile.Read(path);
        var renamed = naming.Apply(graph);
        int[] places = naming.PlacesIn(graph, renamed);
        var truth = Comparison.Read(graph, TruthOf(path));
        string? label = path.Contains("typed", StringComparison.Ordinal) ? graph.KindOf(truth.Sets[0][0]) : null;
        int scored = Enumerable.Range(0, graph.NodeCount).Count(IsScored);
        var options = suite switch
        {
            "count" => Options with { Count = (truth.Sets.Count, truth.Sets.Count), Keep = Keep.All },
            "levels" => Options with { Levels = new LevelRange(-3, 2) },
            _ => Options,
        };
        return new Trial(suite, NameOf(path), () => Communities.DetectTree(renamed, options).Levels.Max(level => F1(level.Cover)));

        bool IsScored(int node) => label is null || graph.KindOf(node) == label;

        double F1(Cover cover)
        {
            var sets = cover.Sets.Select(set => set.Select(node => places[node]).Where(IsScored).ToArray());
            return Measures.F1(Cover.Of(graph, sets.Where(set => set.Length >= 3 && set.Length <= 0.9 * scored)), truth);
        }
    }

    /// <summary>Planted groups near the edge of what can be told from chance: the mean F1 on four graphs.</summary>
    private Trial Weak(int groups, int size, double inside, double outside)
    {
        var graphs = Enumerable.Range(4 * naming.Seed, 4).Select(seed => Planted.Generate(groups, size, inside, outside, seed).Build()).ToList();
        return new Trial("weak", $"{groups} of {size}", () => graphs.Average(own => Measures.F1(Communities.Detect(own.Graph, Options), own.Truth)));
    }

    private Trial Modularity(string path)
    {
        var graph = naming.Apply(GraphFile.Read(path));
        return new Trial("knowledge", NameOf(path), () => Measures.ExtendedModularity(Communities.Detect(graph, Options)));
    }

    /// <summary>The share of a random graph's nodes that are rightly in no community.</summary>
    private Trial Untagged(int nodes, int degree)
    {
        var graph = Planted.Generate(groups: 1, nodes, degree, outside: 0, seed: 1 + naming.Seed).Build().Graph;
        return new Trial("random", $"{nodes} nodes of degree {degree}", () =>
            1 - ((double)Communities.Detect(graph, Options).Sets.SelectMany(set => set).Distinct().Count() / graph.NodeCount));
    }

    /// <summary>The share of the memberships that is kept from one day to the next.</summary>
    private Trial Days(string folder)
    {
        Graph[] days = [.. Directory.GetFiles(folder, "*.edges.gz").Order().Select(path => naming.Apply(GraphFile.Read(path)))];
        return new Trial("days", NameOf(folder), () => 1 - Followed(days).Skip(1).Average(cover => cover.LostShare ?? 0));
    }

    /// <summary>The F1 of a growing graph's last cover with a fresh one.</summary>
    private Trial Growth(string path)
    {
        using var text = new StreamReader(new GZipStream(File.OpenRead(path), CompressionMode.Decompress));
        string[][] rows = [.. text.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split(' '))];
        Graph[] steps = [.. rows.Select(StepOf).Distinct().Order().Select(Until)];
        return new Trial("growth", NameOf(path), () => Measures.F1(Followed(steps).Last(), Communities.Detect(steps[^1], Options)));

        static int StepOf(string[] row) => int.Parse(row[0], CultureInfo.InvariantCulture);

        Graph Until(int step)
        {
            var builder = new GraphBuilder();
            foreach (string[] row in rows.Where(row => StepOf(row) <= step)) builder.AddEdge(row[1], row[2]);
            return naming.Apply(builder.Build());
        }
    }

    private static IEnumerable<Cover> Followed(Graph[] steps)
    {
        Cover? cover = null;
        foreach (var graph in steps)
            yield return cover = cover is null ? Communities.Detect(graph, Options) : Communities.Follow(graph, cover, Options);
    }

    private IEnumerable<string> Files(string folder, string prefix = "") =>
        Directory.GetFiles(Path.Combine(data, folder), $"{prefix}*.gz").Where(path => !path.Contains(".cover", StringComparison.Ordinal)).Order();
}
