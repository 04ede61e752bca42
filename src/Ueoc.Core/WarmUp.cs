using System.Runtime.CompilerServices;

namespace Ueoc.Core;

/// <summary>Has the JIT compile the reading and the detection on an idle processor, ahead of their use.</summary>
internal static class WarmUp
{
    private static int _started;

    /// <param name="follows">Whether the detection may start from a state.</param>
    public static void Start(bool follows)
    {
        if (RuntimeFeature.IsDynamicCodeCompiled && Environment.ProcessorCount > 1 && Interlocked.Exchange(ref _started, 1) == 0)
            _ = Task.Run(() => ReadAndDetectToys(follows));
    }

    private static void ReadAndDetectToys(bool follows)
    {
        GraphFile.Read(new MemoryStream("source,target,weight\na,b,1.5\n"u8.ToArray()), "toy");
        GraphFile.Read(new MemoryStream("# Toy\n1 2\n2 3\n1 3\n"u8.ToArray()), "toy");
        var options = new DetectionOptions { Threads = 1 };
        var cover = Communities.Detect(Toy(nodes: 40), options);
        if (follows) Communities.Follow(Toy(nodes: 44), cover, options);
    }

    /// <summary>Overlapping cliques, and a hub beside them, reach nearly every method.</summary>
    private static Graph Toy(int nodes)
    {
        var builder = new GraphBuilder();
        for (int node = 0; node < nodes; node++)
        {
            for (int other = node + 1; other <= (node / 4 * 4) + 4; other++) builder.AddEdge($"{node}", $"{other}");
            builder.AddEdge($"{node + 30}", "hub");
        }

        return builder.Build();
    }
}
