using static Ueoc.Tests.Support.PropertyGraphs;

namespace Ueoc.Tests.Core;

/// <summary>Graphs in which only the nodes of one label are members.</summary>
public sealed class MemberTests
{
    private static readonly DetectionOptions[] Settings =
    [
        new(),
        new() { MaxSize = 12 },
        new() { MinSize = 8, Keep = Keep.All },
        new() { MinStrength = 0.3 },
        new() { Level = 1 },
        Trees.AllLevels,
        Trees.AllLevels with { LeafSize = 6 },
        Trees.AllLevels with { MaxSize = 40, Keep = Keep.Significant },
    ];

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 16)];

    [Fact]
    public void Rings_are_found_and_single_accounts_are_outliers()
    {
        var cover = Detect(WithMembers(Rings(), "Account"));
        Assert.Equal(RingSets(), Sets(cover));
        Assert.All(cover.Communities, ring => Assert.Equal((0, 20, 0), (ring.Conductance, ring.Volume, ring.Boundary)));
        Assert.All(cover.Communities.SelectMany(ring => ring.Strengths), strength => Assert.Equal(1, strength));
        Assert.Equal((20, 30), (CoverSummary.Of(cover).Memberships, CoverSummary.Of(cover).Outliers));
    }

    [Fact]
    public void A_hub_that_a_ring_touches_is_not_measured_with_it()
    {
        var graph = WithMembers([.. Rings(), .. Join([.. Names("Account:s", 25), "Account:r0_1"], ["Ip:0"])], "Account");
        var ring = CoverOf(graph, RingSets()[0]).Communities[0];
        Assert.Equal((21, 1), (ring.Volume, ring.Boundary));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Every_setting_counts_members_only_and_holds_still(int seed)
    {
        var options = Settings[seed / 2];
        var graph = WithMembers(Shop(seed), "Customer");
        var tree = Communities.DetectTree(graph, options, null, Token);

        Trees.AssertSound(tree, options);
        Assert.NotEmpty(tree.All);
        Assert.All(tree.All.SelectMany(placed => placed.Community.Members), node => Assert.Equal("Customer", graph.KindOf(node)));
        Assert.All(tree.Levels[^1].Cover.Sets, leaf => Assert.InRange(leaf.Length, 1, options.LeafSize ?? int.MaxValue));
        Assert.Equal(Trees.Rows(tree), Trees.Rows(Communities.DetectTree(graph, options with { Threads = 1 }, null, Token)));
        Assert.Empty(Communities.FollowTree(graph, tree, options, null, Token).Changes);

        var changed = WithMembers(Rewired(Shop(seed), 0.03, seed), "Customer");
        var followed = Scenario.Follow(changed, tree, Form.State, options);
        Trees.AssertSound(followed, options);
        Assert.Empty(Scenario.Follow(changed, followed, Form.State, options).Changes);
        Trees.AssertSound(Scenario.Follow(changed, tree, Form.Csv, options), options);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void A_small_change_moves_few_members(int seed)
    {
        var before = Detect(WithMembers(Shop(seed), "Customer"));
        var after = Communities.Follow(WithMembers(Rewired(Shop(seed), 0.01, seed), "Customer"), before, null, null, Token);
        Assert.InRange(after.LostShare!.Value, 0, 0.05);
    }

    [Fact]
    public void A_new_node_that_is_no_member_can_make_a_ring()
    {
        string[] singles = Names("Account:s", 4);
        var before = Detect(WithMembers(Rings(), "Account"));
        var after = Communities.Follow(WithMembers([.. Rings(), .. Join(singles, ["Ip:1", "Address:1"])], "Account"), before, null, null, Token);

        Assert.Equal([.. RingSets(), SetOf(singles)], Sets(after));
        Assert.Equal(singles, after.Changes.Select(change => change.Node));
    }

    [Fact]
    public void An_explanation_names_what_the_members_share()
    {
        var graph = WithMembers(Rings(), "Account");
        var tree = Communities.DetectTree(graph, null, null, Token);
        var tie = Assert.Single(Communities.Explain(tree, graph.IndexOf("Account:r0_1")).Communities);

        Assert.Equal((5, 1, 5), (tie.Size, tie.Strength, tie.Labels["Account"]));
        Assert.Equal(["Device", "Phone"], tie.Neighbours.Select(neighbour => neighbour.Label).Order());
        Assert.False(Communities.Explain(tree, graph.IndexOf("Phone:r0")).IsMember);
    }
}
