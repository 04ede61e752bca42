namespace Ueoc.Core.Model;

/// <summary>
/// Compares one set with a random graph that has the same degrees. An edge lies inside the set, across its border or
/// outside it, and a community has more inside and fewer across than chance gives.
/// </summary>
/// <param name="objective">The graph's objective.</param>
internal sealed class Chance(Objective objective)
{
    // One random graph in this many may have a set that passes for significant.
    private const double RandomGraphsPerFalseFind = 20;

    private readonly Sums _whole = objective.Whole;

    /// <summary>
    /// Whether a set's evidence is more than the best of all sets of its size would have by chance. So it does not
    /// matter how hard a search has tried.
    /// </summary>
    public bool IsSignificant(in Sums set)
    {
        // Beside a dense group, all other nodes seem to keep to themselves, since chance would send them to that group.
        // So chance gives a set at least its share of the nodes.
        if (Expected(set, leastShare: set.Size / _whole.Size) is not { } expected) return false;
        double across = Math.Max(0, set.Boundary);
        double outside = Math.Max(0, (_whole.Volume / 2) - set.Inside - across);
        double evidence = Likelihood.Surprise(set.Inside, expected.Inside)
            + Likelihood.Surprise(across, expected.Across)
            + (expected.Outside > 0 ? Likelihood.Surprise(outside, expected.Outside) : 0);
        return evidence > Likelihood.LogChoose(_whole.Size, set.Size) + Math.Log(RandomGraphsPerFalseFind);
    }

    /// <summary>
    /// A set's part of its partition's evidence: all of that for the edges inside it, and half of that for the edges
    /// across its border, which it shares with its neighbours.
    /// </summary>
    /// <param name="set">The set.</param>
    /// <param name="leastShare">Chance keeps at least this share of its members' edges inside it.</param>
    public double OwnEvidence(in Sums set, double leastShare)
    {
        if (Expected(set, leastShare) is not { } expected) return 0;
        double pairsAcross = Math.Max(set.Size * (_whole.Size - set.Size), expected.Across + 1);
        double ofInside = Likelihood.Surprise(set.Inside, expected.Inside, objective.Room(set.EvenPairs));
        double ofAcross = Likelihood.Surprise(Math.Max(0, set.Boundary), expected.Across, objective.Room(pairsAcross));
        return ofInside + (ofAcross / 2);
    }

    /// <summary>Where chance puts the edges. It is null if the set has no more inside than that.</summary>
    private (double Inside, double Across, double Outside)? Expected(in Sums set, double leastShare)
    {
        double inside = objective.WithoutLoops * objective.Expected(set);
        double outside = objective.WithoutLoops * objective.Expected(_whole.Without(set, 0));

        // Degrees are fixed, so each further edge inside means one more outside and two fewer across.
        double further = inside * Math.Max(0, (leastShare * _whole.Volume / set.Volume) - 1);
        inside += further;
        outside += further;
        double across = (_whole.Volume / 2) - inside - outside;
        bool isDenser = inside > 0 && across > Convergence.LeastGain && set.Inside > inside;
        return isDenser ? (inside, across, outside) : null;
    }
}
