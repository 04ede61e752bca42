using Ueoc.Core.Covers;
using Ueoc.Core.Graphs;
using Ueoc.Core.Model;
using Ueoc.Core.Search;

namespace Ueoc.Core.Hierarchy;

/// <summary>
/// Finds a wanted number of connected sets that share no node, by merging or dividing the graph's own communities. Whole
/// components can be left out. There are fewer only if no set can be divided any more.
/// </summary>
internal sealed class Counting
{
    private readonly Adjacency _graph;
    private readonly int _wanted;
    private readonly int _leastSize;
    private readonly Work _work;
    private readonly Dividing _dividing;
    private readonly Objective _objective;

    /// <param name="graph">The graph, with its weights as counts.</param>
    /// <param name="wanted">The number.</param>
    /// <param name="leastSize">A set needs so many members.</param>
    /// <param name="work">The threads.</param>
    public Counting(Adjacency graph, int wanted, int leastSize, Work work)
    {
        (_graph, _wanted, _leastSize, _work) = (graph, wanted, leastSize, work);
        _dividing = new Dividing(graph, leastSize, work);

        // The user has said how many sets there are, so naming their members costs nothing.
        _objective = new Objective(new ContractedGraph(graph).Whole()) { NamingWeight = 0 };
    }

    /// <summary>The sets that the clusters inside each node's own community merge into.</summary>
    public List<int[]> From(int[] homes)
    {
        var own = Completed(Memberships.OfLabels(homes).Sets(homes.Length));
        var clusters = Clusters.Within(_graph, own, _work);
        var best = Refined(Fitted(clusters));

        // Dividing further and merging again undoes merges that proved wrong.
        for (int attemptsLeft = Effort.For(_graph).Attempts; attemptsLeft > 0; attemptsLeft--)
        {
            var next = Refined(Merged(Moved(_dividing.Until(_wanted + 1 + (_wanted / 2), best), blocks: null)));
            if (RankOf(next).CompareTo(RankOf(best)) <= 0) break;
            best = next;
        }

        return best;

        List<int[]> Refined(List<int[]> sets) => Moved(Moved(Moved(sets, blocks: own), blocks: clusters), blocks: null);

        (int Count, double Evidence) RankOf(List<int[]> sets) => (sets.Count, EvidenceOf(sets));
    }

    /// <summary>The previous communities after the moves that gain more than their penalty.</summary>
    public List<int[]> Following(ChangePenalty penalty)
    {
        var previous = penalty.Previous;
        int[] homes = [.. Enumerable.Range(0, _graph.NodeCount).Select(previous.HomeOf)];
        var sets = Moved(Fitted(Completed(Memberships.OfLabels(homes).Sets(previous.Count))), blocks: null, penalty);

        // One community may have grown apart while two others have grown together.
        var swapped = Merged(_dividing.Until(_wanted + 1, sets));
        int changed = _graph.NodeCount - LabelsOf(swapped, sets).Zip(LabelsOf(sets, sets)).Count(node => node.First == node.Second);
        bool gains = swapped.Count == sets.Count && EvidenceOf(swapped) - EvidenceOf(sets) > penalty.PerMembership * changed;
        return gains ? swapped : sets;
    }

    /// <summary>The sets, merged or left out until no more than are wanted remain.</summary>
    /// <param name="sets">The sets.</param>
    /// <param name="anchored">Those of them that must remain, and apart from each other.</param>
    public List<int[]> Merged(List<int[]> sets, IEnumerable<int[]>? anchored = null)
    {
        var partition = PartitionOf(sets);
        var anchoredLabels = anchored?.Select(set => partition.Labels[set[0]]).ToHashSet();
        int[] labels = new Agglomeration(partition, _leastSize, _work, anchoredLabels).Run(_wanted);
        return [.. Memberships.OfLabels(labels).Sets(partition.Count).Where(set => set.Length > 0)];
    }

    /// <summary>
    /// The sets as a partition of the graph without the components that they leave out. A set that continues a previous
    /// community has its place as its label.
    /// </summary>
    public Partition PartitionOf(List<int[]> sets, PreviousCover? previous = null)
    {
        int[] labels = LabelsOf(sets, previous?.Sets ?? []);
        int rest = (previous?.Count ?? 0) + sets.Count;
        bool leavesEdgesOut = Enumerable.Range(0, labels.Length).Any(node => labels[node] < 0 && _graph.EdgesAt(node) > 0);
        var covered = leavesEdgesOut ? _graph.WithEdgesWithin(Array.ConvertAll(labels, label => Math.Min(label, 0))) : _graph;
        return Partition.Numbered(new ContractedGraph(covered), Array.ConvertAll(labels, label => label < 0 ? rest : label), rest + 1, _work);
    }

    /// <summary>Each node's label, or -1. A set takes the place of the earlier one that holds most of it, the largest first.</summary>
    private int[] LabelsOf(List<int[]> sets, IReadOnlyList<int[]> earlier)
    {
        int[] labels = [.. Enumerable.Repeat(-1, _graph.NodeCount)];
        var intersections = new Intersections(new Memberships(_graph.NodeCount, earlier), earlier.Count);
        HashSet<int> taken = [];
        foreach (var (index, set) in sets.Order(NodeSets.LargestFirst).Index())
        {
            int place = intersections.MajorityOf(set);
            int label = place >= 0 && taken.Add(place) ? place : earlier.Count + index;
            foreach (int node in set) labels[node] = label;
        }

        return labels;
    }

    private double EvidenceOf(List<int[]> sets) => sets.Count == 0 ? 0 : _objective.Total(PartitionOf(sets).Communities);

    /// <summary>The largest connected part of each set. The other nodes join their neighbours, or else form sets of their own.</summary>
    private List<int[]> Completed(IEnumerable<int[]> sets)
    {
        var connectedParts = new ConnectedParts(_graph);
        var cores = sets.Select(set => connectedParts.Of(set).MaxBy(part => part.Length)).OfType<int[]>().Where(core => core.Length > 1);
        var (filled, unreached) = new Filling(_graph, [.. cores]).Run();
        return [.. filled, .. connectedParts.Of(unreached)];
    }

    private List<int[]> Fitted(List<int[]> sets)
    {
        var merged = Merged(sets);
        return merged.Count < _wanted ? _dividing.Until(_wanted, merged) : merged;
    }

    /// <summary>The sets after their blocks have moved, unless that leaves one too small.</summary>
    /// <param name="sets">The sets.</param>
    /// <param name="blocks">The nodes that move together, as far as they are in one set. Without them, single nodes move.</param>
    /// <param name="penalty">What single nodes pay for a move.</param>
    private List<int[]> Moved(List<int[]> sets, List<int[]>? blocks, ChangePenalty? penalty = null)
    {
        if (sets.Count < 2) return sets;
        var partition = PartitionOf(sets, penalty?.Previous);
        int[] labels = blocks is null
            ? PlantedMoving.OfNodes(partition, penalty, isFixed: _ => false, _work)
            : PlantedMoving.OfBlocks(partition, blocks, isFixed: _ => false, _work);
        var moved = Memberships.OfLabels(labels).Sets(partition.Count)[..^1];
        var connected = Completed(moved).FindAll(set => partition.Graph.EdgesAt(set[0]) > 0);
        return connected.Count == sets.Count && connected.TrueForAll(set => _graph.SizeOf(set) >= _leastSize) ? connected : sets;
    }
}
