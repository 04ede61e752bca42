using System.Diagnostics;
using Ueoc.Benchmarks.Rivals;
using Ueoc.Core;
using Ueoc.Core.Files;

namespace Ueoc.Benchmarks;

/// <summary>Runs methods on one graph, each on one thread, and measures their covers alike.</summary>
internal static class Comparison
{
    public static void Print(string edges, string truthFile, string leidenFile, string[] methods)
    {
        var graph = GraphFile.Read(edges);
        var truth = File.Exists(truthFile) ? Read(graph, truthFile) : null;
        foreach (string method in methods)
        {
            long started = Stopwatch.GetTimestamp();
            var cover = method == "Leiden" ? Read(graph, leidenFile) : Run(method, graph);
            Console.WriteLine(JsonValues.Write(new Values
            {
                ["method"] = method,
                ["seconds"] = Stopwatch.GetElapsedTime(started).TotalSeconds,
                ["ac"] = Measures.AverageConductance(cover),
                ["eq"] = Measures.ExtendedModularity(cover),
                ["onmi"] = truth is null ? 0 : Measures.OverlappingNmi(cover, truth),
                ["f1"] = truth is null ? 0 : Measures.F1(cover, truth),
            }));
        }
    }

    public static Cover Run(string method, Graph graph) => method switch
    {
        "CPM" => Cover.Of(graph, CliquePercolation.Run(graph.Adjacency)),
        "LFM" => Cover.Of(graph, Lfm.Run(graph.Adjacency, new Random(1))),
        "SLPA" => Cover.Of(graph, Slpa.Run(graph.Adjacency, new Random(1))),
        _ => Communities.Detect(graph, new DetectionOptions { Method = Enum.Parse<DetectionMethod>(method, ignoreCase: true), Threads = 1 }),
    };

    public static Cover Read(Graph graph, string path)
    {
        using var file = File.OpenRead(path);
        return CoverReader.Read(graph, file, path, null, CancellationToken.None);
    }
}
