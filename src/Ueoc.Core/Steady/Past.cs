namespace Ueoc.Core.Steady;

/// <summary>An earlier community, as today's graph sees it.</summary>
/// <param name="Id">Its id.</param>
/// <param name="Nodes">Its members that are still in the graph, ascending.</param>
/// <param name="Size">How many members it had.</param>
/// <param name="Strengths">The strength that each of those members had, if that is known.</param>
internal sealed record Former(long Id, int[] Nodes, long Size, double[]? Strengths = null)
{
    /// <summary>The names of its other members, as far as they are known.</summary>
    public IEnumerable<NodeName> Departed { get; init; } = [];

    /// <summary>Its level, if it was in a tree of several.</summary>
    public int? Level { get; init; }

    /// <summary>Its parent's id.</summary>
    public long? Parent { get; init; }
}

/// <summary>An earlier cover or tree, and what is known of its graph: the <see cref="Components"/>' digests, if they were kept.</summary>
internal sealed record Past(IReadOnlyList<Former> Communities, IReadOnlyCollection<long>? Digests = null)
{
    /// <summary>The level of the communities that name none.</summary>
    public int Level { get; init; }

    /// <summary>The levels that were asked for, if several. The graph had none of them beyond those that are here.</summary>
    public LevelRange? Asked { get; init; }

    public long LastId => Communities.Select(community => community.Id).Append(0).Max();

    /// <summary>A tree of an earlier graph, whose nodes are found again by name. Only a detection's says anything of that graph.</summary>
    public static Past Of(CoverTree tree, Graph today)
    {
        var graph = tree.Graph;
        bool wasDetected = tree.Extent is not null || tree.Main.Cover.LostShare is not null;
        int[] nodeOf = [.. Enumerable.Range(0, graph.NodeCount).Select(node => today.Names.Search(graph.Names[node]))];
        var communities = tree.All.Select(placed =>
        {
            var community = placed.Community;
            var present = community.Nodes.Zip(community.StrengthOf, (node, strength) => (Node: nodeOf[node], Strength: strength))
                .Where(member => member.Node >= 0).ToArray();
            double[]? strengths = wasDetected ? Array.ConvertAll(present, member => member.Strength) : null;
            return new Former(placed.Id, Array.ConvertAll(present, member => member.Node), community.Nodes.Length, strengths)
            {
                Departed = [.. community.Nodes.Where(node => nodeOf[node] < 0).Select(graph.FullNameOf)],
                Level = tree.IsNumbered ? placed.Level.Number : null,
                Parent = placed.ParentId,
            };
        });
        return new Past([.. communities], wasDetected ? new Components(graph).Digests : null);
    }

    public Past At(int level) => this with { Communities = [.. Communities.Where(community => (community.Level ?? Level) == level)] };

    /// <summary>The nearest level that has any community.</summary>
    public int Nearest(int level) =>
        Communities.Select(community => community.Level ?? Level).DefaultIfEmpty(level).MinBy(own => (Math.Abs((long)own - level), own));

    /// <summary>
    /// The communities that still have members, measured on today's graph, with their ids. What a half-written tree lacks is left out:
    /// a community then has no parent.
    /// </summary>
    public CoverTree AsTree(Graph graph)
    {
        var present = Communities.Where(community => community.Nodes.Length > 0).ToLookup(community => community.Level ?? Level);
        var (levels, above) = (new List<TreeLevel>(), new Dictionary<long, int>());
        foreach (int number in present.Select(level => level.Key).DefaultIfEmpty(Level).Order())
        {
            var own = present[number].OrderBy(community => community.Nodes, Core.Communities.BySize).ToList();
            var cover = Cover.Of(graph, own.Select(community => community.Nodes)).WithIds(own.Select(community => community.Id));
            levels.Add(new TreeLevel(number, cover, own.ConvertAll(community => above.GetValueOrDefault(community.Parent ?? 0, -1))));
            above = cover.Ids.Index().ToDictionary(id => id.Item, id => id.Index);
        }

        return new CoverTree(levels, Communities.Any(community => community.Level is not null));
    }
}
