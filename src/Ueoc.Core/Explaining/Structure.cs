using Ueoc.Core.Graphs;
using Ueoc.Core.Local;

namespace Ueoc.Core.Explaining;

/// <summary>How clearly a cover divides its graph. docs/method.md has the formula.</summary>
/// <param name="Inside">The share of the edges, by weight, whose ends have a community in common.</param>
/// <param name="ByChance">About the share that would, in a random graph with the same degrees.</param>
/// <param name="BeatsChance">Whether the cover, or one of its communities, is more than a search would find in such a graph.</param>
internal sealed record Structure(double Inside, double ByChance, bool BeatsChance)
{
    /// <summary>From 0, as chance has it, to 1, where no edge leaves.</summary>
    public double Clarity => ByChance < 1 ? Math.Max(0, (Inside - ByChance) / (1 - ByChance)) : 0;

    public static Structure Of(Cover cover)
    {
        var graph = cover.Graph.Adjacency;
        if (graph.EdgeCount == 0 || cover.Communities.Count == 0) return new(0, 0, false);
        double byChance = cover.Communities.Sum(community => Math.Pow(community.Volume / graph.Volume, 2));
        return new(WeightInside(cover) / graph.Volume, Math.Min(1, byChance), IsSupported(cover));
    }

    /// <summary>The covers of disjoint graphs together, each counting by its edges.</summary>
    public static Structure Of(IEnumerable<Cover> covers)
    {
        var parts = covers.Select(cover => (Own: Of(cover), Edges: (double)cover.Graph.EdgeCount)).ToList();
        double edges = Math.Max(1, parts.Sum(part => part.Edges));
        return new(
            parts.Sum(part => part.Own.Inside * part.Edges) / edges,
            parts.Sum(part => part.Own.ByChance * part.Edges) / edges,
            parts.Exists(part => part.Own.BeatsChance));
    }

    private static double WeightInside(Cover cover)
    {
        var (graph, inside) = (cover.Graph.Adjacency, 0.0);
        for (int node = 0; node < graph.NodeCount; node++)
        {
            var neighbours = graph.Neighbours(node);
            for (int edge = 0; edge < neighbours.Length; edge++)
            {
                if (Meet(cover.CommunitiesOf(node), cover.CommunitiesOf(neighbours[edge]))) inside += Adjacency.At(graph.Weights(node), edge);
            }
        }

        return inside;
    }

    private static bool Meet(ReadOnlySpan<int> few, ReadOnlySpan<int> many)
    {
        if (few.Length > many.Length) return Meet(many, few);
        foreach (int community in few)
        {
            if (many.BinarySearch(community) >= 0) return true;
        }

        return false;
    }

    /// <summary>The search's own tests, on the primary communities and one set of all outliers.</summary>
    private static bool IsSupported(Cover cover)
    {
        var (graph, work) = (cover.Graph.Adjacency, new Work(1, null, CancellationToken.None));
        int[] labels = [.. Enumerable.Range(0, graph.NodeCount).Select(node => cover.PrimaryOf(node) + 1)];
        var blocks = new Blocks(Weighting.Apply(graph, Contrast.Soft));
        var partition = Partition.Numbered(blocks, labels, cover.Communities.Count + 1, work);
        var test = new CommunityTest(partition, new DetectionOptions());
        return Finding.Of(partition, new Objective(blocks.Whole()), graph, work).BeatsChance
            || Enumerable.Range(1, cover.Communities.Count).Any(set => partition[set].Size > 2 && test.Passes(set));
    }
}
