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

    /// <summary>The conductance that it had, if that is known.</summary>
    public double? Conductance { get; init; }

    /// <summary>Its level, if it was in a tree of several.</summary>
    public int? Level { get; init; }

    /// <summary>Its parent's id.</summary>
    public long? Parent { get; init; }
}

/// <summary>A cover or tree as a job, a file or a caller kept it, with its nodes found again in today's graph.</summary>
/// <param name="Communities">The communities of all levels.</param>
/// <param name="Digests">The digests of its graph's <see cref="Components"/>, if they were kept.</param>
internal sealed record SavedTree(IReadOnlyList<SavedCommunity> Communities, IReadOnlyCollection<long>? Digests = null)
{
    /// <summary>The level of the communities that name none.</summary>
    public int Level { get; init; }

    /// <summary>The levels that were asked for, if several. Of those, the graph had none that are missing here.</summary>
    public LevelRange? Asked { get; init; }

    /// <summary>The leaf size that it was found with.</summary>
    public int? LeafSize { get; init; }

    /// <summary>The minimum strength that it was found with.</summary>
    public double? MinStrength { get; init; }

    /// <summary>How its search read the weights, if that was kept.</summary>
    public Contrast? Contrast { get; init; }

    /// <summary>Whether an earlier method left its outliers out, so that they are reconsidered even if nothing has changed.</summary>
    public bool HasDoubtfulOutliers { get; init; }

    public bool IsTree => Communities.Any(community => community.Level is not null);

    public bool HasStrengths => Communities.All(community => community.Strengths is not null);

    public long LastId => Communities.Select(community => community.Id).Append(0).Max();

    /// <summary>
    /// A tree of any graph, whose nodes are found again by name. Only a detection's says anything of that graph.
    /// </summary>
    public static SavedTree Of(CoverTree tree, Graph today)
    {
        bool wasDetected = tree.Extent is not null || tree.Main.Cover.LostShare is not null;
        var saved = Of(tree, today, withStrengths: wasDetected);
        return wasDetected ? saved with { Digests = tree.Graph.FindComponents().Digests } : saved;
    }

    /// <summary>A tree as a file has it.</summary>
    public static SavedTree Of(CoverTree tree, Graph today, bool withStrengths)
    {
        var graph = tree.Graph;
        int[] nodeOf = NodeSets.All(graph.NodeCount);
        if (graph != today) nodeOf = Array.ConvertAll(nodeOf, node => today.Names.Search(graph.Names[node]));
        return new SavedTree([.. tree.All.Select(Saved)]) { Contrast = tree.Main.Cover.Contrast };

        SavedCommunity Saved(Placed placed)
        {
            int[] members = placed.Community.Nodes;
            int[] present = Array.FindAll(NodeSets.All(members.Length), place => nodeOf[members[place]] >= 0);
            double[]? strengths = withStrengths ? Array.ConvertAll(present, place => placed.Community.StrengthOf[place]) : null;
            int[] nodes = Array.ConvertAll(present, place => nodeOf[members[place]]);
            return new SavedCommunity(placed.Id, nodes, members.Length, strengths)
            {
                Departed = [.. members.Where(node => nodeOf[node] < 0).Select(graph.FullNameOf)],
                Conductance = withStrengths ? placed.Community.Conductance : null,
                Level = tree.IsNumbered ? placed.Level.Number : null,
                Parent = placed.ParentId,
            };
        }
    }

    /// <summary>The same, taken to have been found with these settings. A file does not say what its own were.</summary>
    public SavedTree FoundWith(DetectionOptions options) =>
        this with { Level = options.MainLevel, Asked = IsTree ? options.AskedLevels : null, LeafSize = options.LeafSize };

    public int LevelOf(SavedCommunity community) => community.Level ?? Level;

    public IReadOnlyList<SavedCommunity> At(int level) => [.. Communities.Where(community => LevelOf(community) == level)];

    /// <summary>
    /// Whether its last level is one that the leaf size added. Such a level divides just the communities that were too
    /// large.
    /// </summary>
    public bool IsLevelOfLeaves(int last)
    {
        if (LeafSize is null || last < 1) return false;
        var childCounts = At(last).CountBy(child => child.Parent ?? 0).ToDictionary();
        return At(last - 1).All(parent => childCounts.GetValueOrDefault(parent.Id) < 2 || parent.Size > LeafSize);
    }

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
            var own = present[number]
                .OrderBy(community => community.Nodes, NodeSets.LargestFirst)
                .ThenBy(community => community.Id)
                .ToList();
            var sets = own.ConvertAll(community => community.Nodes);
            var ids = own.ConvertAll(community => community.Id);
            var parents = own.ConvertAll(community => placesAbove.GetValueOrDefault(community.Parent ?? 0, -1));
            var measured = MemberMeter.Measure(graph, sets, work, measured: levels.LastOrDefault()?.Cover);
            var cover = new Cover(graph, measured) { Ids = ids.AsReadOnly(), Contrast = Contrast };
            levels.Add(new TreeLevel(number, cover, parents));
            placesAbove = cover.Ids.Index().ToDictionary(id => id.Item, id => id.Index);
        }

        return new CoverTree(levels, IsTree) { MinStrength = MinStrength };
    }
}
