using Ueoc.Core.Graphs;
using Ueoc.Core.Model;

namespace Ueoc.Core.Search;

/// <summary>The blocks that a proposed partition would take from one community of the present one to another.</summary>
internal sealed class Piece(int[] blocks, int from, int to)
{
    // A block that is new to its community counts for this much when labels are matched, so it only breaks ties.
    private const double NewcomerWeight = 1e-3;

    public int[] Blocks => blocks;

    public int From => from;

    public int To => to;

    /// <summary>How a proposal differs from a partition, to which it adds an empty community for each birth.</summary>
    public static List<Piece> Between(Partition partition, Partition proposal, ChangePenalty penalty)
    {
        int[] labels = partition.Labels;
        int[] labelOfProposed = MatchLabels(partition, proposal, penalty.Previous);
        int[] targets = Array.ConvertAll(proposal.Labels, proposed => labelOfProposed[proposed]);
        var graph = partition.Graph;
        int[] movers = [.. Enumerable.Range(0, labels.Length).Where(block => targets[block] != labels[block])];
        double[] volumeMovingTo = new double[partition.Count];
        foreach (int block in movers) volumeMovingTo[targets[block]] += graph.Degrees[block];
        return [.. movers
            .Where(block => penalty.IsFree(block, targets[block]) || HasCompany(block))
            .GroupBy(block => (From: labels[block], To: targets[block]))
            .Select(piece => new Piece([.. piece], piece.Key.From, piece.Key.To))];

        // Unrelated noise must not get a group's discount, and some neighbours move along by chance. So the share of
        // them that do has to lie nearer to all than to chance, as a ratio.
        bool HasCompany(int block)
        {
            int company = 0;
            foreach (int neighbour in graph.Neighbours(block))
            {
                if (targets[neighbour] == targets[block] && labels[neighbour] != targets[block]) company++;
            }

            double shareByChance = volumeMovingTo[targets[block]] / graph.Volume;
            return company > 0 && company >= Math.Sqrt(shareByChance) * graph.EdgesAt(block);
        }
    }

    /// <summary>
    /// Each proposed community's label in the partition. They are paired one to one, the largest overlaps first, so that
    /// as few nodes as possible change.
    /// </summary>
    private static int[] MatchLabels(Partition partition, Partition proposal, PreviousCover previous)
    {
        int[] labels = new int[proposal.Count];
        Array.Fill(labels, -1);
        bool[] isTaken = new bool[partition.Count];
        foreach (var (proposed, present, _) in Overlaps(partition, proposal, previous).OrderByDescending(pair => pair.Size))
        {
            if (labels[proposed] >= 0 || isTaken[present]) continue;
            labels[proposed] = present;
            isTaken[present] = true;
        }

        return Array.ConvertAll(labels, label => label >= 0 ? label : partition.AddCommunity());
    }

    private static List<(int Proposed, int Present, double Size)> Overlaps(
        Partition partition,
        Partition proposal,
        PreviousCover previous)
    {
        List<(int, int, double)> overlaps = [];
        var groups = proposal.ToGroups();
        var sizes = new Tally(partition.Count);
        for (int proposed = 0; proposed < groups.Count; proposed++)
        {
            foreach (int block in groups[proposed])
            {
                int present = partition.Labels[block];
                sizes.Add(present, previous.Memberships.Holds(present, block) ? previous.SizeOf(block) : NewcomerWeight);
            }

            foreach (var (present, size) in sizes.Drain()) overlaps.Add((proposed, present, size));
        }

        return overlaps;
    }
}
