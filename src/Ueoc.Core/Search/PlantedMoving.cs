using Ueoc.Core.Graphs;
using Ueoc.Core.Model;

namespace Ueoc.Core.Search;

/// <summary>Moves blocks between a set number of communities, while that raises the likelihood of a <see cref="PlantedPartition"/>.</summary>
internal static class PlantedMoving
{
    /// <param name="partition">The partition, which is changed in place. No community is emptied.</param>
    /// <param name="penalty">What it costs to depart from a previous cover, if there is one.</param>
    /// <param name="work">The cancellation.</param>
    public static void Run(Partition partition, ChangePenalty? penalty, Work work)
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
            if (partition[from].Size <= own.Size) return false;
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
