using Ueoc.Core.Covers;
using Ueoc.Core.Graphs;

namespace Ueoc.Core.Explaining;

/// <summary>Measures a <see cref="CoverStructure"/>.</summary>
internal static class StructureMeter
{
    /// <summary>The covers of disjoint graphs together, each counting by its edges.</summary>
    public static CoverStructure Measure(IEnumerable<Cover> covers)
    {
        var parts = covers.Select(cover => (Own: Measure(cover.Whole), Edges: (double)cover.Graph.EdgeCount)).ToList();
        double edges = Math.Max(1, parts.Sum(part => part.Edges));
        return new(
            parts.Sum(part => part.Own.Inside * part.Edges) / edges,
            parts.Sum(part => part.Own.ByChance * part.Edges) / edges);
    }

    private static CoverStructure Measure(Cover cover)
    {
        var graph = cover.Graph.Adjacency;
        if (graph.EdgeCount == 0 || cover.Communities.Count == 0) return new(0, 0);

        // The nodes that are in no community say nothing of how clear the others' communities are.
        double covered = NodeSets.All(graph.NodeCount).Where(node => cover.PrimaryOf(node) >= 0).Sum(node => graph.Degrees[node]);
        if (covered == 0) return new(0, 0);
        double byChance = cover.Communities.Sum(community => community.Volume * community.Volume) / (graph.Volume * covered);
        return new(WeightInside(cover) / covered, Math.Min(1, byChance));
    }

    private static double WeightInside(Cover cover)
    {
        var graph = cover.Graph.Adjacency;
        double inside = 0;
        for (int node = 0; node < graph.NodeCount; node++)
        {
            var neighbours = graph.Neighbours(node);
            for (int edge = 0; edge < neighbours.Length; edge++)
            {
                if (Meet(cover.CommunitiesOf(node), cover.CommunitiesOf(neighbours[edge])))
                    inside += Adjacency.At(graph.Weights(node), edge);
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
}
