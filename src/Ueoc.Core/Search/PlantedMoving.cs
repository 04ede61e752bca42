using Ueoc.Core.Covers;
using Ueoc.Core.Graphs;
using Ueoc.Core.Model;

namespace Ueoc.Core.Search;

/// <summary>Moves blocks between a set number of communities, while that raises the likelihood of a <see cref="PlantedPartition"/>.</summary>
internal static class PlantedMoving
{
    /// <summary>Moves single nodes, and returns their labels.</summary>
    /// <param name="partition">The partition, which is changed in place. No community is emptied.</param>
    /// <param name="penalty">What it costs to depart from a previous cover, if there is one.</param>
    /// <param name="isFixed">Whether a node must stay where it is.</param>
    /// <param name="work">The cancellation.</param>
    public static int[] OfNodes(Partition partition, ChangePenalty? penalty, Predicate<int> isFixed, Work work)
    {
        Run(partition, penalty, isFixed, work);
        return partition.Labels;
    }

    /// <summary>The same for sets of nodes, which move together as far as they are in one community.</summary>
    public static int[] OfBlocks(Partition partition, List<int[]> blocks, Predicate<int> isFixed, Work work)
    {
        var numbers = new Dictionary<(int Block, int Community), int>();
        int NumberOf((int, int) piece) => numbers.TryAdd(piece, numbers.Count) ? numbers.Count - 1 : numbers[piece];
        int[] blockOf = Memberships.LabelsOf(blocks, partition.Labels.Length);
        var pieces = Partition.Of(partition.Blocks, [.. blockOf.Zip(partition.Labels).Select(NumberOf)], work);

        var (contracted, labels) = pieces.ContractWithin(partition, work);
        var fixedPieces = pieces.Labels.Where((_, node) => isFixed(node)).ToHashSet();
        Run(Partition.Numbered(contracted, labels, partition.Count, work), penalty: null, fixedPieces.Contains, work);
        return Array.ConvertAll(pieces.Labels, piece => labels[piece]);
    }

    private static void Run(Partition partition, ChangePenalty? penalty, Predicate<int> isFixed, Work work)
    {
        var links = new Tally(partition.Count);
        var queue = NodeQueue.OfAll(partition.Blocks.Count);
        for (int sweep = 0; sweep < Convergence.MostRounds; sweep++)
        {
            work.ThrowIfCancelled();
            var queued = queue.TakeAll().Span;
            if (queued.IsEmpty) return;
            var model = new PlantedPartition(partition.Communities);
            foreach (int block in queued)
            {
                queue.Remove(block);
                if (!TryMove(block, model)) continue;
                foreach (int neighbour in partition.Graph.Neighbours(block)) queue.Add(neighbour);
            }
        }

        bool TryMove(int block, PlantedPartition model)
        {
            var (own, from) = (partition.Blocks[block], partition.Labels[block]);
            if (partition[from].Size <= own.Size || isFixed(block)) return false;
            double atHome = links.AddEdges(partition.Graph, block, partition.Labels, except: from);
            var best = (To: from, Link: atHome, Gain: GainIn(from, atHome, partition[from].Volume - own.Volume) + Convergence.LeastGain);
            foreach (var (other, link) in links.Drain())
            {
                double gain = GainIn(other, link, partition[other].Volume);
                if (gain > best.Gain) best = (other, link, gain);
            }

            if (best.To != from) partition.Move(block, best.To, atHome, best.Link);
            return best.To != from;

            double GainIn(int community, double link, double volume) =>
                model.GainOf(link, own.Volume, volume) - (penalty?.OfBlock(block, community) ?? 0);
        }
    }
}
