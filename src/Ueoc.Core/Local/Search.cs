using Ueoc.Core.Graphs;

namespace Ueoc.Core.Local;

/// <summary>Looks for the partition of one graph that the objective likes best. Walks propose; nodes move and communities merge.</summary>
internal sealed class Search
{
    private readonly Adjacency _unscaled;
    private readonly Blocks _nodes;
    private readonly Objective _objective;
    private readonly DetectionOptions _options;
    private readonly Work _work;

    // Without a contrast, the weights are counts of parallel edges as they stand.
    private Search(Adjacency graph, Contrast? contrast, DetectionOptions options, Work work)
    {
        (_unscaled, _options, _work) = (graph, options, work);
        _nodes = new Blocks(contrast is null ? graph : Weighting.Apply(graph, contrast.Value));
        _objective = new Objective(_nodes.Whole(), options.Resolution, HasParallelEdges: contrast is null);
    }

    /// <summary>The best partition found, or null if chance explains the graph as well.</summary>
    public static Partition? Run(Adjacency graph, DetectionOptions options, Work work, bool hasParallelEdges = false)
    {
        if (graph.EdgeCount == 0) return null;
        var best = hasParallelEdges
            ? new Search(graph, contrast: null, options, work).FromScratch()
            : ByContrast(graph, options, work, search => search.FromScratch());
        if (best.BeatsChance) return best.Partition;

        // Another resolution asks for something other than the best-supported partition, so that one decides what is chance.
        bool hasStructure = options.Resolution != 1 && Run(graph, options with { Resolution = 1 }, work, hasParallelEdges) is not null;
        return hasStructure ? best.Partition : null;
    }

    /// <summary>Improves on earlier labels, starting at the restless nodes. It is null if they no longer beat chance.</summary>
    public static Partition? Resume(Adjacency graph, int[] labels, bool[] restless, DetectionOptions options, Work work)
    {
        var best = ByContrast(graph, options, work, search => search.Improve(Partition.Of(search._nodes, [.. labels], work), [.. restless]));
        return best.BeatsChance ? best.Partition : null;
    }

    /// <summary>Reads the weights softly, and also sharply if they then say more than the edges do.</summary>
    private static Finding ByContrast(Adjacency graph, DetectionOptions options, Work work, Func<Search, Finding> find)
    {
        var soft = find(new Search(graph, Contrast.Soft, options, work));
        if (!Weighting.Matter(graph) || soft.EdgeSupport > Math.Max(0, soft.WeightSupport)) return soft;
        var sharp = find(new Search(graph, Contrast.Sharp, options, work));
        return sharp.Support > soft.Support ? sharp : soft;
    }

    private Finding FromScratch()
    {
        if (!_options.UsesWalks) return Improve(Partition.Apart(_nodes));
        bool isSmall = _nodes.Edges.EdgeCount <= Constants.SmallGraph;
        var seeded = Partition.Of(_nodes, new Seeding(_nodes.Edges, _objective, _options.Steps, _work).Run(), _work);
        bool startsApart = seeded.Count == _nodes.Count;
        var best = Improve(seeded);
        if (isSmall && !startsApart) best = best.Or(Improve(Partition.Apart(_nodes)));

        for (int attempt = 0; attempt < Attempts(); attempt++)
        {
            var from = best.BeatsChance ? best.Partition : Partition.Of(_nodes, new int[_nodes.Count], _work);
            int[]? labels = Rescue.Propose(from, _objective.FittedTo(from.Communities), attempt, _options.Steps, _work);
            if (labels is null) break;
            best = best.Or(Improve(Partition.Of(_nodes, labels, _work)));
        }

        return best;

        int Attempts() => !isSmall ? 1 : best.IsNearMiss ? Constants.RescuesAfterNearMiss : Constants.Rescues;
    }

    /// <summary>Settles a partition and splits its communities in turn.</summary>
    private Finding Improve(Partition partition, bool[]? restless = null)
    {
        Settle(partition, restless);
        restless = new bool[_nodes.Count];
        for (int round = 1; _options.UsesWalks && round <= Constants.MostRounds; round++)
        {
            _work.Report("settling", 0.7 - (0.2 / round));
            double before = _objective.Total(partition.Communities);
            if (!Splitting.Run(partition, _objective.FittedTo(partition.Communities), _options.Steps, restless, _work)) break;
            Settle(partition, restless);
            if (_objective.Total(partition.Communities) < before + (Constants.Settled * Math.Abs(before))) break;
        }

        return Finding.Of(partition, _objective, _unscaled, _work);
    }

    /// <summary>Moves nodes and merges communities in turn, until no community wants another.</summary>
    private void Settle(Partition partition, bool[]? restless)
    {
        var objective = _objective.FittedTo(partition.Communities);
        double mergedAt = objective.Background;
        for (int round = 0; round < Constants.MostRounds; round++)
        {
            new Moving(partition, objective, _work).Run(restless);
            objective = _objective.FittedTo(partition.Communities);
            if (objective.Background < mergedAt * (1 - Constants.Settled))
            {
                // What did not merge against the earlier background may do so now.
                partition.Reopen(Partition.Pending.Merge);
                mergedAt = objective.Background;
            }

            if (!Merging.Run(partition, objective, restless ??= new bool[_nodes.Count], _work)) return;
            objective = _objective.FittedTo(partition.Communities);
        }
    }
}
