using Ueoc.Core.Graphs;
using Ueoc.Core.Local;

namespace Ueoc.Core.Steady;

/// <summary>
/// Takes over from a proposed partition what earns its price. Each proposed community is a set of pieces of present ones. They join
/// the one that it continues, or else form a new one; so this one step makes merges, splits and births.
/// </summary>
internal sealed class Adoption(Partition partition, Objective objective, Holding holding)
{
    /// <returns>Whether anything changed.</returns>
    public bool Run(Partition proposal, Work work)
    {
        // Each proposed community adds at most one label.
        var (groups, sizes) = (new Groups(proposal), new Tally(partition.Count + proposal.Count));
        bool changed = false;
        for (int proposed = 0; proposed < groups.Count; proposed++)
        {
            work.ThrowIfCancelled();
            if (groups[proposed].Length > 1) changed |= Adopt(groups[proposed], HeirOf(groups[proposed], sizes));
        }

        return changed;
    }

    /// <summary>The present community that has the largest piece among those that have most of themselves in it, or -1.</summary>
    private int HeirOf(ReadOnlySpan<int> blocks, Tally sizes)
    {
        var (heir, most) = (-1, 0.0);
        foreach (int block in blocks) sizes.Add(partition.Labels[block], partition.Blocks[block].Size);
        foreach (var (label, size) in sizes.Drain())
        {
            if (size > most && size * 2 > partition[label].Size) (heir, most) = (label, size);
        }

        return heir;
    }

    private bool Adopt(ReadOnlySpan<int> blocks, int heir)
    {
        List<int> rest = [];
        foreach (int block in blocks)
        {
            if (partition.Labels[block] != heir) rest.Add(block);
        }

        if (heir < 0) return TryMove([.. rest], partition.Vacant());

        // Blocks that are not linked have nothing to gain from moving together.
        if (!AreLinked(rest)) return false;
        var pieces = rest.GroupBy(block => partition.Labels[block]).Where(piece => piece.Count() > 1).ToList();
        int joined = pieces.Count(piece => TryMove([.. piece], heir));

        // What does not earn its place piece by piece may do so together.
        rest.RemoveAll(block => partition.Labels[block] == heir);
        return (rest.Count > 1 && TryMove([.. rest], heir)) || joined > 0;
    }

    private bool AreLinked(List<int> ascending)
    {
        foreach (int block in ascending)
        {
            foreach (int neighbour in partition.Graph.Neighbours(block))
            {
                if (ascending.BinarySearch(neighbour) >= 0) return true;
            }
        }

        return false;
    }

    private bool TryMove(int[] blocks, int to)
    {
        int[] from = Array.ConvertAll(blocks, block => partition.Labels[block]), touched = [.. from.Append(to).Distinct()];

        // Edges can move within a community and leave all strengths as they were, so only a split needs no open block.
        bool isSplit = touched.Length == 2 && partition[to].Size == 0;
        if (!isSplit && !Array.Exists(blocks, holding.IsOpen) && !Array.TrueForAll(blocks, holding.IsFree)) return false;

        double before = Worth();
        foreach (int block in blocks) Move(block, to);
        if (Worth() > before + Moving.LeastGain)
        {
            foreach (int block in blocks) holding.Moved(block, to);
            return true;
        }

        for (int index = 0; index < blocks.Length; index++) Move(blocks[index], from[index]);
        return false;

        double Worth() =>
            touched.Sum(label => objective.Score(partition[label])) - blocks.Sum(block => holding.Price(block, partition.Labels[block]));
    }

    private void Move(int block, int to)
    {
        var (graph, labels) = (partition.Graph, partition.Labels);
        partition.Move(block, to, graph.WeightInto(block, labels, labels[block]), graph.WeightInto(block, labels, to));
    }
}
