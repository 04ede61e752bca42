using Ueoc.Core.Covers;
using Ueoc.Core.Graphs;

namespace Ueoc.Core;

/// <summary>A community of a <see cref="SavedTree"/>.</summary>
/// <param name="Id">Its id.</param>
/// <param name="Nodes">Its members that are still in the graph, ascending.</param>
/// <param name="Size">How many members it had.</param>
/// <param name="Strengths">The strength that each of those members had, if that is known.</param>
internal sealed record SavedCommunity(long Id, int[] Nodes, long Size, double[]? Strengths = null)
{
    /// <summary>The names of its other members, as far as they are known.</summary>
    public IEnumerable<NodeName> Departed { get; init; } = [];

    /// <summary>The members whose primary community it was, if that is known.</summary>
    public int[]? Primaries { get; init; }

    /// <summary>Whether it has exactly the members that it was saved with.</summary>
    public bool IsIntact { get; init; } = Nodes.Length == Size;

    /// <summary>Its group and its corrections, as they are today. A node that was pinned by hand need not be a member yet.</summary>
    public Guide Guide { get; init; } = Guide.None;

    /// <summary>Its level, if it was in a tree of several.</summary>
    public int? Level { get; init; }

    /// <summary>Its parent's id.</summary>
    public long? Parent { get; init; }

    /// <summary>Its share of the <see cref="Making"/> that the result does not show, as a text. Most have none.</summary>
    public string? Origin { get; init; }

    public SavedCommunity Without(int[] nodes)
    {
        if (NodeSets.Common(Nodes, nodes).Length == 0) return this;
        int[] kept = NodeSets.Without(Nodes, nodes);
        double[]? strengths = Strengths is null ? null : Array.ConvertAll(kept, node => Strengths[Array.BinarySearch(Nodes, node)]);
        int[]? primaries = Primaries is null ? null : NodeSets.Without(Primaries, nodes);
        return this with { Nodes = kept, Strengths = strengths, Primaries = primaries, IsIntact = false };
    }
}

/// <summary>
/// The saved state of a job, a file or a caller, with its nodes found again in today's graph. A bare cover is a state that
/// has only its communities.
/// </summary>
/// <param name="Communities">The communities of all levels.</param>
internal sealed record SavedTree(IReadOnlyList<SavedCommunity> Communities)
{
    /// <summary>The settings that it was found with, if they are known.</summary>
    public DetectionOptions? Settings { get; init; }

    /// <summary>The revision of the method that found it.</summary>
    public long Revision { get; init; } = DetectionOptions.Revision;

    /// <summary>Whether today's graph is read in another way than its own was: with other labels, weights or rules.</summary>
    public bool IsOfOtherSelection { get; init; }

    public Signature Signature { get; init; } = Signature.None;

    /// <summary>How its search read the weights, if that was kept.</summary>
    public Contrast? Contrast { get; init; }

    /// <summary>Reads the records of nodes in its communities' origins.</summary>
    public NodeDigests? Digests { get; init; }

    /// <summary>The highest id that has been given, also to a community that has dissolved since.</summary>
    public long LastId { get => Communities.Select(community => community.Id).Append(field).Max(); init; }

    public bool IsTree => Communities.Any(community => community.Level is not null);

    /// <summary>The level of the communities that name none.</summary>
    public int Level => Settings?.MainLevel ?? 0;

    /// <summary>Whether a detection starts from it. Otherwise it starts afresh, and only the ids are carried over.</summary>
    public bool IsFollowedWith(DetectionOptions options) =>
        !IsOfOtherSelection && Revision == DetectionOptions.Revision && Settings?.FindSameCoverAs(options) == true;

    public int LevelOf(SavedCommunity community) => community.Level ?? Level;

    /// <summary>The same, as if some nodes had been in no community.</summary>
    public SavedTree Without(int[] nodes) => this with { Communities = [.. Communities.Select(community => community.Without(nodes))] };

    public IReadOnlyList<SavedCommunity> At(int level) => [.. Communities.Where(community => LevelOf(community) == level)];

    /// <summary>The nearest level that has any community.</summary>
    public int Nearest(int level) =>
        Communities.Select(LevelOf).DefaultIfEmpty(level).MinBy(own => (Math.Abs((long)own - level), own));

    /// <summary>
    /// The communities that still have members, measured on today's graph, with their ids. They are in the order of a
    /// detection, so that ties for a node's primary community fall as they did. In a half-written tree, a community may
    /// have no parent.
    /// </summary>
    public CoverTree MeasuredOn(Graph graph, Work? work = null)
    {
        work ??= Work.OnOneThread();
        var present = Communities.Where(community => community.Nodes.Length > 0).ToLookup(LevelOf);
        List<TreeLevel> levels = [];
        Dictionary<long, int> placesAbove = [];
        foreach (int number in present.Select(level => level.Key).DefaultIfEmpty(Level).Order())
        {
            var own = present[number].OrderBy(community => community.Nodes, NodeSets.LargestFirst).ToList();
            var sets = own.ConvertAll(community => community.Nodes);
            var ids = own.ConvertAll(community => community.Id);
            var parents = own.ConvertAll(community => placesAbove.GetValueOrDefault(community.Parent ?? 0, -1));
            var measured = MemberMeter.Measure(graph, sets, work, measured: levels.LastOrDefault()?.Cover);
            var primaryMembers = own.Select(community => community.Primaries ?? []);
            var cover = new Cover(graph, measured, primaryMembers, own.ConvertAll(GuideOf)) { Ids = ids.AsReadOnly(), Contrast = Contrast };
            levels.Add(new TreeLevel(number, cover, parents));
            placesAbove = cover.Ids.Index().ToDictionary(id => id.Item, id => id.Index);
        }

        return new CoverTree(levels, IsTree) { MinStrength = Settings?.MinStrength };

        static Guide GuideOf(SavedCommunity own) =>
            own.Guide.IsAnchor ? own.Guide with { Pinned = NodeSets.Common(own.Guide.Pinned, own.Nodes) } : own.Guide;
    }
}
