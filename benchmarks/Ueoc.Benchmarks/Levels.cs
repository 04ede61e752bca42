using Ueoc.Core;

namespace Ueoc.Benchmarks;

/// <summary>The local method on one graph at each level from -2 to 2.</summary>
internal static class Levels
{
    public static void Print(string edges, string truthFile)
    {
        var graph = GraphFile.Read(edges);
        var truth = Comparison.Read(graph, truthFile);
        foreach (int level in Enumerable.Range(-2, 5))
        {
            var cover = Communities.Detect(graph, new DetectionOptions { Level = level });
            Console.WriteLine(JsonValues.Write(new Values { ["level"] = $"{level}", ["f1"] = Measures.F1(cover, truth) }));
        }
    }
}
