using System.Runtime.CompilerServices;

namespace Ueoc.Core;

/// <summary>Has the JIT compile the reading and the detection on an idle processor, ahead of their use.</summary>
internal static class WarmUp
{
    private static int _started;

    public static void Start()
    {
        if (RuntimeFeature.IsDynamicCodeCompiled && Environment.ProcessorCount > 1 && Interlocked.Exchange(ref _started, 1) == 0)
            _ = Task.Run(ReadAndDetectToys);
    }

    private static void ReadAndDetectToys()
    {
        GraphFile.Read(new MemoryStream("source,target,weight\na,b,1.5\n"u8.ToArray()), "toy");
        GraphFile.Read(new MemoryStream("# Toy\n1 2\n2 3\n1 3\n"u8.ToArray()), "toy");

        // Overlapping cliques, and a hub beside them, reach nearly every method.
        var builder = new GraphBuilder();
        for (int node = 0; node < 40; node++)
        {
            for (int other = node + 1; other <= (node / 4 * 4) + 4; other++) builder.AddEdge($"{node}", $"{other}");
            builder.AddEdge($"{node + 30}", "hub");
        }

        Communities.Detect(builder.Build(), new DetectionOptions { Threads = 1 });
    }
}
