using System.Diagnostics;
using Ueoc.Core;

namespace Ueoc.Benchmarks;

/// <summary>The local method on one graph at each level from -2 to 2, and at level 0 without its walks.</summary>
internal static class Variants
{
    public static void Print(string edges, string truthFile)
    {
        var graph = GraphFile.Read(edges);
        var truth = Comparison.Read(graph, truthFile);
        for (int level = -2; level <= 2; level++) Print($"{level}", new DetectionOptions { Level = level }, truth);
        Print("no walks", new DetectionOptions { UsesWalks = false }, truth);
    }

    // The timed variants run three times, and the quickest counts, which leaves the compiler out.
    private static void Print(string name, DetectionOptions options, Cover truth)
    {
        var (cover, seconds) = Enumerable.Range(0, options.Level == 0 ? 3 : 1).Select(_ => Timed()).MinBy(run => run.Seconds);
        Console.WriteLine(Json.Write(new Values
        {
            ["variant"] = name,
            ["seconds"] = seconds,
            ["onmi"] = Measures.OverlappingNmi(cover, truth),
            ["f1"] = Measures.F1(cover, truth),
        }));

        (Cover Cover, double Seconds) Timed()
        {
            long started = Stopwatch.GetTimestamp();
            return (Communities.Detect(truth.Graph, options with { Threads = 2 }), Stopwatch.GetElapsedTime(started).TotalSeconds);
        }
    }
}
