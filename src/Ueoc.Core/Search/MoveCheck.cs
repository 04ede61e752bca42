using System.Diagnostics;
using Ueoc.Core.Graphs;
using Ueoc.Core.Model;

namespace Ueoc.Core.Search;

/// <summary>Checks a move's predicted gain against the objective counted anew from the edges, as libleidenalg's debug build does.</summary>
internal static class MoveCheck
{
    // A count visits every block, so in a larger graph only about so many blocks are checked.
    private const int MostChecked = 4096;

    // Weights are summed as floats.
    private const double Rounding = 1e-4;

    /// <summary>Throws if moving a block would not gain what was predicted. The move has not been made yet.</summary>
    public static void Verify(Partition partition, Objective objective, int block, int to, double predicted)
    {
        if (block % (1 + (partition.Labels.Length / MostChecked)) != 0) return;
        int from = partition.Labels[block];
        int[] moved = [.. partition.Labels];
        moved[block] = to;
        double before = ScoreOf(from, partition.Labels) + ScoreOf(to, partition.Labels);
        double real = ScoreOf(from, moved) + ScoreOf(to, moved) - before;
        if (Math.Abs(real - predicted) > Rounding * (1 + Math.Abs(before) + Math.Abs(real)))
            throw new UnreachableException($"Moving block {block} from {from} to {to} was to gain {predicted}, and gains {real}.");

        double ScoreOf(int community, int[] labels) => objective.Score(Counted(partition.Blocks, labels, community));
    }

    private static Sums Counted(ContractedGraph blocks, int[] labels, int community)
    {
        Sums sums = default;
        for (int block = 0; block < labels.Length; block++)
        {
            if (labels[block] != community) continue;
            double inside = 0;
            var neighbours = blocks.Edges.Neighbours(block);
            for (int edge = 0; edge < neighbours.Length; edge++)
            {
                // Merging leaves out the rows of the blocks that will not move, so an edge to one is met only once.
                double share = blocks.Edges.EdgesAt(neighbours[edge]) > 0 ? 0.5 : 1;
                if (labels[neighbours[edge]] == community) inside += share * Adjacency.At(blocks.Edges.Weights(block), edge);
            }

            sums = sums.With(blocks[block], inside);
        }

        return sums;
    }
}
