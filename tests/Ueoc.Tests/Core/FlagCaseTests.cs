namespace Ueoc.Tests.Core;

/// <summary>The smallest inputs on which the promises of <see cref="FlagPromiseTests"/> are easy to break.</summary>
public sealed class FlagCaseTests
{
    [Theory]
    [InlineData(Form.State)]
    [InlineData(Form.Csv)]
    public void Four_communities_stay_four_with_a_minimum_strength_also_when_followed(Form form)
    {
        var (graph, options) = (Input("min-strength"), new DetectionOptions { MinStrength = 0.25 });
        var tree = Scenario.Detect(graph, options);
        Assert.Equal(4, tree.Main.Cover.Communities.Count);
        Assert.True(tree.Main.Cover.Memberships.Count > Detect(graph).Memberships.Count);
        Assert.Equal(4, Scenario.Follow(graph, tree, form, options).Main.Cover.Communities.Count);
    }

    [Fact]
    public void The_only_member_of_a_component_is_a_community_with_keep_all()
    {
        var graph = Input("lone-member", members: "A");
        Assert.Contains("A:27", Sets(Detect(graph, new() { Keep = Keep.All })));
        Assert.DoesNotContain("A:27", Sets(Detect(graph, new() { Keep = Keep.All, MinSize = 2 })));
    }

    [Fact]
    public void An_author_is_held_by_her_only_commit()
    {
        var graph = Input("strength-zero", members: "Author");
        var tie = Assert.Single(Communities.Explain(Scenario.Detect(graph, new()), graph.IndexOf("Author:c3")).Communities);
        Assert.Equal(1, tie.Strength);
        Assert.Equal("Commit:12", Assert.Single(tie.Neighbours).Node);
    }

    [Fact]
    public void Groups_that_more_than_double_keep_their_ids()
    {
        var after = Scenario.Follow(Input("core-plus-210"), Scenario.Detect(Input("core-before"), new()), Form.Csv, new());
        Assert.Equal([1, 2, 3, 4, 5, 6], after.Main.Cover.Ids.Order());
    }

    [Fact]
    public void Any_node_that_a_maximum_degree_leaves_out_is_named_as_such()
    {
        var edges = Names("Customer:best", 15).SelectMany((hub, more) => Join([hub], Names($"Product:{more}_", 10 + more)));
        var graph = PropertyGraphs.Read(Csv(edges), new GraphRules { MaxDegree = 5 });
        Assert.Contains("MaxDegree", Assert.Throws<InputException>(() => graph.Require("Customer:best1")).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Leaves_cannot_be_promised_to_be_significant() =>
        Assert.Throws<InputException>(() => Trees.TreeOf(BowTie, Trees.AllLevels with { LeafSize = 3, Keep = Keep.Significant }));

    private static Graph Input(string name, string? members = null) => GraphFile.Read(
        InRepository($"tests/Ueoc.Tests/Inputs/{name}.csv"),
        new GraphFileOptions { Rules = new GraphRules { Members = members is null ? [] : [members] } },
        Token);
}
