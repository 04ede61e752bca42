using Ueoc.Core.Graphs;
using Ueoc.Core.Model;

namespace Ueoc.Core.Search;

/// <summary>
/// Raises the objective on one graph, under one reading of its weights. Walks propose communities and splits, as in
/// Jin et al. (2011), but they are damped and the objective decides. Nodes move and communities merge, as in Louvain.
/// Clusters of nodes move, as in Leiden.
/// </summary>
internal sealed record Optimiser
{
    // Clusters are moved again only if that has raised the objective by this share.
    private const double LeastRegroupingGain = 0.002;

    private readonly Adjacency _graph;
    private readonly Contrast? _contrast;
    private readonly int _steps;
    private readonly ResolutionLadder _ladder;
    private readonly Work _work;

    /// <param name="graph">The graph, with its weights as they were given.</param>
    /// <param name="contrast">How to read them. Without one, they are counts of parallel edges as they stand.</param>
    /// <param name="effort">How hard to try.</param>
    /// <param name="options">The settings.</param>
    /// <param name="work">The threads.</param>
    public Optimiser(Adjacency graph, Contrast? contrast, Effort effort, DetectionOptions options, Work work)
    {
        _graph = graph;
        _contrast = contrast;
        Effort = effort;
        _steps = options.Steps;
        _ladder = new ResolutionLadder(contrast is null ? 1 : options.SmallestCommunity, work);
        _work = work;
        Nodes = new ContractedGraph(contrast is null ? graph : Weighting.Apply(graph, contrast.Value));
        Objective = new Objective(Nodes.Whole(), options.Resolution, HasParallelEdges: contrast is null);
    }

    public ContractedGraph Nodes { get; }

    public Objective Objective { get; private init; }

    public Effort Effort { get; }

    /// <summary>The best result of several starts: the walks' first communities, single nodes, and rescues.</summary>
    public SearchResult FromScratch()
    {
        if (Objective.Resolution != 1) return FromResolutionOne((this with { Objective = Objective.At(1) }).FromScratch().Partition);

        var best = From(Partition.Of(Nodes, new Seeding(Nodes.Edges, Objective, Effort, _steps, _work).Run(), _work));
        if (Effort.GrowsFreely) best = best.Or(From(GrownFreely()));

        // One rescue is worth its time whatever the budget, since without it a large graph may get no communities at all.
        int rescues = Math.Max(Effort.Attempts, Rescue.HasRoomIn(_graph) ? 1 : 0);
        for (int attempt = 0; attempt < rescues; attempt++)
        {
            bool beatsOneCommunity = best.Total > Convergence.LeastGain;
            var start = beatsOneCommunity ? best.Partition : Partition.Of(Nodes, new int[Nodes.Count], _work);
            int[]? labels = Rescue.Propose(start, FittedTo(start), attempt, _steps, _work);
            if (labels is null) break;
            best = best.Or(From(Partition.Of(Nodes, labels, _work)));
        }

        return best;
    }

    /// <summary>The result that a partition at resolution 1 leads to. That is used up.</summary>
    public SearchResult FromResolutionOne(Partition start) => ResultOf(_ladder.Climb(start, Objective));

    /// <summary>Moves, merges and splits in turn, until that gains little. In a small sparse graph, clusters then move.</summary>
    /// <param name="partition">The partition, which is used up.</param>
    /// <param name="queue">The nodes to reconsider first, if not all.</param>
    public Partition Improved(Partition partition, NodeQueue? queue = null)
    {
        if (Objective.Resolution != 1) return _ladder.Step(partition, Objective);

        MoveAndMerge(partition, queue);
        queue = new NodeQueue(Nodes.Count);
        for (int round = 1; round <= Convergence.MostRounds; round++)
        {
            _work.Report("settling", 0.7 - (0.2 / round));
            double before = Objective.Total(partition.Communities);
            if (!Splitting.Run(partition, FittedTo(partition), _steps, queue, _work)) break;
            MoveAndMerge(partition, queue);
            if (Objective.Total(partition.Communities) < before + (Convergence.NotableShare * Math.Abs(before))) break;
        }

        // In a dense graph single nodes can follow each other. Without a significant set, clusters would only fit noise.
        bool isWorthRegrouping = Effort.IsFull && Seeding.IsTooSparse(_graph) && HasSignificantSet(partition);
        return isWorthRegrouping ? Regrouped(partition) : partition;
    }

    /// <summary>Moves nodes and merges communities in turn, until no community gains by joining another.</summary>
    public void MoveAndMerge(Partition partition, NodeQueue? queue = null)
    {
        var objective = FittedTo(partition);
        double backgroundOfMerges = objective.Background;
        for (int round = 0; round < Convergence.MostRounds; round++)
        {
            new LocalMoving(partition, objective, _work).Run(queue);
            objective = FittedTo(partition);

            // Merges that failed may succeed against a lower background.
            if (objective.Background < backgroundOfMerges * (1 - Convergence.NotableShare))
            {
                partition.MarkAllPending(Partition.Pending.Merge);
                backgroundOfMerges = objective.Background;
            }

            queue ??= new NodeQueue(Nodes.Count);
            if (!Merging.Run(partition, objective, queue, _work)) return;
            objective = FittedTo(partition);
        }
    }

    public SearchResult ResultOf(Partition partition) => new(partition, _contrast, Objective.Total(partition.Communities));

    /// <summary>The objective, with the background that a partition leaves.</summary>
    public Objective FittedTo(Partition partition) => Objective.FittedTo(partition.Communities);

    private SearchResult From(Partition start) => ResultOf(Improved(start));

    private bool HasSignificantSet(Partition partition)
    {
        var chance = new Chance(Objective);
        return partition.Communities.ToArray().Any(set => set.Size > 1 && set.Boundary > 0 && chance.IsSignificant(set));
    }

    private Partition Regrouped(Partition partition)
    {
        for (int round = 0; round < Convergence.MostRounds; round++)
        {
            var regrouped = Regrouping.Run(partition, FittedTo(partition), _work);
            MoveAndMerge(regrouped);
            double before = Objective.Total(partition.Communities);
            double gain = Objective.Total(regrouped.Communities) - before;
            if (gain > 0) partition = regrouped;
            if (gain <= LeastRegroupingGain * Math.Abs(before)) break;
        }

        return partition;
    }

    /// <summary>
    /// Single nodes, moved and merged with the cost of naming them switched off. That cost favours whichever set is
    /// largest, and so would start a lump before the others had formed.
    /// </summary>
    private Partition GrownFreely()
    {
        var partition = Partition.Singletons(Nodes);
        Merging.Settle(partition, Objective with { NamingWeight = 0 }, _work);
        partition.MarkAllPending(Partition.Pending.All);
        return partition;
    }
}
