namespace Ueoc.Tests.Core;

public sealed class MinStrengthTests
{
    // Two topics of five tags, with an item on each pair of a topic's tags, twice; and one item with a tag of each.
    private static readonly Edge[] Topics =
    [
        .. "ab".SelectMany(topic => Clique(Names($"{topic}", 5)))
            .SelectMany((pair, item) => Join(Names($"item{item}_", 2), [pair.Source, pair.Target])),
        .. Join(["both"], ["a1", "b1"]),
    ];

    [Theory]
    [InlineData(null, 1)]
    [InlineData(0.4, 2)]
    [InlineData(0.5, 2)]
    [InlineData(0.6, 1)]
    public void An_item_with_one_tag_in_each_of_two_topics_is_in_both(double? least, int communities)
    {
        var cover = Detect(GraphOf(Topics), new() { MinStrength = least, Keep = Keep.All });
        Assert.Equal(2, cover.Communities.Count);
        Assert.Equal(communities, cover.CommunitiesOf(cover.Graph.IndexOf("both")).Length);
        Assert.Equal(communities - 1, CoverSummary.Of(cover).OverlappingNodes);
    }

    [Theory]
    [InlineData(0, 0.1)]
    [InlineData(1, 0.15)]
    [InlineData(2, 0.25)]
    [InlineData(3, 0.4)]
    [InlineData(4, 1)]
    public void A_node_is_in_exactly_the_communities_whose_primary_members_have_that_share(int seed, double least)
    {
        var options = new DetectionOptions { MinStrength = least };
        var cover = Detect(GraphOf(Trees.Nested(seed)), options);
        var graph = cover.Graph.Adjacency;
        foreach (int node in Enumerable.Range(0, graph.NodeCount).Where(node => cover.PrimaryOf(node) >= 0))
        {
            var strong = graph.Neighbours(node).ToArray().CountBy(cover.PrimaryOf)
                .Where(link => link.Key >= 0 && link.Value >= least * graph.EdgesAt(node) - 1e-9);
            Assert.Equal(strong.Select(link => link.Key).Append(cover.PrimaryOf(node)).Distinct().Order(), cover.CommunitiesOf(node).ToArray());
        }

        Assert.Empty(Communities.Follow(cover.Graph, cover, options, null, Token).Changes);
        var changed = GraphOf(Rewired(Trees.Nested(seed), 0.005, seed));
        Assert.InRange(Communities.Follow(changed, cover, options, null, Token).LostShare!.Value, 0, 0.05);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void A_tree_stays_sound(int seed)
    {
        var options = Trees.AllLevels with { MinStrength = 0.2, MaxSize = seed == 0 ? null : 30 };
        var tree = Trees.TreeOf(Trees.Nested(seed), options);
        Trees.AssertSound(tree, options);
        Assert.Empty(Communities.FollowTree(tree.Graph, tree, options, null, Token).Changes);
    }
}
