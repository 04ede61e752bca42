using Ueoc.Core.Graphs;

namespace Ueoc.Core.Local;

/// <summary>Looks for the partition of one graph that the objective likes best. Walks propose; nodes move and communities merge.</summary>
internal sealed class Search
{
    private readonly Adjacency _unscaled;
    private readonly DetectionOptions _options;
    private readonly Work _work;

    // Without a contrast, the weights are counts of parallel edges as they stand.
    private Search(Adjacency graph, Contrast? contrast, DetectionOptions options, Work work)
    {
        (_unscaled, _options, _work) = (graph, options, work);
        Nodes = new Blocks(contrast is null ? graph : Weighting.Apply(graph, contrast.Value));
        Objective = new Objective(Nodes.Whole(), options.Resolution, HasParallelEdges: contrast is null);
    }

    public Blocks Nodes { get; }

    public Objective Objective { get; }

    /// <summary>The best partition found, or null if chance explains the graph as well.</summary>
    public static Partition? Run(Adjacency graph, DetectionOptions options, Work work, bool hasParallelEdges = false)
    {
        if (graph.EdgeCount == 0) return null;
        var best = With(graph, options, work, hasParallelEdges, search => search.FromScratch());
        if (best.BeatsChance) return best.Partition;

        // Another resolution asks for something other than the best-supported partition, so that one decides what is chance.
        bool hasStructure = options.Resolution != 1 && Run(graph, options with { Resolution = 1 }, work, hasParallelEdges) is not null;
        return hasStructure ? best.Partition : null;
    }

    /// <summary>Reads the weights softly, and also sharply if they then say more than the edges do.</summary>
    public static Finding With(Adjacency graph, DetectionOptions options, Work work, bool hasParallelEdges, Func<Search, Finding> find)
    {
        if (hasParallelEdges) return find(new Search(graph, contrast: null, options, work));
        var soft = find(new Search(graph, Contrast.Soft, options, work));
        if (!Weighting.Matter(graph) || soft.EdgeSupport > Math.Max(0, soft.WeightSupport)) return soft;
        var sharp = find(new Search(graph, Contrast.Sharp, options, work));
        return sharp.Support > soft.Support ? sharp : soft;
    }

    public Finding FromScratch()
    {
        if (!_options.UsesWalks) return Improve(Partition.Apart(Nodes));
        bool isSmall = Nodes.Edges.EdgeCount <= Constants.SmallGraph;
        var seeded = Partition.Of(Nodes, new Seeding(Nodes.Edges, Objective, _options.Steps, _work).Run(), _work);
        bool startsApart = seeded.Count == Nodes.Count;
        var best = Improve(seeded);
        if (isSmall && !startsApart) best = best.Or(Improve(Partition.Apart(Nodes)));

        for (int attempt = 0; attempt < Attempts(); attempt++)
        {
            var from = best.BeatsChance ? best.Partition : Partition.Of(Nodes, new int[Nodes.Count], _work);
            int[]? labels = Rescue.Propose(from, Objective.FittedTo(from.Communities), attempt, _options.Steps, _work);
            if (labels is null) break;
            best = best.Or(Improve(Partition.Of(Nodes, labels, _work)));
        }

        return best;

        int Attempts() => !isSmall ? 1 : best.IsNearMiss ? Constants.RescuesAfterNearMiss : Constants.Rescues;
    }

    /// <summary>Settles a partition and splits its communities in turn.</summary>
    public Finding Improve(Partition partition, bool[]? restless = null)
    {
        Settle(partition, restless);
        restless = new bool[Nodes.Count];
        for (int round = 1; _options.UsesWalks && round <= Constants.MostRounds; round++)
        {
            _work.Report("settling", 0.7 - (0.2 / round));
            double before = Objective.Total(partition.Communities);
            if (!Splitting.Run(partition, Objective.FittedTo(partition.Communities), _options.Steps, restless, _work)) break;
            Settle(partition, restless);
            if (Objective.Total(partition.Communities) < before + (Constants.Settled * Math.Abs(before))) break;
        }

        return Judge(partition);
    }

    public Finding Judge(Partition partition) => Finding.Of(partition, Objective, _unscaled, _work);

    /// <summary>Moves nodes and merges communities in turn, until no community wants another.</summary>
    private void Settle(Partition partition, bool[]? restless)
    {
        var objective = Objective.FittedTo(partition.Communities);
        double mergedAt = objective.Background;
        for (int round = 0; round < Constants.MostRounds; round++)
        {
            new Moving(partition, objective, _work).Run(restless);
            objective = Objective.FittedTo(partition.Communities);
            if (objective.Background < mergedAt * (1 - Constants.Settled))
            {
                // What did not merge against the earlier background may do so now.
                partition.Reopen(Partition.Pending.Merge);
                mergedAt = objective.Background;
            }

            if (!Merging.Run(partition, objective, restless ??= new bool[Nodes.Count], _work)) return;
            objective = Objective.FittedTo(partition.Communities);
        }
    }
}
