using Ueoc.Core.Graphs;
using Ueoc.Core.Model;

namespace Ueoc.Core.Overlaps;

/// <summary>
/// Turns a partition into a cover. The active nodes choose their communities under one <see cref="Mixture"/>. A node
/// that ends in several overlaps, and one that ends in none is an outlier. Without a previous cover every node is active,
/// and a change costs nothing.
/// </summary>
internal sealed class OverlapLoop
{
    private readonly Partition _partition;
    private readonly Adjacency _graph;
    private readonly ChangePenalty? _penalty;
    private readonly Work _work;
    private readonly Homes _homes;
    private readonly Affinities _affinities;
    private readonly OutlierTest? _outlierTest;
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
    }

    /// <summary>The members of each set of the partition.</summary>
    public int[][] Run()
    {
        var (cover, isActive) = _homes.StartingCover(_work);

        // A partition cannot say how common overlaps are, so a first pass lets them appear. A previous cover has its own.
        if (_penalty is null) cover = Choose(cover, isActive, knowsOverlaps: false);
        return Choose(cover, isActive, knowsOverlaps: true).Memberships.Sets(_partition.Count);
    }

    /// <summary>One pass. All nodes see the same cover, so the order in which they choose does not matter.</summary>
    private CoverDraft Choose(CoverDraft cover, bool[] isActive, bool knowsOverlaps)
    {
        _work.Report("sharing", knowsOverlaps ? 0.8 : 0.7);
        var mixture = new Mixture(_graph, cover.Memberships, cover.InnerVolumesOfSets(_partition.Count), knowsOverlaps);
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
            bool isNewcomer = mixture.Of(node).BinarySearch(set) < 0;
            choices.Add((set, (float)((link / chosen.Length) + (isNewcomer ? sharedLink : 0))));
        }
    }
}
