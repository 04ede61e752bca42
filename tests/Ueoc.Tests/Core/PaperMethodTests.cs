using System.Text.Json;
using Ueoc.Core.Graphs;
using Ueoc.Core.Walks;

namespace Ueoc.Tests.Core;

public sealed class PaperMethodTests
{
    private static readonly DetectionOptions Paper = new() { Method = DetectionMethod.Paper };

    [Fact]
    public void Walks_and_cuts_match_the_reference_vectors()
    {
        foreach (var reference in JsonElement.Parse(File.ReadAllText(Data("paper-walks.json"))).EnumerateObject())
        {
            var graph = Published($"real/{reference.Name}");
            var walk = Walk(
                graph.Adjacency,
                graph.IndexOf(reference.Value.GetProperty("seed").GetString()!),
                reference.Value.GetProperty("steps").GetInt32());
            double[] psi = Psi(graph.Adjacency, Beta(graph.Adjacency, walk));
            var expected = reference
                .Value.GetProperty("psi")
                .EnumerateObject()
                .ToDictionary(entry => graph.IndexOf(entry.Name), entry => entry.Value.GetDouble());
            Assert.All(psi.Index(), node => Assert.Equal(expected.GetValueOrDefault(node.Index), node.Item, 1e-9));

            var (extraction, cut) = (new Extraction(graph.Adjacency), reference.Value.GetProperty("cut"));
            Assert.Equal(
                SetOf(cut.GetProperty("members").EnumerateArray().Select(name => name.GetString()!)),
                SetOf(extraction.Cut(walk).ToArray().Select(graph.NameOf)));
            Assert.Equal(cut.GetProperty("conductance").GetDouble(), extraction.Conductance, 1e-9);
        }
    }

    [Fact]
    public void The_sparse_walk_and_sweep_agree_with_dense_ones()
    {
        foreach (var graph in Enumerable.Range(0, 200).Select(seed => GraphOf(RandomEdges(seed, 40))).Where(graph => graph.EdgeCount > 0))
        {
            var adjacency = graph.Adjacency;
            var (seed, steps) = (adjacency.NodesByDegree()[0], 1 + (graph.EdgeCount % 12));
            var walk = Walk(adjacency, seed, steps);
            Assert.All(DenseWalk(adjacency, seed, steps).Zip(Beta(adjacency, walk)), mass => Assert.Equal(mass.First, mass.Second, 1e-7));

            var extraction = new Extraction(adjacency);
            int[] ranking = extraction.Rank(walk.Support, walk.Mass).ToArray(), cut = extraction.Cut(walk).ToArray();
            double[] psi = Psi(adjacency, Beta(adjacency, walk));
            Assert.All(ranking.Zip(ranking.Skip(1)), pair => Assert.True(psi[pair.First] > psi[pair.Second] - 1e-9));
            Assert.Equal(ranking[..cut.Length], cut);
            Assert.Equal(
                Enumerable.Range(1, ranking.Length).Min(size => DenseConductance(adjacency, ranking[..size])),
                DenseConductance(adjacency, cut),
                1e-9);
        }
    }

    [Fact]
    public void Every_node_with_an_edge_is_covered_and_no_set_comes_twice()
    {
        foreach (var cover in Enumerable.Range(0, 100).Select(seed => Detect(GraphOf(RandomEdges(seed)), Paper)))
        {
            var graph = cover.Graph.Adjacency;
            Assert.All(Enumerable.Range(0, graph.NodeCount), node => Assert.Equal(graph.EdgesAt(node) > 0, cover.PrimaryOf(node) >= 0));
            Assert.Distinct(Sets(cover));
            Assert.All(cover.Communities, community => Assert.Equal(DenseConductance(graph, community.Nodes), community.Conductance, 1e-9));
        }
    }

    [Fact]
    public void Unfolding_and_extraction_allocate_nothing()
    {
        var graph = GraphOf(Necklace(20)).Adjacency;
        var (walk, extraction) = (Walk(graph, 0, 20), new Extraction(graph));
        extraction.Cut(walk);
        long before = GC.GetAllocatedBytesForCurrentThread();
        walk.Start(7);
        for (int step = 0; step < 20; step++) walk.Step(graph.Volume, 0);
        extraction.Cut(walk);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    private static Unfolding Walk(Adjacency graph, int seed, int steps)
    {
        var walk = new Unfolding(graph);
        walk.Start(seed);
        for (int step = 0; step < steps; step++) walk.Step(graph.Volume, 0);
        return walk;
    }

    private static double[] Beta(Adjacency graph, Unfolding walk)
    {
        double[] beta = new double[graph.NodeCount];
        for (int i = 0; i < walk.Support.Length; i++) beta[walk.Support[i]] = walk.Mass[i];
        return beta;
    }

    private static double[] Psi(Adjacency graph, double[] beta) =>
        Normalised([.. beta.Select((mass, node) => mass > 0 ? mass / graph.Degrees[node] : 0)]);

    private static double[] Normalised(double[] values) => values.Sum() is var sum ? [.. values.Select(value => value / sum)] : [];

    private static double Weight(Adjacency graph, int a, int b) =>
        graph.Neighbours(a).IndexOf(b) is >= 0 and var edge ? Adjacency.At(graph.Weights(a), edge) : 0;

    // Equation 5 as printed, over every pair of nodes.
    private static double[] DenseWalk(Adjacency graph, int seed, int steps)
    {
        int[] nodes = [.. Enumerable.Range(0, graph.NodeCount)];
        double[] beta = [.. nodes.Select(node => node == seed ? 1.0 : 0)];
        for (int step = 0; step < steps; step++)
        {
            double[] next =
            [
                .. nodes.Select(i =>
                    nodes
                        .Where(r => beta[r] > 0)
                        .Sum(r => beta[r] * ((Weight(graph, r, i) / graph.Degrees[r]) - (graph.Degrees[i] / graph.Volume)))),
            ];
            if (next.Max() > 1e-12) beta = Normalised([.. next.Select(mass => mass > 1e-12 ? mass : 0)]);
        }

        return beta;
    }

    private static double DenseConductance(Adjacency graph, int[] set)
    {
        int[] rest = [.. Enumerable.Range(0, graph.NodeCount).Except(set)];
        double smaller = Math.Min(set.Sum(node => graph.Degrees[node]), rest.Sum(node => graph.Degrees[node]));
        return smaller == 0 ? 1 : set.Sum(a => rest.Sum(b => Weight(graph, a, b))) / smaller;
    }
}
