using Ueoc.Core;
using Ueoc.Core.Graphs;

namespace Ueoc.Neo4j.Reading;

/// <summary>Estimates what a run needs from the size of its graph. The benchmarks compare the estimate with a measured peak.</summary>
internal sealed class MemoryBudget(JobOptions job)
{
    private readonly long _limit = job.MaxMemoryMegabytes ?? (GC.GetGCMemoryInfo().TotalAvailableMemoryBytes >> 20);
    private readonly long _perNode = 350 + (16 * job.Detection.Threads) + (job.Captions.Count > 0 ? 100 : 0) + (250 * FurtherLevels(job));

    // With several types, each relationship is kept a second time.
    private readonly long _perEdge = job.ReadsTypes ? 44 : 28;

    public long Megabytes(long nodes, long edges) => 64 + (((nodes * _perNode) + (edges * _perEdge)) >> 20);

    public bool Fits(long nodes, long edges) => CanBeHeld(nodes, edges) && Megabytes(nodes, edges) <= _limit;

    public void Check(long nodes, long edges)
    {
        if (Fits(nodes, edges)) return;
        if (!CanBeHeld(nodes, edges))
        {
            throw new InputException(
                $"The graph has about {nodes} nodes and {edges} relationships, and with any memory the limit is {NameIndex.MostNames} nodes "
                    + $"and {EdgeBuffer.MaxEdges} relationships. Select less, or use --partition-by.");
        }

        throw new InputException(
            $"The graph has about {nodes} nodes and {edges} relationships and would need {Megabytes(nodes, edges)} MB of memory, "
                + $"but the limit is {_limit} MB. "
                + "Allow more (--max-memory, or the container's limit), select less, or use --partition-by.");
    }

    private static bool CanBeHeld(long nodes, long edges) => nodes <= NameIndex.MostNames && edges <= EdgeBuffer.MaxEdges;

    // How many there are is known only afterwards. Large real graphs have about this many.
    private static long FurtherLevels(JobOptions job) => job.Detection.Levels is var (coarsest, finest) ? Math.Min((long)finest - coarsest, 6) : 0;
}
