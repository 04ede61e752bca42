using Ueoc.Core.Covers;
using Ueoc.Core.Graphs;
using Ueoc.Core.Model;
using Ueoc.Core.Overlaps;

namespace Ueoc.Core.Hierarchy;

/// <summary>
/// Level 0 with a wanted number of communities. <see cref="Counting"/> decides each node's own, and nodes then choose
/// further ones.
/// </summary>
/// <param name="usual">The graph's own communities.</param>
/// <param name="options">The settings.</param>
/// <param name="work">The threads.</param>
internal sealed class CountedLevel(Cover usual, DetectionOptions options, Work work)
{
    private readonly Adjacency _graph = usual.Graph.Adjacency;
    private readonly Contrast _contrast = usual.Contrast!.Value;

    public Cover Run(PreviousCover? previous)
    {
        var (least, most) = options.Count!.Value;
        int wanted = Math.Clamp(usual.Sets.Count, least, most);
        if (least < most && wanted == usual.Sets.Count) return usual;

        // The outliers stay out, unless there are too few other nodes.
        var counts = Weighting.Apply(_graph, _contrast);
        var amongMembers = usual.EdgesAmongMembers(counts);
        var sets = SetsIn(amongMembers, wanted, previous);
        if (sets.Count < wanted && amongMembers.EdgeCount < counts.EdgeCount) sets = SetsIn(counts, wanted, previous);
        return new Finishing(usual.Graph, _contrast, options, work).Run(chosen: [], kept: sets, usual);
    }

    private List<int[]> SetsIn(Adjacency part, int wanted, PreviousCover? previous)
    {
        if (part.EdgeCount == 0) return [];
        var counting = new Counting(part, wanted, options.SmallestCommunity, work);
        var penalty = previous is null || options.Steadiness == 0 ? null : PenaltyOf(previous, part);
        var cores = penalty is null ? counting.From(usual.Primaries()) : counting.Following(penalty);
        return cores.Count < 2 ? cores : WithFurtherMembers(cores, counting.PartitionOf(cores, penalty?.Previous), penalty);
    }

    private ChangePenalty PenaltyOf(PreviousCover previous, Adjacency part)
    {
        byte[] marks = new byte[part.NodeCount];
        Sums[] sums = [.. previous.Sets.Select(set => Sums.Of(part, set, marks))];
        double evidencePerEdge = new Objective(new ContractedGraph(part).Whole()).FittedTo(sums).EvidencePerEdge(sums);
        return new ChangePenalty(previous, options.Steadiness, evidencePerEdge, part.Volume);
    }

    /// <summary>Tidying can split or drop a community, so here it only decides which further members stay.</summary>
    private List<int[]> WithFurtherMembers(List<int[]> cores, Partition partition, ChangePenalty? penalty)
    {
        bool[] isCommunity = Array.ConvertAll(partition.Communities.ToArray(), set => set.Size > 0);
        int[][] chosen = new OverlapLoop(partition, isCommunity, outlierTest: null, penalty, work).Run();
        var tidied = new Cover(usual.Graph, new Tidying(_graph, options, work).Run(chosen));
        var intersections = new Intersections(tidied);
        var connectedParts = new ConnectedParts(_graph);
        return cores.ConvertAll(core =>
        {
            int place = intersections.MajorityOf(core);
            int[] further = place < 0 ? [] : [.. chosen[partition.Labels[core[0]]].Intersect(tidied.Sets[place])];
            return connectedParts.Of(NodeSets.Union([core, further])).First(part => Array.BinarySearch(part, core[0]) >= 0);
        });
    }
}
