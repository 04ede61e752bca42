using Ueoc.Core.Graphs;
using Ueoc.Core.Model;

namespace Ueoc.Core.Search;

/// <summary>
/// Takes over from a proposed partition the changes that gain more than their penalty. A proposed community consists
/// of pieces of present ones. They join the one that it continues, or else form a new one. So this one step makes
/// merges, splits and births.
/// </summary>
internal sealed class Adoption(Partition partition, Objective objective, ChangePenalty penalty, ActiveSet active)
{
    /// <returns>Whether anything changed.</returns>
    public bool Run(Partition proposal, Work work)
    {
        var proposed = proposal.ToGroups();

        // Each proposed community adds at most one label.
        var sizes = new Tally(partition.Count + proposal.Count);
        bool hasChanged = false;
        for (int community = 0; community < proposed.Count; community++)
        {
            work.ThrowIfCancelled();
            var blocks = proposed[community];
            if (blocks.Length < 2) continue;
            int predecessor = PredecessorOf(blocks, sizes);
            hasChanged |= predecessor < 0 ? TryMove([.. blocks], partition.AddCommunity()) : TryJoin(blocks, predecessor);
        }

        return hasChanged;
    }

    /// <summary>Of the present communities that lie mostly in a set, the one that has most of the set, or -1.</summary>
    private int PredecessorOf(ReadOnlySpan<int> blocks, Tally sizes)
    {
        foreach (int block in blocks) sizes.Add(partition.Labels[block], partition.Blocks[block].Size);
        (int Label, double Size) best = (-1, 0);
        foreach (var (label, size) in sizes.Drain())
        {
            if (size > best.Size && size * 2 > partition[label].Size) best = (label, size);
        }

        return best.Label;
    }

    /// <summary>Offers a community the blocks that it lacks: piece by piece, and then all that are left together.</summary>
    private bool TryJoin(ReadOnlySpan<int> blocks, int community)
    {
        List<int> outside = [];
        foreach (int block in blocks)
        {
            if (partition.Labels[block] != community) outside.Add(block);
        }

        // Blocks that are not linked have nothing to gain from moving together.
        if (!AreAnyLinked(outside)) return false;
        var pieces = outside.GroupBy(block => partition.Labels[block]).Where(piece => piece.Count() > 1).ToList();
        bool hasChanged = false;
        foreach (var piece in pieces) hasChanged |= TryMove([.. piece], community);

        outside.RemoveAll(block => partition.Labels[block] == community);
        if (outside.Count > 1) hasChanged |= TryMove([.. outside], community);
        return hasChanged;
    }

    private bool AreAnyLinked(List<int> ascending)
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
        int[] from = Array.ConvertAll(blocks, block => partition.Labels[block]);
        int[] touched = [.. from.Append(to).Distinct()];

        // Edges can move within a community and leave all strengths as they were, so a split needs no active block.
        bool isSplit = touched.Length == 2 && partition[to].Size == 0;
        bool hasReason = isSplit
            || Array.Exists(blocks, block => active.IsActive[block])
            || Array.TrueForAll(blocks, penalty.HadNoCommunity);
        if (!hasReason) return false;

        double before = Value();
        foreach (int block in blocks) Move(block, to);
        if (Value() > before + Convergence.LeastGain)
        {
            foreach (int block in blocks) active.NoteMove(block, to);
            return true;
        }

        for (int index = 0; index < blocks.Length; index++) Move(blocks[index], from[index]);
        return false;

        double Value() => touched.Sum(label => objective.Score(partition[label])) - penalty.OfBlocks(blocks, partition.Labels);
    }

    private void Move(int block, int to)
    {
        int[] labels = partition.Labels;
        double linkLeft = partition.Graph.WeightInto(block, labels, labels[block]);
        double linkJoined = partition.Graph.WeightInto(block, labels, to);
        partition.Move(block, to, linkLeft, linkJoined);
    }
}
