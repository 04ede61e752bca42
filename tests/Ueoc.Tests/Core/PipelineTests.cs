using Ueoc.Core.Graphs;
using static Ueoc.Tests.Support.Trees;

namespace Ueoc.Tests.Core;

/// <summary>What holds of every result, because all take one path.</summary>
public sealed class PipelineTests
{
    [Fact]
    public void One_level_is_exactly_that_level_of_the_whole_tree()
    {
        int deep = 0;
        Assert.All(Scenario.Many(small: 60, large: 2), scenario =>
        {
            var all = scenario.Options with { Levels = LevelRange.All };
            var tree = Run(all);
            foreach (int number in Enumerable.Range(tree.Levels[0].Number - 1, tree.Levels.Count + 2))
            {
                var expected = tree.Levels.MinBy(level => Math.Abs(level.Number - number))!;
                var alone = Run(scenario.Options with { Level = number }).Main;
                Assert.Equal(expected.Number, alone.Number);
                Assert.Equal(expected.Cover.Sets, alone.Cover.Sets);
            }

            deep += tree.Levels.Count > 1 ? 1 : 0;

            CoverTree Run(DetectionOptions options) => Scenario.Detect(scenario.Today, options);
        });
        Assert.True(deep >= 15, $"Only {deep} graphs have several levels.");
    }

    [Theory]
    [InlineData(Form.State)]
    [InlineData(Form.Csv)]
    public void Level_0_is_followed_alike_with_and_without_the_other_levels(Form form) => Assert.All(Scenario.Many(small: 60, large: 2), scenario =>
    {
        var all = scenario.Options with { Levels = LevelRange.All };
        var tree = Scenario.Follow(scenario.Today, Scenario.Detect(scenario.Yesterday, all), form, all);
        var flat = Scenario.Follow(scenario.Today, Scenario.Detect(scenario.Yesterday, scenario.Options), form, scenario.Options);
        Assert.Equal(flat.Main.Cover.Sets, tree.Main.Cover.Sets);
    });

    [Theory]
    [InlineData(Form.State)]
    [InlineData(Form.Csv)]
    [InlineData(Form.Lines)]
    public void Every_community_is_connected_and_the_same_on_any_number_of_threads(Form form) =>
        Assert.All(Scenario.Many(small: 60, large: 2), scenario =>
    {
        var options = scenario.WithAnyLevels(form);
        var alone = BothDays(options with { Threads = 1 });
        var shared = BothDays(options with { Threads = 2 + (scenario.Seed % 5) });
        foreach (var (tree, other) in alone.Zip(shared))
        {
            Assert.Equal(Rows(tree), Rows(other));
            AssertSound(tree, options);
            var parts = new ConnectedParts(tree.Graph.Adjacency);
            Assert.All(tree.All, placed => Assert.Single(parts.Of(placed.Community.Nodes)));
        }

        CoverTree[] BothDays(DetectionOptions own)
        {
            var detected = Scenario.Detect(scenario.Yesterday, own);
            return [detected, Scenario.Follow(scenario.Today, detected, form, own)];
        }
    });

    [Theory]
    [InlineData(Form.State)]
    [InlineData(Form.Csv)]
    [InlineData(Form.Lines)]
    public void A_clique_that_falls_into_two_becomes_two_under_a_size_limit(Form form)
    {
        var options = new DetectionOptions { MaxSize = 50 };
        var today = Input("falls-apart-day2");
        var before = Scenario.Detect(Input("falls-apart-day1"), options);
        var after = Scenario.Follow(today, before, form, options);
        Assert.Equal(before.Main.Parents.Count + 1, after.Main.Parents.Count);
        Assert.Equal(Sets(Scenario.Detect(today, options).Main.Cover), Sets(after.Main.Cover));
    }

    [Fact]
    public void A_level_that_does_not_exist_gives_the_very_cover_of_the_level_that_it_names()
    {
        var graph = Input("bow-tie");
        var cover = Detect(graph, new() { Level = -1 });
        Assert.Equal(0, cover.Levels!.Chosen);
        Assert.Equal(Sets(Detect(graph)), Sets(cover));
    }

    private static Graph Input(string name) => GraphFile.Read(InRepository($"tests/Ueoc.Tests/Inputs/{name}.txt"), null, Token);
}
