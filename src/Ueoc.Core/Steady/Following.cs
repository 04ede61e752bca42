using Ueoc.Core.Covers;
using Ueoc.Core.Graphs;
using Ueoc.Core.Local;

namespace Ueoc.Core.Steady;

/// <summary>
/// Carries the partition of one graph on from an earlier one. Blocks move singly, and the ordinary search proposes the larger changes.
/// Earlier communities keep their labels, even when they are empty.
/// </summary>
internal sealed class Following(Search search, Start start, double price, Work work)
{
    private bool IsSmall => search.Nodes.Edges.EdgeCount <= Constants.SmallGraph;

    /// <summary>The partition, judged against chance.</summary>
    public static Finding Run(Adjacency graph, Start start, DetectionOptions options, Work work)
    {
        var opened = new Dictionary<Partition, bool[]>();
        var finding = Search.With(graph, options, work, hasParallelEdges: start.Sizes is not null, search =>
        {
            var own = start with { Open = [.. start.Open] };
            var found = new Following(search, own, options.Steadiness, work).Run();
            opened[found.Partition] = own.Open;
            return found;
        });
        opened[finding.Partition].CopyTo(start.Open, 0);
        return finding;
    }

    private Finding Run()
    {
        var (labels, count) = (new int[start.Homes.Length], start.Count);
        for (int block = 0; block < labels.Length; block++) labels[block] = start.Homes[block] < 0 ? count++ : start.Homes[block];
        var partition = Partition.Numbered(search.Nodes, labels, count, work);
        var former = start.Former ?? Memberships.OfLabels(start.Homes);

        // A cover does not say which of a node's communities was its home. That is settled before anybody leaves one.
        bool[] undecided = new bool[labels.Length];
        for (int block = 0; block < labels.Length; block++)
            undecided[block] = start.Homes[block] < 0 || (former.Of(block).Length > 1 && (IsSmall || start.Open[block]));
        Sweep(partition, new Holding(partition.Graph, former, new bool[labels.Length], price), undecided);

        var holding = new Holding(partition.Graph, former, start.Open, price, start.Sizes);
        Move(partition, holding);
        Adopt(partition, holding, search.Improve(ToReview(partition), [.. start.Open]).Partition);

        // Small steps can lead into a dead end. A search from nothing shows the way out, where it is cheap or much is on the move.
        int strayed = 0;
        for (int block = 0; block < labels.Length; block++) strayed += start.Open[block] && !former.Of(block).Contains(labels[block]) ? 1 : 0;
        if (IsSmall || strayed > Constants.Settled * labels.Length)
            Adopt(partition, holding, search.FromScratch().Partition);
        return search.Judge(partition);
    }

    /// <summary>
    /// A copy in which the communities that are to be tried for a split or a merge are pending. In a large graph that would be most of
    /// the work, so one's turn comes as often as it changes. The lot depends on the graph alone.
    /// </summary>
    private Partition ToReview(Partition partition)
    {
        var copy = partition.Copy();
        if (IsSmall) return copy;
        int[] open = new int[partition.Count];
        for (int block = 0; block < start.Open.Length; block++) open[partition.Labels[block]] += start.Open[block] ? 1 : 0;
        ulong seed = Components.Mix(BitConverter.DoubleToUInt64Bits(search.Objective.Whole.Squares));
        for (int community = 0; community < partition.Count; community++)
        {
            // One that nothing leaves has no strength that could change.
            var sums = partition[community];
            double chance = sums.Boundary == 0 ? 1 : Math.Max(Constants.LeastReviewChance, open[community] / (Constants.ReviewedAfter * sums.Size));
            if (Components.Mix(seed + (ulong)community) > chance * ulong.MaxValue) copy.Excuse(community);
        }

        return copy;
    }

    private void Move(Partition partition, Holding holding)
    {
        bool[] restless = new bool[start.Open.Length];
        for (int block = 0; block < restless.Length; block++) restless[block] = start.Open[block] || holding.IsFree(block);
        Sweep(partition, holding, restless);
    }

    private void Sweep(Partition partition, Holding holding, bool[] restless) =>
        new Moving(partition, search.Objective.FittedTo(partition.Communities), work) { Friction = holding }.Sweep(restless);

    private void Adopt(Partition partition, Holding holding, Partition proposal)
    {
        // A lump leaves hardly any background, against which no split would pay. So the higher of the two counts.
        var (present, proposed) = (search.Objective.FittedTo(partition.Communities), search.Objective.FittedTo(proposal.Communities));
        var adoption = new Adoption(partition, present.Background > proposed.Background ? present : proposed, holding);
        if (adoption.Run(proposal, work)) Move(partition, holding);
    }
}
