using Ueoc.Core.Covers;
using Ueoc.Core.Graphs;
using Ueoc.Core.Model;
using Ueoc.Core.Search;

namespace Ueoc.Core.Steering;

/// <summary>
/// Divides a graph among some anchors. Groups that are new spread by walks, a node that no walk reaches takes its neighbours'
/// side, and the borders then settle with the known members fixed. A component without a seed is left out.
/// </summary>
/// <param name="graph">The graph, with its weights as counts.</param>
/// <param name="anchors">The anchors, with this graph's numbers for their seeds and known members.</param>
/// <param name="steps">The length of a walk.</param>
/// <param name="work">The threads.</param>
internal sealed class Classifying(Adjacency graph, IReadOnlyList<Instruction> anchors, int steps, Work work)
{
    private readonly int _none = anchors.Count;
    private readonly Memberships _known = new(graph.NodeCount, [.. anchors.Select(anchor => anchor.Guide.Known)]);

    /// <summary>Each anchor's nodes. No two share one.</summary>
    /// <param name="communities">The graph's own communities, which share no node.</param>
    /// <param name="penalty">What a move costs, where each anchor's place is that of its previous community.</param>
    public List<int[]> Run(List<int[]> communities, ChangePenalty? penalty)
    {
        var clusters = anchors.Any(anchor => anchor.Spreads) ? Clusters.Within(graph, communities, work) : null;
        int[] labels = clusters is null
            ? [.. Enumerable.Repeat(-1, graph.NodeCount)]
            : new Spreading(graph, [communities, clusters], steps, work).Run([.. anchors.Select(anchor => anchor.Seeds)]);
        LabelSeeds(labels, penalty?.Previous);
        var sets = Completed(labels);

        // Moves would wear down a pinned community that only its pin keeps apart.
        if (penalty is null && anchors.All(anchor => anchor.Guide.Known.Length == 0)) return sets;
        if (clusters is not null) sets = Moved(sets, partition => PlantedMoving.OfBlocks(partition, clusters, IsKnown, work));
        return Moved(sets, partition => PlantedMoving.OfNodes(partition, penalty, IsKnown, work));
    }

    private bool IsKnown(int node) => !_known.Of(node).IsEmpty;

    private void LabelSeeds(int[] labels, PreviousCover? previous)
    {
        var seeds = new Memberships(graph.NodeCount, [.. anchors.Select(anchor => anchor.Seeds)]);
        for (int node = 0; node < labels.Length; node++)
        {
            if (previous is not null) labels[node] = previous.HomeOf(node);
            else if (seeds.Of(node) is [var only]) labels[node] = only;

            if (IsKnown(node) && !_known.Holds(labels[node], node)) labels[node] = _known.Of(node)[0];
        }
    }

    private List<int[]> Moved(List<int[]> sets, Func<Partition, int[]> move)
    {
        int[] labels = Memberships.LabelsOf(sets, graph.NodeCount, none: _none);
        var covered = graph.WithEdgesAmong(Array.ConvertAll(labels, label => label != _none));
        int[] moved = move(Partition.Numbered(new ContractedGraph(covered), labels, _none + 1, work));
        return Completed(Array.ConvertAll(moved, label => label == _none ? -1 : label));
    }

    /// <summary>Of each label's nodes, the largest connected part and those with a known member. The others join their neighbours.</summary>
    private List<int[]> Completed(int[] labels)
    {
        var connectedParts = new ConnectedParts(graph);
        var cores = Memberships.OfLabels(labels).Sets(anchors.Count).Select(set =>
        {
            var parts = connectedParts.Of(set).Where(part => graph.EdgesAt(part[0]) > 0).Order(NodeSets.LargestFirst);
            return NodeSets.Union(parts.Where((part, rank) => rank == 0 || Array.Exists(part, IsKnown)));
        });
        return new Filling(graph, [.. cores]).Run().Sets;
    }
}
