using Ueoc.Core.Covers;
using Ueoc.Core.Graphs;
using Ueoc.Core.Model;

namespace Ueoc.Core.Overlaps;

/// <summary>
/// Turns a partition into a cover. The active nodes choose their communities under one <see cref="Mixture"/>, which is
/// then fitted again. A node that ends in several overlaps, and one that ends in none is an outlier. Without a previous
/// cover every node is active, and a change costs nothing.
/// </summary>
internal sealed class OverlapLoop
{
    // Further passes change little.
    private const int MostPasses = 3;

    private readonly Partition _partition;
    private readonly Adjacency _graph;
    private readonly ChangePenalty? _penalty;
    private readonly Work _work;
    private readonly Homes _homes;
    private readonly Affinities _affinities;
    private readonly OutlierTest? _outlierTest;
    private readonly double _linkedNodes;
    private readonly MembershipChooser?[] _choosers;
    private readonly List<(int Set, float InnerVolume)>?[] _choicesOfChunks;

    /// <param name="partition">The partition.</param>
    /// <param name="isCommunity">For each of its sets, whether it is a community.</param>
    /// <param name="outlierTest">The test of a node's first membership, or null if no node is to be an outlier.</param>
    /// <param name="penalty">
    /// The previous cover, whose communities have their places as labels, and the cost of a change.
    /// </param>
    /// <param name="work">The threads.</param>
    public OverlapLoop(Partition partition, bool[] isCommunity, OutlierTest? outlierTest, ChangePenalty? penalty, Work work)
    {
        _partition = partition;
        _graph = partition.Graph;
        _penalty = penalty;
        _work = work;
        _homes = new Homes(partition, isCommunity, penalty);
        _affinities = new Affinities(partition);
        _choosers = new MembershipChooser?[work.Threads];
        _choicesOfChunks = new List<(int, float)>?[(_graph.NodeCount + _graph.Chunk - 1) / _graph.Chunk];
        _outlierTest = outlierTest;
        _linkedNodes = partition.Blocks.Whole().Size;
    }

    /// <summary>The members of each set of the partition.</summary>
    public int[][] Run()
    {
        var (cover, isActive) = _homes.StartingCover(_work);
        for (int pass = 0; pass < MostPasses && isActive.Contains(true); pass++)
        {
            _work.Report("sharing", 0.7 + (0.25 * pass / MostPasses));
            bool knowsOverlaps = pass > 0 || _penalty is not null;
            var mixture = new Mixture(_graph, cover.Memberships, cover.InnerVolumesOfSets(_partition.Count), knowsOverlaps);
            var before = cover.Memberships;
            cover = Choose(cover, mixture, isActive);
            if (knowsOverlaps && CountChanges(before, cover.Memberships) < Convergence.NotableShare * _linkedNodes) break;
            if (isActive.Contains(false)) ActivateNeighbours(before, cover.Memberships, isActive);
        }

        return cover.Memberships.Sets(_partition.Count);
    }

    /// <summary>One pass. All nodes see the same cover, so the order in which they choose does not matter.</summary>
    private CoverDraft Choose(CoverDraft cover, Mixture mixture, bool[] isActive)
    {
        int[] counts = new int[_graph.NodeCount];
        _work.ForChunks(_graph.NodeCount, _graph.Chunk, (thread, start, end) =>
        {
            var chooser = _choosers[thread] ??= new MembershipChooser(_partition, _affinities, _outlierTest, _penalty);
            var choices = _choicesOfChunks[start / _graph.Chunk] ??= new((end - start) * 5 / 4);
            choices.Clear();
            for (int node = start; node < end; node++)
            {
                if (node + 2 < end && isActive[node + 2]) _graph.PrefetchNeighbours(node + 2, mixture.Only);
                int before = choices.Count;
                if (isActive[node]) AddChoices(node, chooser, mixture, choices);
                else cover.CopyTo(choices, node);
                counts[node] = choices.Count - before;
            }
        });
        return CoverDraft.Of(counts, _choicesOfChunks!);
    }

    private void AddChoices(int node, MembershipChooser chooser, Mixture mixture, List<(int, float)> choices)
    {
        var chosen = chooser.Choose(node, _homes.Of(node, mixture), mixture);
        foreach (var (set, link, sharedLink) in chosen)
        {
            // The other members chose beside a newcomer, and so have not counted their ends of its edges.
            bool isNewcomer = !mixture.Holds(set, node);
            choices.Add((set, (float)((link / chosen.Length) + (isNewcomer ? sharedLink : 0))));
        }
    }

    private int CountChanges(Memberships before, Memberships after)
    {
        int changes = 0;
        for (int node = 0; node < _graph.NodeCount; node++) changes += before.Of(node).Length != after.Of(node).Length ? 1 : 0;
        return changes;
    }

    private void ActivateNeighbours(Memberships before, Memberships after, bool[] isActive)
    {
        for (int node = 0; node < _graph.NodeCount; node++)
        {
            if (before.Of(node).SequenceEqual(after.Of(node))) continue;
            foreach (int neighbour in _graph.Neighbours(node)) isActive[neighbour] = true;
        }
    }
}
