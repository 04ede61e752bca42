using Ueoc.Core.Graphs;
using static Ueoc.Tests.Support.Trees;

namespace Ueoc.Tests.Core;

/// <summary>What a saved state promises, and what a bare cover does, over seeded combinations of settings.</summary>
public sealed class StateTests
{
    [Fact]
    public void What_a_result_was_made_from_is_restored_exactly() => Assert.All(Cases(120), own =>
    {
        var (scenario, options) = own;
        var tree = Scenario.Follow(scenario.Today, Scenario.Detect(scenario.Yesterday, options), Form.State, options);
        var again = Scenario.Follow(scenario.Today, tree, Form.State, options);
        Assert.Empty(again.Changes);
        Assert.Equal(Rows(tree), Rows(again));
        Assert.Equal(tree.Extent, again.Extent);

        var (made, restored) = (tree.Main.Cover.Source!.Making, again.Main.Cover.Source!.Making);
        Assert.Equal(made.Tree.Levels.Select(FamiliesOf), restored.Tree.Levels.Select(FamiliesOf));
        Assert.Equal(made.Uncut?.Sets ?? [], restored.Uncut?.Sets ?? []);

        // A node that has no community in the end is an outlier of the usual cover too.
        int[] Tagged(int[] set) => Array.FindAll(set, node => made.Tree.Main.Cover.PrimaryOf(node) >= 0);
        string[] UsualOf(Making making) => [.. (making.Usual?.Sets ?? []).Select(set => string.Join(' ', Tagged(set))).Except([""]).Order()];
        Assert.Equal(UsualOf(made), UsualOf(restored));
    });

    [Fact]
    public void A_new_component_changes_no_other() => Assert.All(Cases(120), own =>
    {
        // Significance depends on the whole graph.
        var (graph, options) = (own.Scenario.Today, own.Options with { Keep = own.Options.Keep == Keep.All ? Keep.All : Keep.Distinct });
        var tree = Scenario.Follow(graph, Scenario.Detect(own.Scenario.Yesterday, options), Form.State, options);
        if (!tree.All.Any()) return;
        var wider = Scenario.Follow(WithPair(graph), tree, Form.State, options);
        Assert.All(wider.Changes, change => Assert.StartsWith("pair", change.Node, StringComparison.Ordinal));
    });

    [Fact]
    public void Other_settings_start_afresh_and_keep_the_ids_that_continue() => Assert.All(Cases(40), own =>
    {
        var (scenario, options) = own;
        var before = Scenario.Detect(scenario.Yesterday, options with { Steps = 19 });
        var after = Scenario.Follow(scenario.Today, before, Form.State, options);
        Assert.Equal(Scenario.Detect(scenario.Today, options).Main.Cover.Sets, after.Main.Cover.Sets);

        var unchanged = Scenario.Follow(scenario.Yesterday, before, Form.State, options);
        var earlier = before.Main.Cover.Sets.Zip(before.Main.Cover.Ids).ToLookup(pair => string.Join(' ', pair.First), pair => pair.Second);
        if (unchanged.Main.Number != before.Main.Number) return;
        Assert.All(unchanged.Main.Cover.Sets.Zip(unchanged.Main.Cover.Ids), pair =>
            Assert.Contains(pair.Second, earlier[string.Join(' ', pair.First)].DefaultIfEmpty(pair.Second)));
    });

    [Fact]
    public void Another_revision_starts_afresh()
    {
        var scenario = Scenario.Small(0);
        var saved = Scenario.Saved(Scenario.Detect(scenario.Yesterday, scenario.Options)).On(scenario.Today);
        Assert.True(saved.IsFollowedWith(scenario.Options with { Steadiness = 7, Levels = LevelRange.All }));
        Assert.False((saved with { Revision = DetectionOptions.Revision - 1 }).IsFollowedWith(scenario.Options));
    }

    [Theory]
    [InlineData(Form.Csv)]
    [InlineData(Form.Lines)]
    public void A_bare_cover_of_other_settings_breaks_no_promise_of_todays(Form form) => Assert.All(Scenario.Many(small: 70, large: 0), scenario =>
    {
        var (graph, options) = (scenario.Today, scenario.Options with { MinStrength = scenario.Seed % 4 == 0 ? 0.9 : null });
        var tree = Scenario.Follow(graph, Scenario.Detect(graph, new DetectionOptions()), form, options);
        var cover = tree.Main.Cover;
        AssertSound(tree, options);
        if (options is { Keep: Keep.All, LeastSize: <= 2 }) Assert.All(cover.Outliers, node => Assert.Equal(0, graph.Adjacency.EdgesAt(node)));
        if (options.Keep == Keep.Significant) Assert.All(Communities.CertaintyOf(cover), own => Assert.True(own.IsSignificant));
        if (options is { MinStrength: not null, MaxSize: null }) Assert.Equal(0, CoverSummary.Of(cover).OverlappingNodes);
    });

    /// <summary>Seeded graphs and settings, with any levels. In a third of them only some nodes are members.</summary>
    private static IEnumerable<(Scenario Scenario, DetectionOptions Options)> Cases(int count) => Scenario.Many(count, large: 0).Select(scenario =>
    {
        var options = scenario.WithAnyLevels(Form.State) with { MinStrength = scenario.Seed % 11 == 0 ? 0.25 : null };
        if (options is { Levels: not null, Keep: not Keep.Significant } && scenario.Seed % 5 == 0) options = options with { LeafSize = 8 };
        bool hasNonMembers = scenario.Seed % 3 == 0;
        return (hasNonMembers ? scenario with { Yesterday = Halved(scenario.Yesterday), Today = Halved(scenario.Today) } : scenario, options);
    });

    private static Graph Halved(Graph graph) =>
        graph.With(graph.Adjacency.WithMembers([.. Enumerable.Range(0, graph.NodeCount).Select(node => graph.NameOf(node)[^1] % 2 == 0)]));

    private static Graph WithPair(Graph graph)
    {
        var builder = new GraphBuilder();
        builder.AddEdge("pair0", "pair2");
        foreach (int node in Enumerable.Range(0, graph.NodeCount))
        {
            builder.AddNode(graph.NameOf(node));
            foreach (var (edge, other) in graph.Adjacency.Neighbours(node).ToArray().Index().Where(other => other.Item > node))
            {
                double? weight = graph.Adjacency.AllWeights.IsEmpty ? null : Adjacency.At(graph.Adjacency.Weights(node), edge);
                builder.AddEdge(graph.NameOf(node), graph.NameOf(other), weight);
            }
        }

        return graph.HasNonMembers ? Halved(builder.Build()) : builder.Build();
    }

    private static string[] FamiliesOf(TreeLevel level) =>
        [.. level.Cover.Sets.Zip(level.Parents, (set, parent) => $"{level.Number} {parent}: {string.Join(' ', set)}").Order()];
}
