namespace Ueoc.Core.Model;

/// <summary>
/// The model in which all communities have one density, and the edges between them another. With a set number of
/// communities, it decides where their borders lie. Its likelihood is modularity at a fitted resolution (Newman, 2016).
/// </summary>
internal readonly struct PlantedPartition
{
    private readonly double _natsPerEdge;
    private readonly double _natsPerPairOfEnds;

    /// <summary>The model that fits some communities best.</summary>
    public PlantedPartition(ReadOnlySpan<Sums> communities)
    {
        double volume = 0;
        double inside = 0;
        double squares = 0;
        foreach (ref readonly var set in communities)
        {
            volume += set.Volume;
            inside += set.Inside;
            squares += set.Volume * set.Volume;
        }

        // Half an edge is added to each count, so that no rate is 0.
        double between = (volume / 2) - inside;
        double expectedInside = squares / (2 * volume);
        double rateInside = (inside + 0.5) / (expectedInside + 0.5);
        double rateBetween = Math.Min(rateInside, (between + 0.5) / ((volume / 2) - expectedInside + 0.5));
        _natsPerEdge = Math.Log(rateInside / rateBetween);
        _natsPerPairOfEnds = (rateInside - rateBetween) / volume;
    }

    /// <summary>What a block adds by being in a community, given the weight of its edges into that.</summary>
    public double GainOf(double link, double ownVolume, double othersVolume) =>
        (_natsPerEdge * link) - (_natsPerPairOfEnds * ownVolume * othersVolume);
}
