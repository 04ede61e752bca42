namespace Ueoc.Core.Model;

/// <summary>The alternative to every membership: a node whose edges all go where the annealed network sends them.</summary>
/// <param name="whole">The nodes that have edges.</param>
/// <param name="leftovers">How many of them the search left in no community.</param>
internal sealed class OutlierTest(Sums whole, double leftovers = 0)
{
    // The odds that a node is an outlier. Learnt odds would feed on themselves in a weakly divided graph.
    private const double OutlierOdds = 0.05;

    private readonly double _logPrior = Math.Log(Math.Max(OutlierOdds, leftovers / whole.Size));

    /// <summary>The test for a partition whose sets have been judged.</summary>
    public static OutlierTest After(Partition partition, bool[] isCommunity) => new(
        partition.Blocks.Whole(),
        leftovers: Enumerable.Range(0, partition.Count).Sum(set => isCommunity[set] ? 0 : partition[set].Size));

    /// <summary>Whether a node is likelier to be a member of a community than an outlier.</summary>
    /// <param name="link">The weight of the node's edges into the community.</param>
    /// <param name="degree">The weight of all its edges.</param>
    /// <param name="community">The community.</param>
    /// <param name="credit">What counts for the membership besides, in nats.</param>
    public bool IsMember(double link, double degree, in Mixture.Component community, double credit = 0)
    {
        // A node that is as well tied as the usual member needs no test, and a hub's other edges must not fail it.
        double stay = Mixture.Stay(community.Inside, community.Volume);
        double byChance = Math.Min(community.Volume / whole.Volume, stay);
        if (link >= stay * degree || link * community.Size >= community.Inside) return true;
        double likelihood = (link * Math.Log(stay / byChance)) + ((degree - link) * Math.Log((1 - stay) / (1 - byChance)));
        return likelihood + Math.Log(community.Size / whole.Size) + credit > _logPrior;
    }
}
