using static Ueoc.Tests.Support.Trees;

namespace Ueoc.Tests.Core;

/// <summary>A leaf size adds a level below a tree, and leaves the others alone.</summary>
public sealed class LeafSizeTests
{
    private static readonly LevelRange[] Ranges = [LevelRange.All, new(0, 0), new(-1, 1)];

    [Fact]
    public void No_leaf_is_larger_and_the_levels_above_stay()
    {
        foreach (var scenario in Scenario.Many(small: 60, large: 0))
        {
            var options = OptionsFor(scenario);
            var tree = Scenario.Detect(scenario.Today, options);
            var without = Scenario.Detect(scenario.Today, options with { LeafSize = null });
            AssertSound(tree, options);
            AssertLeavesFit(tree, options);
            Assert.Equal(Rows(without), Rows(tree).Take(without.All.Count()));
            Assert.InRange(tree.Levels.Count - without.Levels.Count, 0, 1);
        }
    }

    [Theory]
    [InlineData(Form.State)]
    [InlineData(Form.Csv)]
    public void Leaves_are_followed_and_an_unchanged_graph_changes_none(Form form)
    {
        foreach (var scenario in Scenario.Many(small: 40, large: 0))
        {
            var options = OptionsFor(scenario);
            var first = Scenario.Detect(scenario.Yesterday, options);
            var followed = Scenario.Follow(scenario.Today, first, form, options);
            AssertSound(followed, options);
            AssertLeavesFit(followed, options);
            Assert.Equal(Rows(followed), Rows(Scenario.Follow(scenario.Today, followed, Form.State, options)));
        }
    }

    [Fact]
    public void Leaves_hold_still_and_the_tree_does_not_deepen_as_the_graph_changes()
    {
        var options = AllLevels with { LeafSize = 6 };
        var edges = Nested(3);
        var tree = TreeOf(edges, options);
        int depth = tree.Levels.Count;
        foreach (int day in Enumerable.Range(0, 8))
        {
            edges = Rewired(edges, 0.003, day);
            tree = Scenario.Follow(GraphOf(edges), tree, Form.Csv, options);
            Assert.InRange(tree.LostShare!.Value, 0, 0.05);
            Assert.Equal(depth, tree.Levels.Count);
        }
    }

    [Fact]
    public void A_range_that_ends_above_level_0_is_extended_to_the_leaves()
    {
        var tree = TreeOf(Hierarchy, new() { Levels = new(-1, -1), LeafSize = 4 });
        Assert.Equal([-1, 0, 1], tree.Levels.Select(level => level.Number));
    }

    private static DetectionOptions OptionsFor(Scenario scenario) => new()
    {
        Levels = Ranges[scenario.Seed % Ranges.Length],
        LeafSize = 6 + (scenario.Seed % 7),
        Keep = scenario.Seed % 5 < 2 ? Keep.All : Keep.Distinct,
    };

    private static void AssertLeavesFit(CoverTree tree, DetectionOptions options) =>
        Assert.All(tree.Levels[^1].Cover.Sets, leaf => Assert.InRange(leaf.Length, 2, options.LeafSize!.Value));
}
