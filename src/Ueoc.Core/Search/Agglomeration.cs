using Ueoc.Core.Graphs;
using Ueoc.Core.Model;

namespace Ueoc.Core.Search;

/// <summary>
/// Merges a partition's communities, the pair that loses least evidence first, until a wanted number are left. A community that has
/// become a whole component can merge with no other. It is left out instead, where that loses less than the next merge would.
/// </summary>
internal sealed class Agglomeration
{
    /// <summary>The label of the blocks that are left out.</summary>
    public const int LeftOut = -1;

    private readonly Objective _objective;
    private readonly int _leastSize;
    private readonly int[] _labels;
    private readonly Cluster[] _clusters;
    private readonly PriorityQueue<Cluster, (double Cost, int Label)> _linked = new();
    private readonly PriorityQueue<Cluster, (double Evidence, int Label)> _isolated = new();
    private int _count;

    /// <param name="partition">The partition.</param>
    /// <param name="leastSize">A community with fewer members is merged or left out first.</param>
    /// <param name="work">The threads.</param>
    /// <param name="anchored">The communities that are never left out, nor merged with each other.</param>
    public Agglomeration(Partition partition, int leastSize, Work work, HashSet<int>? anchored = null)
    {
        _leastSize = leastSize;
        _labels = partition.Labels;
        _objective = new Objective(partition.Blocks.Whole());
        var groups = partition.ToGroups();
        _clusters = [.. Enumerable.Range(0, groups.Count).Select(label => new Cluster(label, _objective)
        {
            Sums = partition[label],
            Members = partition.Graph.SizeOf([.. groups[label]]),
        })];
        var between = groups.Contract(partition.Graph, work);
        foreach (var cluster in _clusters)
        {
            var neighbours = between.Neighbours(cluster.Label);
            for (int edge = 0; edge < neighbours.Length; edge++)
                cluster.Links[_clusters[neighbours[edge]]] = Adjacency.At(between.Weights(cluster.Label), edge);
        }

        foreach (int label in anchored ?? []) Anchor(_clusters[label]);
        _count = _clusters.Length;
        Array.ForEach(_clusters, Enqueue);
    }

    /// <summary>Each block's label, once at most so many communities are left.</summary>
    public int[] Run(int wanted)
    {
        while (true)
        {
            var merge = CheapestMerge();
            bool canLeaveOut = _isolated.TryPeek(out _, out var rank);
            if (merge is var (small, large) && IsTooSmall(small)) Merge(small, large);
            else if (_count <= wanted) return Array.ConvertAll(_labels, label => RootOf(_clusters[label]));
            else if (merge is var (one, other) && (!canLeaveOut || LossOf(one, other, one.Links[other]) <= rank.Evidence)) Merge(one, other);
            else LeaveOut(_isolated.Dequeue());
        }
    }

    private static int RootOf(Cluster cluster)
    {
        var root = cluster;
        while (root.MergedInto is { } next) root = next;
        if (root != cluster) cluster.MergedInto = root;
        return root.IsLeftOut ? LeftOut : root.Label;
    }

    /// <summary>Two anchored communities have no link, and so cannot merge.</summary>
    private static void Anchor(Cluster cluster)
    {
        cluster.IsAnchored = true;
        foreach (var other in cluster.Links.Keys.Where(other => other.IsAnchored).ToList())
        {
            cluster.Links.Remove(other);
            other.Links.Remove(cluster);
        }
    }

    private bool IsTooSmall(Cluster cluster) => !cluster.IsAnchored && (cluster.Members < _leastSize || cluster.Sums.Size == 0);

    private void Enqueue(Cluster cluster)
    {
        switch (cluster.Links.Count > 0, IsTooSmall(cluster))
        {
            case (true, true): _linked.Enqueue(cluster, (double.NegativeInfinity, cluster.Label)); break;
            case (true, false): _linked.Enqueue(cluster, (BestPartnerOf(cluster).Cost, cluster.Label)); break;
            case (false, _) when cluster.IsAnchored: break;
            case (false, true): LeaveOut(cluster); break;
            case (false, false): _isolated.Enqueue(cluster, (cluster.Evidence, cluster.Label)); break;
        }
    }

    /// <summary>Costs go out of date as neighbours merge, so each is worked out again when its turn comes.</summary>
    private (Cluster One, Cluster Other)? CheapestMerge()
    {
        while (_linked.TryPeek(out var cluster, out var queued))
        {
            bool isGone = cluster.MergedInto is not null;
            if (!isGone && cluster.Links.Count > 0)
            {
                var (cost, partner) = BestPartnerOf(cluster);
                if (IsTooSmall(cluster) || cost <= queued.Cost) return (cluster, partner);
            }

            _linked.Dequeue();
            if (!isGone) Enqueue(cluster);
        }

        return null;
    }

    private (double Cost, Cluster Partner) BestPartnerOf(Cluster cluster)
    {
        (double Cost, Cluster Partner) best = (double.PositiveInfinity, cluster);
        foreach (var (other, link) in cluster.Links)
        {
            double cost = LossOf(cluster, other, link);
            if (cost < best.Cost || (cost == best.Cost && other.Label < best.Partner.Label)) best = (cost, other);
        }

        return best;
    }

    private double LossOf(Cluster one, Cluster other, double link) =>
        one.Evidence + other.Evidence - _objective.AgainstChance(one.Sums.With(other.Sums, link));

    /// <summary>The one with fewer links goes, so that few have to be moved. The other keeps its place in the queue.</summary>
    private void Merge(Cluster one, Cluster other)
    {
        var (gone, kept) = one.Links.Count < other.Links.Count ? (one, other) : (other, one);
        kept.Sums = kept.Sums.With(gone.Sums, gone.Links[kept]);
        kept.Members += gone.Members;
        foreach (var (neighbour, link) in gone.Links)
        {
            neighbour.Links.Remove(gone);
            if (neighbour != kept) neighbour.Links[kept] = kept.Links[neighbour] = kept.Links.GetValueOrDefault(neighbour) + link;
        }

        if (gone.IsAnchored || kept.IsAnchored) Anchor(kept);
        gone.MergedInto = kept;
        _count--;
    }

    private void LeaveOut(Cluster cluster)
    {
        cluster.IsLeftOut = true;
        _count--;
    }

    private sealed class Cluster(int label, Objective objective)
    {
        public int Label => label;

        public Sums Sums
        {
            get;
            set
            {
                field = value;
                Evidence = objective.AgainstChance(value);
            }
        }

        public double Evidence { get; private set; }

        public int Members { get; set; }

        public Dictionary<Cluster, double> Links { get; } = [];

        public Cluster? MergedInto { get; set; }

        public bool IsAnchored { get; set; }

        public bool IsLeftOut { get; set; }

        // Quicker than the runtime's own hash, which is looked up in the object's header.
        public override int GetHashCode() => label;
    }
}
