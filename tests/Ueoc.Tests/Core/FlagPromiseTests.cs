using Ueoc.Core.Graphs;

namespace Ueoc.Tests.Core;

/// <summary>Each flag keeps its word, whatever other flags stand beside it, on the first day and after following.</summary>
public sealed class FlagPromiseTests
{
    private const int Scenarios = 150;

    private static readonly Lazy<(FlagScenario Scenario, CoverTree Tree)[]> Results = new(() =>
        [.. FlagScenario.Many(Scenarios).SelectMany(scenario => scenario.BothDays(scenario.Options).Select(tree => (scenario, tree)))]);

    [Fact]
    public void Levels_nest_and_sizes_hold() => ForEachResult((options, tree) =>
    {
        Trees.AssertSound(tree, options);
        Assert.All(tree.Levels[^1].Cover.Sets, leaf => Assert.InRange(leaf.Length, 1, options.LeafSize ?? int.MaxValue));
    });

    [Fact]
    public void All_that_keep_significant_keeps_are_significant() => ForEachResult(
        (_, tree) => Assert.All(tree.Levels.SelectMany(level => Communities.CertaintyOf(level.Cover)), own => Assert.True(own.IsSignificant)),
        applies: options => options.Keep == Keep.Significant);

    [Fact]
    public void Keep_all_leaves_no_linked_member_out() => ForEachResult(
        (_, tree) => Assert.All(tree.Levels, level => Assert.DoesNotContain(level.Cover.Outliers, node => tree.Graph.Adjacency.EdgesAt(node) > 0)),
        applies: options => options is { Keep: Keep.All, MinSize: null or 1 });

    [Fact]
    public void Every_membership_has_a_strength_and_a_reason() => ForEachResult((_, tree) =>
    {
        Assert.All(tree.All.SelectMany(placed => placed.Community.Strengths), strength => Assert.True(strength > 0));
        var weakest = tree.Main.Cover.Communities.Select(community => community.Nodes.MinBy(community.StrengthOfMember)).Take(3);
        Assert.All(weakest.SelectMany(node => Communities.Explain(tree, node).Communities), tie => Assert.NotEmpty(tie.Neighbours));
    });

    [Fact]
    public void Every_community_is_connected_through_its_members_and_the_nodes_that_are_none() => ForEachResult((_, tree) =>
    {
        var graph = tree.Graph.Adjacency;
        int[] others = [.. Enumerable.Range(0, graph.NodeCount).Where(node => !tree.Graph.IsMember(node))];
        Assert.All(tree.All, placed => Assert.Single(
            new ConnectedParts(graph).Of([.. placed.Community.Nodes.Concat(others).Order()]),
            part => graph.SizeOf(part) > 0));
    });

    [Fact]
    public void A_community_without_a_boundary_has_conductance_0() => ForEachResult((_, tree) =>
        Assert.All(tree.All, placed => Assert.Equal(placed.Community.Boundary == 0, placed.Community.Conductance == 0)));

    [Fact]
    public void An_unchanged_graph_keeps_its_result() => ForEachResult((options, tree) =>
    {
        var again = Scenario.Follow(tree.Graph, tree, Form.State, options);
        Assert.Equal(Trees.Rows(tree), Trees.Rows(again));
        Assert.Equal(PrimarySets(tree), PrimarySets(again));
    });

    [Fact]
    public void A_minimum_strength_changes_no_primary_community_and_removes_none() => Assert.All(FlagScenario.Many(Scenarios), scenario =>
    {
        if (scenario.Options.MinStrength is null) return;
        var with = Scenario.Detect(scenario.Yesterday, scenario.Options);
        var without = Scenario.Detect(scenario.Yesterday, scenario.Options with { MinStrength = null });
        Assert.Equal(PrimarySets(without), PrimarySets(with));
    });

    [Fact]
    public void A_higher_resolution_is_finer() => Assert.All(FlagScenario.Many(Scenarios / 3), scenario =>
    {
        // The other flags cut or drop communities after the resolution has chosen them.
        var keep = scenario.Options.Keep == Keep.All ? Keep.All : Keep.Distinct;
        var (graph, options) = (scenario.Yesterday, new DetectionOptions { Keep = keep, MinStrength = scenario.Options.MinStrength, Threads = 1 });
        int most = 0;
        foreach (double resolution in (double[])[0.5, 0.8, 1, 1.25, 1.5, 2, 3, 10])
        {
            int count = Detect(graph, options with { Resolution = resolution }).Communities.Count;
            Assert.True(count >= (0.95 * most) - 1, $"Resolution {resolution} gives {count}, and a lower one {most}.");
            most = Math.Max(most, count);
        }
    });

    [Fact]
    public void New_nodes_do_not_count_against_an_id() => Assert.All(FlagScenario.Many(Scenarios / 3), scenario =>
    {
        var before = Scenario.Detect(scenario.Yesterday, scenario.Options with { Levels = null, LeafSize = null }).Main.Cover;
        var sets = before.Sets.Select((members, place) => (string[])
            [.. members.Select(before.Graph.NameOf), .. Names($"{scenario.MemberLabel ?? "New"}:new{place}_", 3 * members.Length)]).ToList();
        var today = scenario.GraphOf([.. scenario.Edges, .. sets.SelectMany(set => Join(set[..1], set[1..]))]);
        var grown = Cover.Of(today, sets.Select(set => set.Select(today.IndexOf)));
        var saved = new SavedTree([.. before.Sets.Select((members, place) =>
            new SavedCommunity(100 + place, [.. members.Select(node => today.IndexOf(before.Graph.NameOf(node))).Order()], members.Length))]);

        var lineage = Engine.Match(saved, CoverTree.Of(grown));
        Assert.Equal(saved.Communities.Select(community => community.Id), lineage.Numbered(lineage.Ids(saved.LastId)).Main.Cover.Ids);
    });

    /// <summary>For each community, its level and the members whose primary community it is.</summary>
    private static string[] PrimarySets(CoverTree tree) =>
    [
        .. tree.All
            .Select(placed => (placed.Level.Number, Nodes: placed.Community.Nodes.Where(node => placed.Level.Cover.PrimaryOf(node) == placed.Index)))
            .Select(own => $"{own.Number} {string.Join(' ', own.Nodes)}")
            .Order(StringComparer.Ordinal),
    ];

    private static void ForEachResult(Action<DetectionOptions, CoverTree> check, Predicate<DetectionOptions>? applies = null)
    {
        var results = Array.FindAll(Results.Value, result => applies?.Invoke(result.Scenario.Options) != false);
        Assert.InRange(results.Count(result => result.Tree.All.Any()), 20, int.MaxValue);
        Assert.All(results, result => check(result.Scenario.Options, result.Tree));
    }
}
