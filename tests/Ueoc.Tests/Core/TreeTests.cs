using static Ueoc.Tests.Support.Trees;

namespace Ueoc.Tests.Core;

public sealed class TreeTests
{
    [Fact]
    public void Cliques_are_the_children_of_their_groups()
    {
        var tree = TreeOf(Hierarchy);
        Assert.Equal([(-1, 10), (0, 40)], tree.Levels.Select(level => (level.Number, level.Cover.Communities.Count)));
        Assert.All(tree.Main.Parents.CountBy(parent => parent), family => Assert.Equal(4, family.Value));
        AssertSound(tree, AllLevels);
    }

    [Fact]
    public void Any_tree_is_nested_and_its_main_level_is_the_plain_cover_in_any_order_of_rows()
    {
        LevelRange[] ranges = [LevelRange.All, new(-1, 1), new(0, 5), new(1, 2), new(-3, -1)];
        int deep = 0;
        foreach (int seed in Enumerable.Range(0, 150))
        {
            var edges = seed % 3 == 0 ? RandomEdges(seed, 400) : Nested(seed);
            var options = new DetectionOptions { Levels = ranges[seed % 5], MaxSize = seed % 4 == 0 ? 10 + seed : null };
            var (tree, plain) = (TreeOf(edges, options), Detect(GraphOf(edges), options.OfMainLevel));
            AssertSound(tree, options);
            Assert.Equal(Sets(plain), Sets(tree.Main.Cover));
            Assert.Equal(plain.Ids, tree.Main.Cover.Ids);
            Assert.Equal(Rows(tree), Rows(TreeOf(edges.Reverse(), options)));
            deep += tree.Levels.Count > 1 ? 1 : 0;
        }

        Assert.InRange(deep, 30, 150);
    }

    [Theory]
    [InlineData(null)]
    [InlineData(20)]
    [InlineData(70)]
    public void A_followed_tree_stays_nested_changes_less_than_a_fresh_one_and_then_holds_still(int? maxSize)
    {
        var options = AllLevels with { MaxSize = maxSize };
        double followedLoss = 0, freshLoss = 0;
        foreach (int seed in Enumerable.Range(0, 25))
        {
            var edges = Nested(seed);
            var tree = TreeOf(edges, options);
            for (int day = 0; day < 3; day++)
            {
                Assert.Equal(Rows(tree), Rows(Follow(edges, tree, options)));
                edges = Rewired(edges, 0.02, day);
                freshLoss += Engine.Match(DetectionState.Of(tree).On(GraphOf(edges)), TreeOf(edges, options)).Retention.LostShare;
                tree = Follow(edges, tree, options);
                followedLoss += tree.LostShare!.Value;
                AssertSound(tree, options);
            }
        }

        Assert.InRange(followedLoss, 0, freshLoss / 2);
    }

    [Fact]
    public void A_followed_tree_stays_nested_whatever_becomes_of_the_graph()
    {
        foreach (int seed in Enumerable.Range(0, 120))
        {
            var options = AllLevels with { MaxSize = seed % 3 == 0 ? 5 + (seed / 2) : null, Steadiness = seed % 4 };
            var today = (seed % 5) switch
            {
                0 => Nested(seed + 1),
                1 => RandomEdges(seed, 300),
                2 => [.. Nested(seed).Where((_, index) => index % 3 == 0)],
                3 => [.. Nested(seed), .. Clique(Names("new", 12))],
                _ => Rewired(Nested(seed), 0.4, seed),
            };
            AssertSound(Follow(today, TreeOf(Nested(seed), seed % 7 == 0 ? AllLevels : options), options), options);
        }
    }

    [Fact]
    public void Level_0_keeps_its_ids_from_one_level_to_several_and_back()
    {
        var flat = CoverTree.Of(Detect(GraphOf(Hierarchy)).WithIds(Enumerable.Range(101, 40).Select(id => (long)id)));
        var tree = Follow(Hierarchy, flat, AllLevels);
        Assert.Equal(flat.Main.Cover.Ids, tree.Main.Cover.Ids);
        Assert.Equal(Enumerable.Range(141, 10).Select(id => (long)id), tree.Levels[0].Cover.Ids);
        Assert.Equal(Rows(flat), Rows(Follow(Hierarchy, tree, new())));
    }

    private static CoverTree Follow(Edge[] edges, CoverTree previous, DetectionOptions options) =>
        Communities.FollowTree(GraphOf(edges), previous, options, null, Token);
}
