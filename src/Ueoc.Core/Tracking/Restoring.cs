using Ueoc.Core.Covers;

namespace Ueoc.Core.Tracking;

/// <summary>Puts a saved state's <see cref="Making"/> together again on today's graph, from its communities and their origins.</summary>
internal sealed class Restoring(SavedTree saved, Graph graph, Work work)
{
    private readonly Dictionary<long, Origin?> _origins = saved.Communities.ToDictionary(own => own.Id, own => Origin.Parse(own.Origin));
    private readonly IReadOnlyList<SavedCommunity> _main = saved.At(saved.Nearest(0));
    private readonly int _finest = saved.Nearest(int.MaxValue);
    private readonly Graph _searched = graph.ForSearch();

    private bool ShowsOtherNodes => saved.Settings!.ShowsOtherNodesOf(graph);

    private bool IsComplete =>
        (!saved.Settings!.HidesSets || _main.All(community => _origins[community.Id]?.Self is not null))
        && (!ShowsOtherNodes || saved.At(_finest).All(community => _origins[community.Id]?.Others is not null));

    public Making Run()
    {
        var nodes = AsFound();
        var selves = _main.Select(community => (community.Id, _origins[community.Id]?.Self)).Where(own => own.Self is not null).ToList();
        var idOfLabel = selves.DistinctBy(own => own.Self!.Label).ToDictionary(own => own.Self!.Label, own => own.Id);

        // A single level may have been the last on the way to the one that was asked for.
        int level = selves is [var first, ..] ? first.Self!.Level : saved.Level;
        var shown = saved.Communities.Select(community => community with
        {
            Nodes = nodes[community.Id],
            Primaries = null,
            Guide = Guide.None,
            Level = community.Level ?? level,
            Parent = community.Parent ?? _origins[community.Id]?.Self?.Parent,
        });
        var hidden = _main.SelectMany(community => PartsOf(community, nodes[community.Id]))
            .GroupBy(part => part.Share.Label)
            .ToLookup(parts => parts.First().Share.Stage, parts => SetOf(parts.First().Share, NodeSets.Union(parts.Select(part => part.Nodes))));
        return new Making(Measured(shown.Concat(hidden[Stage.Level])))
        {
            Uncut = hidden.Contains(Stage.Uncut) ? Measured(hidden[Stage.Uncut]).Main.Cover : null,
            Usual = hidden.Contains(Stage.Usual) ? Measured(hidden[Stage.Usual]).Main.Cover : null,
            IsComplete = IsComplete,
        };

        SavedCommunity SetOf(Share share, int[] set) =>
            new(share.Label, set, set.Length) { Level = share.Level, Parent = idOfLabel.GetValueOrDefault(share.Parent, share.Parent) };
    }

    private CoverTree Measured(IEnumerable<SavedCommunity> sets) =>
        new SavedTree([.. sets]) { Contrast = saved.Contrast }.MeasuredOn(_searched, work);

    /// <summary>A node that is no longer in a community is in none of its parts.</summary>
    private IEnumerable<(Share Share, int[] Nodes)> PartsOf(SavedCommunity community, int[] nodes) =>
        from share in _origins[community.Id]?.Shares ?? []
        select (share, share.Nodes is null ? nodes : [.. saved.Digests!.NodesIn(share.Nodes).Where(node => Array.BinarySearch(nodes, node) >= 0)]);

    /// <summary>Each community's nodes as the search found them, by id.</summary>
    private Dictionary<long, int[]> AsFound()
    {
        var nodes = saved.Communities.ToDictionary(community => community.Id, community => community.Nodes);
        if (!ShowsOtherNodes) return nodes;
        var surroundings = graph.HasNonMembers ? new Surroundings(graph.Adjacency) : null;
        var children = saved.Communities.ToLookup(community => community.Parent);
        foreach (var community in saved.Communities.OrderByDescending(saved.LevelOf))
            nodes[community.Id] = children.Contains(community.Id) ? OfParent(community) : OfLeaf(community);
        return nodes;

        int[] OfParent(SavedCommunity parent)
        {
            var own = children[parent.Id];
            int[] inNoChild = [.. parent.Nodes.Except(own.SelectMany(child => child.Nodes))];
            return NodeSets.Union([inNoChild, .. own.Select(child => nodes[child.Id])]);
        }

        // A bare cover has no record. Its primary members stand in for a minimum strength's, and the nearest for non-members.
        int[] OfLeaf(SavedCommunity leaf)
        {
            if (_origins[leaf.Id]?.Others is { } record) return NodeSets.Difference(leaf.Nodes, saved.Digests!.NodesIn(record));
            int[] members = saved.Settings!.MinStrength is null ? leaf.Nodes : leaf.Primaries ?? leaf.Nodes;
            return surroundings?.Around(members) ?? members;
        }
    }
}
