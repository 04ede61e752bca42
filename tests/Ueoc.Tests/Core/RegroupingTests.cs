using Ueoc.Benchmarks.Generators;
using Ueoc.Core.Model;
using Ueoc.Core.Search;

namespace Ueoc.Tests.Core;

public sealed class RegroupingTests
{
    [Fact]
    public void A_hub_moves_with_its_leaves_where_neither_would_alone()
    {
        // The hub's leaves keep it in the first clique's community, though most of its other edges lead to the second.
        string[] first = Names("a", 8);
        string[] second = Names("b", 8);
        string[] leaves = Names("leaf", 12);
        var graph = GraphOf([.. Clique(first), .. Clique(second), .. Join(["hub"], [.. leaves, "a1", .. second[..4]])]);
        var work = Work.OnOneThread(Token);
        var nodes = new ContractedGraph(graph.Adjacency);
        int[] labels = [.. Enumerable.Range(0, graph.NodeCount).Select(node => second.Contains(graph.NameOf(node)) ? 1 : 0)];
        var partition = Partition.Of(nodes, labels, work);
        var objective = new Objective(nodes.Whole()).FittedTo(partition.Communities);
        bool AreTogether(Partition own, string one, string other) =>
            own.Labels[graph.IndexOf(one)] == own.Labels[graph.IndexOf(other)];

        new LocalMoving(partition, objective, work).Run();
        Assert.True(AreTogether(partition, "hub", "a2"));

        var regrouped = Regrouping.Run(partition, objective, work);
        Assert.False(AreTogether(regrouped, "hub", "a2"));
        Assert.All(leaves, leaf => Assert.True(AreTogether(regrouped, "hub", leaf)));
    }

    [Fact]
    public void Regrouping_improves_what_moving_single_nodes_has_left()
    {
        var work = Work.OnOneThread(Token);
        for (int seed = 0; seed < 20; seed++)
        {
            var graph = GraphOf(EdgesOf(Planted.Generate(6, 50, 3, 0.5, seed))).Adjacency;
            var nodes = new ContractedGraph(graph);
            var random = new Random(seed);
            var partition = Partition.Of(nodes, [.. Enumerable.Range(0, nodes.Count).Select(_ => random.Next(4))], work);

            var objective = new Objective(nodes.Whole()) { Background = 0.3 };
            new LocalMoving(partition, objective, work).Run();

            double before = objective.Scores(partition.Communities).Sum();
            double after = objective.Scores(Regrouping.Run(partition, objective, work).Communities).Sum();
            Assert.True(after > before, $"Seed {seed}: {before} became {after}.");
        }
    }
}
