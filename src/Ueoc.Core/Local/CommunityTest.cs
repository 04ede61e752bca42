namespace Ueoc.Core.Local;

/// <summary>Tells a partition's communities from the sets that it needs only in order to be whole.</summary>
internal sealed class CommunityTest(Partition partition, DetectionOptions options)
{
    private readonly Objective _objective =
        new Objective(partition.Blocks.Whole()).FittedTo(partition.Communities) with { Resolution = options.Resolution };

    /// <summary>For each node, whether its set is no community.</summary>
    public bool[] Leftovers()
    {
        bool[] passes = new bool[partition.Count];
        for (int set = 0; set < passes.Length; set++) passes[set] = Passes(set);
        return Array.ConvertAll(partition.Labels, label => !passes[label]);
    }

    /// <param name="set">The set.</param>
    /// <param name="credit">Nats that each member adds to the evidence.</param>
    public bool Passes(int set, double credit = 0)
    {
        var sums = partition[set];
        if (sums.Size < 2) return false;
        if (sums.Size < Constants.NearlyAll * _objective.Whole.Size)
            return sums.Boundary == 0 || (_objective.PaysForItself(sums, credit) && _objective.StandsOut(sums, credit));
        return options.Resolution < 1 || Undivided.IsCohesive(partition.Graph, new Groups(partition)[set].ToArray());
    }
}
