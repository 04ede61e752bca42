using Ueoc.Core.Covers;
using Ueoc.Core.Graphs;
using Ueoc.Core.Local;

namespace Ueoc.Core.Steady;

/// <summary>
/// Turns a followed partition into a cover. As in <see cref="Sharing"/>, but only open nodes choose, and each membership that they
/// gain or lose has a price. The others keep what they had.
/// </summary>
/// <param name="partition">The partition, in which the earlier communities have their places as labels.</param>
/// <param name="lives">For each of its sets, whether it is a community.</param>
/// <param name="previous">The earlier cover.</param>
/// <param name="price">In nats.</param>
/// <param name="work">The threads.</param>
internal sealed class HeldSharing(Partition partition, bool[] lives, Cover previous, double price, Work work)
{
    private readonly Adjacency _graph = partition.Graph;
    private readonly Chooser?[] _choosers = new Chooser?[work.Threads];

    // The communities of the nodes that no longer have those of the earlier cover.
    private readonly int[]?[] _chosen = new int[partition.Labels.Length][];

    /// <summary>The members of each set.</summary>
    public int[][] Run(bool[] open)
    {
        for (int node = 0; node < open.Length; node++) open[node] |= Rehouse(node, open[node]);
        var (whole, sets) = (partition.Blocks.Whole(), Sets());
        var affinities = new Affinities(partition, work, onDemand: true);
        var outliers = new Outliers(whole, Enumerable.Range(0, lives.Length).Sum(set => lives[set] ? 0 : partition[set].Size));
        bool isThorough = _graph.EdgeCount <= Constants.SmallGraph;
        for (int pass = 0; pass < Constants.SharingPasses && open.Contains(true); pass++)
        {
            work.Report("sharing", 0.7 + (0.25 * pass / Constants.SharingPasses));
            var memberships = new Memberships(open.Length, sets);
            var mixture = new Mixture(_graph, memberships, InnerVolumes(sets, memberships), knowsOverlaps: true);
            bool[] changed = new bool[open.Length];
            work.ForChunks(open.Length, _graph.Chunk, (thread, start, end) =>
            {
                var chooser = _choosers[thread] ??= new Chooser(_graph, new Rivals(_graph, partition.Count), affinities, outliers, price);
                for (int node = start; node < end; node++) changed[node] = open[node] && Choose(node, chooser, mixture);
            });
            int changes = changed.AsSpan().Count(true);
            if (changes > 0) sets = Sets();
            if (changes == 0 || (!isThorough && changes < Constants.Settled * whole.Size)) break;

            open = [.. changed];
            for (int node = 0; node < open.Length; node++)
            {
                foreach (int neighbour in changed[node] ? _graph.Neighbours(node) : []) open[neighbour] = true;
            }
        }

        return sets;
    }

    private ReadOnlySpan<int> Of(int node) => _chosen[node] ?? previous.CommunitiesOf(node);

    private int HomeOf(int node) => lives[partition.Labels[node]] ? partition.Labels[node] : -1;

    /// <summary>Takes a node out of the communities that have died, and from its earlier home to a new one. Says whether it did.</summary>
    private bool Rehouse(int node, bool isOpen)
    {
        var before = previous.CommunitiesOf(node);
        int home = HomeOf(node);
        bool hasMoved = home >= 0 && !before.Contains(home) && (isOpen || !before.IsEmpty || home >= previous.Communities.Count);
        bool isBereft = false;
        foreach (int set in before) isBereft |= !lives[set];
        if (!hasMoved && !isBereft) return false;
        var kept = before.ToArray().Where(set => lives[set] && !(hasMoved && set == previous.PrimaryOf(node)));
        _chosen[node] = [.. (hasMoved ? kept.Append(home) : kept).Order()];
        return true;
    }

    /// <summary>
    /// The node's home, or its earlier one if that has as many of its edges in the cover. A partition shows each neighbour in one
    /// community only, so it understates the node's tie to another that they share.
    /// </summary>
    private int Confirmed(int node, Mixture mixture)
    {
        int home = HomeOf(node), earlier = previous.PrimaryOf(node);
        bool hasMoved = home >= 0 && earlier >= 0 && !previous.CommunitiesOf(node).Contains(home);
        return hasMoved && price > 0 && LinkInto(earlier) is > 0 and var link && link >= LinkInto(home) ? earlier : home;

        double LinkInto(int set)
        {
            var neighbours = _graph.Neighbours(node);
            double sum = 0;
            for (int edge = 0; edge < neighbours.Length; edge++)
                sum += mixture.Of(neighbours[edge]).BinarySearch(set) >= 0 ? Adjacency.At(_graph.Weights(node), edge) : 0;
            return sum;
        }
    }

    private bool Choose(int node, Chooser chooser, Mixture mixture)
    {
        var before = previous.CommunitiesOf(node);
        int home = Confirmed(node, mixture);
        var chosen = chooser.Choose(node, home, mixture, before);
        if (chosen.IsEmpty && home >= 0) chosen = chooser.Choose(node, -1, mixture, before);
        int[] sets = new int[chosen.Length];
        for (int index = 0; index < sets.Length; index++) sets[index] = chosen[index].Set;
        if (Of(node).SequenceEqual(sets)) return false;
        _chosen[node] = sets;
        return true;
    }

    /// <summary>The earlier sets, with what has been chosen since.</summary>
    private int[][] Sets()
    {
        var (sets, edited) = (new int[partition.Count][], new List<int>?[partition.Count]);
        for (int node = 0; node < _chosen.Length; node++)
        {
            if (_chosen[node] is not { } chosen) continue;
            foreach (int set in previous.CommunitiesOf(node)) edited[set] ??= [];
            foreach (int set in chosen) (edited[set] ??= []).Add(node);
        }

        for (int set = 0; set < sets.Length; set++)
        {
            sets[set] = set < previous.Communities.Count ? previous.Communities[set].Nodes : [];
            if (edited[set] is { } entering) sets[set] = [.. sets[set].Where(node => _chosen[node] is null).Concat(entering).Order()];
        }

        return sets;
    }

    private double[] InnerVolumes(int[][] sets, Memberships memberships)
    {
        var measured = CommunityMeter.Measure(_graph, sets, work, _graph == previous.Graph.Adjacency ? previous : null);
        double[] volumes = new double[sets.Length];
        for (int set = 0; set < sets.Length; set++)
        {
            var (members, strengths) = (sets[set], measured[set].StrengthOf);
            for (int place = 0; place < members.Length; place++)
                volumes[set] += strengths[place] * _graph.Degrees[members[place]] / memberships.Of(members[place]).Length;
        }

        return volumes;
    }
}
