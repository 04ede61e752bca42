using Ueoc.Core.Graphs;

namespace Ueoc.Core.Local;

/// <summary>Steps from one partition to the next finer or coarser one. A level exists only where it beats chance.</summary>
internal sealed class Levels(Adjacency unscaled, DetectionOptions options, Work work)
{
    // The nodes of the communities that did not divide at an earlier level, and so would not now.
    private readonly bool[] _undividable = new bool[unscaled.NodeCount];

    /// <summary>The same search inside each community, as a graph of its own. It is null if none divides.</summary>
    public Partition? Finer(Partition partition)
    {
        var groups = new Groups(partition);
        int[] labels = new int[unscaled.NodeCount];
        work.ForChunks(groups.Count, groups.Chunk, (_, start, end) =>
        {
            for (int community = start; community < end; community++)
            {
                var members = groups[community];
                var parts = _undividable[members[0]] ? null : Search.Run(groups.Within(unscaled, community), options, work.Alone);

                // A part is labelled with one of its community's members, which no other community's can be.
                for (int i = 0; i < members.Length; i++)
                    (labels[members[i]], _undividable[members[i]]) = (members[parts?.Labels[i] ?? 0], parts is null);
            }
        });
        var finer = Partition.Of(partition.Blocks, labels, work);
        return finer.Count > partition.Count ? finer : null;
    }

    /// <summary>The same search on the graph of the communities, without their inner edges. It is null if that has no structure.</summary>
    public Partition? Coarser(Partition partition)
    {
        var between = new Groups(partition).Between(partition.Graph, work);
        var above = Search.Run(between, options, work.Silent, hasParallelEdges: true);
        if (above is null) return null;
        int[] labels = Array.ConvertAll(partition.Labels, label => between.EdgesAt(label) > 0 ? above.Labels[label] : above.Count + label);
        var coarser = Partition.Of(partition.Blocks, labels, work);
        return coarser.Count < partition.Count ? coarser : null;
    }
}
