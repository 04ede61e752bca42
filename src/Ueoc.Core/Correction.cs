namespace Ueoc.Core;

internal enum CorrectionKind
{
    /// <summary>The node stays in the community.</summary>
    Pin,

    /// <summary>The node stays out of it.</summary>
    Exclude,

    /// <summary>An earlier correction of the pair is taken back.</summary>
    Free,
}

/// <summary>A user's word on one membership, where there is no database to say it in.</summary>
/// <param name="Node">The node's name.</param>
/// <param name="Community">The community's id.</param>
/// <param name="Kind">What is to hold.</param>
internal sealed record Correction(string Node, long Community, CorrectionKind Kind)
{
    public static IEnumerable<Correction> AllOf(CoverTree tree) =>
        from placed in tree.All
        from own in new[] { (Nodes: placed.Guide.Pinned, Kind: CorrectionKind.Pin), (Nodes: placed.Guide.Excluded, Kind: CorrectionKind.Exclude) }
        from node in own.Nodes
        select new Correction(tree.Graph.Names.Text(node), placed.Id, own.Kind);

    /// <summary>A saved tree with some corrections, of which a pair's last counts. Those of nodes that cannot be members are dropped.</summary>
    public static SavedTree Apply(IEnumerable<Correction> corrections, SavedTree saved, Graph graph)
    {
        var byCommunity = corrections.Select(own => (own.Community, own.Kind, Node: graph.MemberNamed(own.Node)))
            .Where(own => own.Node >= 0)
            .Reverse()
            .DistinctBy(own => (own.Community, own.Node))
            .ToLookup(own => own.Community);
        return saved with { Communities = [.. saved.Communities.Select(own => byCommunity.Contains(own.Id) ? Corrected(own) : own)] };

        SavedCommunity Corrected(SavedCommunity community)
        {
            var (guide, own) = (community.Guide, byCommunity[community.Id]);
            int[] After(int[] before, CorrectionKind kind) =>
                [.. before.Except(own.Select(one => one.Node)).Concat(own.Where(one => one.Kind == kind).Select(one => one.Node)).Order()];

            int[] pinned = After(guide.Pinned, CorrectionKind.Pin);
            return community with { Guide = guide with { Pinned = pinned, Excluded = After(guide.Excluded, CorrectionKind.Exclude) } };
        }
    }
}
