using Ueoc.Core.Covers;
using Ueoc.Core.Graphs;
using Ueoc.Core.Walks;

namespace Ueoc.Core.Local;

/// <summary>
/// UEOC's unfold-and-extract (Jin et al. 2011) with work that follows a community's size. It departs from the
/// paper: the walks are bounded and damped, and their cuts are only a start. They settle into one home for
/// each node, and overlaps and outliers are then decided node by node. See docs/method.md.
/// </summary>
internal sealed class LocalMethod(Adjacency graph, DetectionOptions options, Work work)
{
    private const int MostRounds = 16;

    private readonly int _leastSize = Math.Clamp(options.LeastSize, 2, 3);

    public List<int[]> Cover()
    {
        int[] homes = new int[graph.NodeCount];
        Array.Fill(homes, -1);
        return Share(Settle(homes, All(graph.NodeCount)), new Memberships(0, []), All(graph.NodeCount));
    }

    /// <summary>
    /// Reworks a cover around the nodes that changed. Every other node keeps its memberships unless its home merges or it
    /// is drawn away.
    /// </summary>
    public List<int[]> Update(Cover previous, bool[] changed)
    {
        var start = new WarmStart(previous, changed);
        var partition = Settle(start.Homes, [.. start.Open]);
        return Share(partition, start.Carry(partition), start.Open);
    }

    private Partition Settle(int[] homes, bool[] restless)
    {
        var discounted = Discounting.Apply(graph, work);
        var walkers = new Walkers(discounted, work.Threads);
        bool[] homeless = Array.ConvertAll(homes, home => home < 0);
        new Seeding(discounted, options, walkers, work).House(homes);

        var partition = new Partition(discounted, homes, work);
        var moving = new Moving(partition, options.Fineness, work);
        var merging = new Merging(partition, options, work);
        bool[] changedHomes = new bool[partition.HomeCount];
        for (int node = 0; node < homes.Length; node++) changedHomes[homes[node]] |= homeless[node];

        MoveAndMerge();
        if (new Widening(partition, options, walkers, work).Run(changedHomes, restless)) MoveAndMerge();
        return partition;

        void MoveAndMerge()
        {
            for (int round = 1; round <= MostRounds; round++)
            {
                moving.Run(restless, changedHomes);
                work.Report("settling", 0.7 - (0.2 / round));
                if (!merging.Run(changedHomes, restless)) break;
            }
        }
    }

    private List<int[]> Share(Partition partition, Memberships kept, bool[] open) =>
        Tidying.Run(graph, new Sharing(partition, work).Run(kept, open), _leastSize, work);

    private static bool[] All(int count)
    {
        bool[] flags = new bool[count];
        Array.Fill(flags, true);
        return flags;
    }
}
