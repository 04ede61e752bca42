using Ueoc.Core.Covers;
using Ueoc.Core.Graphs;
using Ueoc.Core.Model;
using Ueoc.Core.Overlaps;
using Ueoc.Core.Steering;

namespace Ueoc.Core.Hierarchy;

/// <summary>
/// Level 0 with a wanted number of communities. <see cref="Counting"/> decides each node's own, and nodes then choose
/// further ones.
/// </summary>
/// <param name="usual">The graph's own communities.</param>
/// <param name="guidance">What the user has said. Its anchors are among the wanted number.</param>
/// <param name="options">The settings.</param>
/// <param name="work">The threads.</param>
internal sealed class CountedLevel(Cover usual, Guidance guidance, DetectionOptions options, Work work)
{
    private readonly Adjacency _graph = usual.Graph.Adjacency;
    private readonly Contrast _contrast = usual.Contrast!.Value;
    private readonly Instruction[] _anchors = guidance.AnchorsAt(0);

    public Cover Run(PreviousCover? previous)
    {
        var (least, most) = options.Count!.Value;
        var steerer = new Steerer(guidance, options, work);
        bool IsInRange(Cover cover) => least < most && cover.Sets.Count >= least && cover.Sets.Count <= most;
        if (IsInRange(usual) && steerer.OfFirstLevel(usual) is var steered && IsInRange(steered)) return steered;

        // The outliers stay out, unless there are too few other nodes.
        int wanted = Math.Clamp(usual.Sets.Count, Math.Max(least, _anchors.Length), most);
        var counts = Weighting.Apply(_graph, _contrast);
        var amongMembers = WithoutOutliers(counts);
        var followed = options.Steadiness == 0 ? null : previous;
        var found = CommunitiesIn(amongMembers, wanted, followed);
        if (found.Count < wanted && amongMembers.EdgeCount < counts.EdgeCount) found = CommunitiesIn(counts, wanted, followed);

        var byAnchor = found.ToLookup(branch => branch.Guide.IsAnchor);
        var finishing = new Finishing(usual.Graph, _contrast, options, work);
        return steerer.OfFirstLevel(finishing.Run(chosen: [], kept: [.. byAnchor[false].Select(branch => branch.Nodes)], usual), byAnchor[true]);
    }

    /// <summary>Known members are no outliers, and nor are the nodes that belong with them.</summary>
    private Adjacency WithoutOutliers(Adjacency counts)
    {
        if (options.Keep == Keep.All && _anchors.Length > 0) return counts;
        bool[] isKept = Array.ConvertAll(usual.Primaries(), primary => primary >= 0);
        var outside = _anchors.Select(anchor => Array.FindAll(anchor.Guide.Known, node => !isKept[node])).Where(own => own.Length > 0).ToList();
        var growing = new Lazy<Growing>(() => new Growing(counts, options, work));
        foreach (int node in outside.SelectMany(known => growing.Value.From(known))) isKept[node] = true;
        return isKept.Contains(false) ? counts.WithEdgesAmong(isKept) : counts;
    }

    private List<Branch> CommunitiesIn(Adjacency part, int wanted, PreviousCover? previous)
    {
        if (part.EdgeCount == 0) return [.. _anchors.Select(anchor => Branch.Of(anchor, nodes: []))];
        var counting = new Counting(part, wanted, options.SmallestCommunity, work);
        bool isAllAnchored = _anchors.Length == wanted;
        if (isAllAnchored) previous = PreviousOfAnchors(previous);

        var penalty = previous is null ? null : PenaltyOf(previous, part);
        var cores = isAllAnchored
            ? Classified(part, penalty)
            : Anchored(part, wanted, penalty is null ? counting.From(usual.Primaries()) : counting.Following(penalty));

        var filled = cores.FindAll(core => core.Nodes.Length > 0);
        if (filled.Count > 1) AddFurtherMembers(filled, counting.PartitionOf(filled.ConvertAll(core => core.Nodes), previous), penalty);
        return cores;
    }

    /// <summary>The anchors' previous communities in their order, or null if the anchors start afresh.</summary>
    private PreviousCover? PreviousOfAnchors(PreviousCover? previous)
    {
        if (previous is null || _anchors.Any(anchor => anchor.Spreads)) return null;
        var placeOf = previous.Measured!.Ids.Index().ToDictionary(own => own.Item, own => own.Index);
        int[] places = Array.ConvertAll(_anchors, anchor => placeOf.GetValueOrDefault(anchor.Stored!.Id, -1));
        return places.Contains(-1) ? null : previous.Restrict(NodeSets.All(_graph.NodeCount), places);
    }

    private List<Branch> Classified(Adjacency part, ChangePenalty? penalty)
    {
        var own = Memberships.OfLabels(usual.Primaries()).Sets(usual.Sets.Count);
        var sets = new Classifying(part, _anchors, options.Steps, work).Run([.. own.Where(set => set.Length > 0)], penalty);
        return [.. _anchors.Zip(sets, (anchor, set) => Branch.Of(anchor, set))];
    }

    /// <summary>Anchors may divide a set or make their own. Others then merge, so that the number holds.</summary>
    private List<Branch> Anchored(Adjacency part, int wanted, List<int[]> sets)
    {
        var cores = sets.ConvertAll(set => new Branch(set));
        if (_anchors.Length == 0) return cores;
        new Anchoring(part, cores, options, work).Run(_anchors);

        var empty = cores.FindAll(core => core is { Nodes: [], Guide.IsAnchor: true });
        cores.RemoveAll(core => core.Nodes.Length == 0);
        if (cores.Count + empty.Count <= wanted) return [.. cores, .. empty];

        var anchored = cores.FindAll(core => core.Guide.IsAnchor);
        var merged = new Counting(part, wanted - empty.Count, options.SmallestCommunity, work)
            .Merged(cores.ConvertAll(core => core.Nodes), anchored: anchored.Select(core => core.Nodes));
        int[] labels = Memberships.LabelsOf(merged, part.NodeCount);
        var others = merged.Except(anchored.Select(core => merged[labels[core.Nodes[0]]])).Select(set => new Branch(set)).ToList();
        anchored.ForEach(core => core.Change(merged[labels[core.Nodes[0]]]));
        return [.. anchored, .. others, .. empty];
    }

    private ChangePenalty PenaltyOf(PreviousCover previous, Adjacency part)
    {
        byte[] marks = new byte[part.NodeCount];
        Sums[] sums = [.. previous.Sets.Select(set => Sums.Of(part, set, marks))];
        double evidencePerEdge = new Objective(new ContractedGraph(part).Whole()).FittedTo(sums).EvidencePerEdge(sums);
        return new ChangePenalty(previous, options.Steadiness, evidencePerEdge, part.Volume);
    }

    /// <summary>Tidying can split or drop a community, so here it only decides which further members stay.</summary>
    private void AddFurtherMembers(List<Branch> cores, Partition partition, ChangePenalty? penalty)
    {
        bool[] isCommunity = Array.ConvertAll(partition.Communities.ToArray(), set => set.Size > 0);
        int[][] chosen = new OverlapLoop(partition, isCommunity, outlierTest: null, penalty, work).Run();
        var tidied = new Cover(usual.Graph, new Tidying(_graph, options, work).Run(chosen));
        var intersections = new Intersections(tidied);
        var connectedParts = new ConnectedParts(_graph);
        foreach (var core in cores)
        {
            int place = intersections.MajorityOf(core.Nodes);
            int[] further = place < 0 ? [] : NodeSets.Common(chosen[partition.Labels[core.Nodes[0]]], tidied.Sets[place]);
            var parts = connectedParts.Of(NodeSets.Union([core.Nodes, further]));
            core.Change(NodeSets.Union(parts.Where(part => NodeSets.Common(part, core.Nodes).Length > 0)));
        }
    }
}
