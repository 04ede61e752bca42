namespace Ueoc.Tests.Support;

/// <summary>Graphs with several levels, and what must hold of any tree.</summary>
internal static class Trees
{
    public static DetectionOptions AllLevels { get; } = new() { Levels = LevelRange.All };

    /// <summary>Loose groups inside groups inside groups, with a few nodes in two.</summary>
    public static Edge[] Nested(int seed)
    {
        var random = new Random(seed);
        int small = random.Next(8, 16), medium = small * random.Next(2, 5), large = medium * random.Next(2, 4), nodes = large * random.Next(2, 5);
        (int Span, int Edges)[] scales = [(small, random.Next(4, 9)), (medium, random.Next(1, 4)), (large, 1), (nodes, 1)];
        return [.. Enumerable.Range(0, nodes).SelectMany(node => scales
            .Where(scale => scale.Span < large || random.Next(scale.Span < nodes ? 2 : 8) == 0)
            .SelectMany(scale => Enumerable.Range(0, scale.Edges).Select(edge =>
            {
                int beside = node % 23 == 0 && edge % 2 == 0 ? (node + medium) % nodes : node;
                return new Edge($"n{node}", $"n{(beside / scale.Span * scale.Span) + random.Next(scale.Span)}");
            })))];
    }

    public static CoverTree TreeOf(IEnumerable<Edge> edges, DetectionOptions? options = null) =>
        Communities.DetectTree(GraphOf(edges), options ?? AllLevels, null, Token);

    /// <summary>Each community as its level, id, parent's id and members.</summary>
    public static string[] Rows(CoverTree tree) =>
    [
        .. tree.All.OrderBy(placed => placed.Id).Select(placed =>
            $"{placed.Level.Number} {placed.Id} {placed.ParentId ?? 0} {SetOf(placed.Community.Members.Select(tree.Graph.NameOf))}"),
    ];

    public static void AssertSound(CoverTree tree, DetectionOptions options)
    {
        Assert.Equal(Enumerable.Range(tree.Levels[0].Number, tree.Levels.Count), tree.Levels.Select(level => level.Number));
        Assert.Distinct(tree.All.Select(placed => placed.Id));
        Assert.All(tree.All, placed => Assert.InRange(placed.Community.Members.Count, options.LeastSize, options.MaxSize ?? int.MaxValue));
        Assert.All(tree.Levels[0].Parents, parent => Assert.Equal(-1, parent));
        foreach (var (above, below) in tree.Levels.Zip(tree.Levels.Skip(1)))
        {
            Assert.DoesNotContain(-1, below.Parents);
            var members = below.Cover.Communities.Zip(below.Parents).ToLookup(child => child.Second, child => child.First.Members);
            foreach (var (place, parent) in above.Cover.Communities.Index())
                Assert.Equal(parent.Members, members[place].SelectMany(child => child).Distinct().Order());
        }
    }
}
