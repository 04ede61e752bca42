using System.Diagnostics;
using Ueoc.Core;
using Ueoc.Core.Hierarchy;
using Ueoc.Core.Model;
using Ueoc.Core.Search;

namespace Ueoc.Benchmarks;

/// <summary>The local method on one graph at each level from -2 to 2, and at level 0 without its walks.</summary>
internal static class Variants
{
    private static readonly DetectionOptions Options = new() { Threads = 2 };

    public static void Print(string edges, string truthFile)
    {
        var graph = GraphFile.Read(edges);
        var truth = Comparison.Read(graph, truthFile);

        // The timed variants run three times, and the quickest counts, which leaves the compiler out.
        foreach (int level in Enumerable.Range(-2, 5))
            Print($"{level}", () => Communities.Detect(graph, Options with { Level = level }), truth, runs: level == 0 ? 3 : 1);
        Print("no walks", () => WithoutWalks(graph), truth, runs: 3);
    }

    /// <summary>The pipeline's steps, with a search that starts from single nodes and only moves and merges.</summary>
    private static Cover WithoutWalks(Graph graph)
    {
        var work = new Work(Options.Threads, null, CancellationToken.None);
        var optimiser = new Optimiser(graph.Adjacency, Weighting.FirstContrast, Effort.For(graph.Adjacency), Options, work);
        var partition = Partition.Singletons(optimiser.Nodes);
        optimiser.MoveAndMerge(partition);
        int[][] sets = new Covering(graph.Adjacency, Options, work).SetsOf(optimiser.ResultOf(partition), keepsAll: false);
        return new Finishing(graph, Weighting.FirstContrast, Options, work).Run(sets, kept: []);
    }

    private static void Print(string name, Func<Cover> detect, Cover truth, int runs)
    {
        var (cover, seconds) = Enumerable.Range(0, runs).Select(_ => Timed()).MinBy(run => run.Seconds);
        Console.WriteLine(JsonValues.Write(new Values
        {
            ["variant"] = name,
            ["seconds"] = seconds,
            ["onmi"] = Measures.OverlappingNmi(cover, truth),
            ["f1"] = Measures.F1(cover, truth),
        }));

        (Cover Cover, double Seconds) Timed()
        {
            long started = Stopwatch.GetTimestamp();
            return (detect(), Stopwatch.GetElapsedTime(started).TotalSeconds);
        }
    }
}
