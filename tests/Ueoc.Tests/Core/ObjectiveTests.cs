using Ueoc.Core.Model;
using Ueoc.Core.Search;

namespace Ueoc.Tests.Core;

/// <summary>The objective against the formulas of docs/method-reference.md, and the bookkeeping of the search against a fresh count.</summary>
public sealed class ObjectiveTests
{
    private static readonly Work Alone = new(1, null, CancellationToken.None);

    [Fact]
    public void The_score_of_a_triangle_is_the_one_worked_out_on_paper()
    {
        var graph = GraphOf([.. Clique("a", "b", "c"), .. Clique("d", "e", "f"), new("c", "d")]);
        var partition = Partition.Of(new ContractedGraph(graph.Adjacency), [0, 0, 0, 1, 1, 1], Alone);
        var objective = new Objective(partition.Blocks.Whole()).FittedTo(partition.Communities);

        // Degrees 2, 2 and 3 in a graph of 7 edges. Chance puts 49/14 edges between the triangles, where there is 1.
        double background = 14 / 49.0, expected = background * (49 - 17) / 28, room = 3 * Math.Pow(3 * 17 / 49.0, 2);
        double evidence = (3 * Math.Log(3 / expected)) + ((room - 3) * Math.Log((room - 3) / (room - expected)));
        Assert.Equal(background, objective.Background, 1e-12);

        const double Sparseness = 3 / 7.0;
        double naming = 0.85 * (1 - (1.4 * (Sparseness - 0.225))) * 3 * Math.Log(2);
        double surcharge = 2 * Sparseness * 9 / 6;
        Assert.Equal(evidence - naming - surcharge - (Math.Log(7) / 2), objective.Score(partition[0]), 1e-12);
    }

    [Fact]
    public void A_search_ends_with_true_sums()
    {
        int found = 0;
        foreach (int seed in Enumerable.Range(0, 100))
        {
            var graph = GraphOf(RandomEdges(seed, 400)).Adjacency;
            var search = new PartitionSearch(graph, Effort.For(graph), new(), Alone);
            if (search.Run(previous: null)?.Partition is not { } partition) continue;
            found++;
            var recounted = Partition.Of(partition.Blocks, [.. partition.Labels], Alone);
            Assert.All(Enumerable.Range(0, partition.Labels.Length), node =>
                Assert.Equal(recounted[recounted.Labels[node]], partition[partition.Labels[node]]));
        }

        Assert.InRange(found, 50, 100);
    }
}
