using Ueoc.Benchmarks.Generators;
using Ueoc.Core.Around;

namespace Ueoc.Tests.Core;

public sealed class AroundTests
{
    [Fact]
    public void It_finds_a_nodes_own_community()
    {
        var graph = GraphOf([.. Necklace(30), new("alone", "alone")]);
        Assert.Equal(SetOf(Names("g7_", 6)), Around(graph, "g7_1"));
        Assert.Null(Around(graph, "alone"));
    }

    [Fact]
    public void A_node_that_two_communities_share_gets_one_of_them() => Assert.Contains(Around(GraphOf(BowTie), "x"), BowTieSets);

    [Fact]
    public void It_follows_the_level() =>
        Assert.Equal(SetOf(Names("", 32, first: 0)), Around(GraphOf(Hierarchy), "5", new() { Level = -1 }));

    [Fact]
    public void A_node_of_a_random_graph_has_none() => Assert.Null(Around(GraphOf(ChanceTests.Chance(500, 8, 1)), "7"));

    [Fact]
    public void In_a_large_graph_walks_alone_find_it_for_shared_nodes_too()
    {
        var (graph, truth) = new Lfr(15_000, 0.3, 20, 0.1, 1).Generate().Build();
        Assert.True(Engine.CanExplore(graph.EdgeCount, new()));
        var neighbourhood = Neighbourhood.In(graph.Adjacency, new(), Work.OnOneThread(Token));
        foreach (int memberships in (int[])[1, 2])
        {
            int[] nodes = [.. Enumerable.Range(0, graph.NodeCount).Where(node => truth.CommunitiesOf(node).Length == memberships).Take(30)];
            Assert.InRange(nodes.Average(node => Likeness(node, neighbourhood.Around(node) ?? [])), 0.85, 1);
            Assert.All(nodes, node => Assert.Contains(node, Communities.Around(graph, node, null, Token)!.Members));
        }

        double Likeness(int node, int[] found) => truth.CommunitiesOf(node).ToArray()
            .Select(index => truth.Communities[index].Members)
            .Max(members => 2.0 * members.Intersect(found).Count() / (members.Count + found.Length));
    }

    private static string? Around(Graph graph, string node, DetectionOptions? options = null) =>
        Communities.Around(graph, graph.IndexOf(node), options, Token) is { } community ? SetOf(community.Members.Select(graph.NameOf)) : null;
}
