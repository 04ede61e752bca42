using System.Runtime.CompilerServices;

namespace Ueoc.Core.Model;

/// <summary>
/// What the local method maximises, in nats: the evidence for each community against the annealed network of Jin et al.
/// (2011), less the cost of describing it. It is the likelihood of a planted partition with one density for each
/// community. docs/method-reference.md has the same formulas.
/// </summary>
/// <param name="Whole">The nodes that have edges.</param>
/// <param name="Resolution">Above 1, edges between communities are less surprising and members are cheaper to name.</param>
/// <param name="HasParallelEdges">Whether a pair can hold any number of edges, as in a graph of communities.</param>
internal sealed record Objective(Sums Whole, double Resolution = 1, bool HasParallelEdges = false)
{
    // τ at resolution 1. Many nearly equal partitions support the same communities, so naming one in full would
    // overcharge.
    private const double UsualNamingShare = 0.85;

    // A node with few edges has little evidence to pay with. So τ falls with a set's sparseness, one over its members'
    // mean degree: at this slope, from where a set counts as sparse down to where it is a tree.
    private const double DiscountSlope = 1.4;
    private const double SparseFrom = 0.225;
    private const double SparsenessOfTree = 0.5;

    // Members of a large set are cheap to name, which draws sparse regions into one lump. This surcharge offsets that.
    private const double LumpSurcharge = 2;

    // The background counts by its logarithm, so it takes this power of the resolution for 0.5 or 2 to show.
    private const int ResolutionPower = 3;

    private readonly double _densityCost = Math.Log(Math.Max(1, Whole.Volume / 2)) / 2;
    private readonly double _perNode = 1 / Whole.Size;
    private readonly double _perPair = 1 / (2 * Whole.Volume);

    /// <summary>ω: the weight between communities, over what chance gives there.</summary>
    public double Background { get; init; } = 1;

    /// <summary>What the cost of naming members is multiplied by. With 0 that cost is switched off.</summary>
    public double NamingWeight { get; init; } = 1 / Math.Max(1, Resolution);

    /// <summary>The annealed network spends some weight on loops, which a graph does not have. This makes up for it.</summary>
    public double WithoutLoops => Whole.Volume / 2 / Expected(Whole);

    /// <summary>f: one community's evidence, less its cost.</summary>
    public double Score(in Sums set) => set.Size == 0 ? 0 : Evidence(set, Background) - Cost(set);

    /// <summary>One community's evidence against a graph without any, whatever it costs.</summary>
    public double AgainstChance(in Sums set) => Evidence(set, rate: 1);

    public double[] Scores(ReadOnlySpan<Sums> sets)
    {
        double[] scores = new double[sets.Length];
        for (int set = 0; set < scores.Length; set++) scores[set] = Score(sets[set]);
        return scores;
    }

    public Objective At(double resolution) => new(Whole, resolution, HasParallelEdges);

    /// <summary>The same objective, with the background that these communities leave.</summary>
    public Objective FittedTo(ReadOnlySpan<Sums> communities)
    {
        var (weight, expected, _) = Between(communities);
        return WithBackground(weight / Math.Max(expected, double.Epsilon));
    }

    /// <summary>The same objective, with the background of a graph whose communities all leak as this one does.</summary>
    public Objective FittedTo(in Sums community) =>
        WithBackground(community.Boundary / Math.Max(community.BoundaryByChance(Whole), double.Epsilon));

    /// <summary>
    /// What a partition gains over one community. Unlike a sum of scores, it compares partitions whose backgrounds
    /// differ.
    /// </summary>
    public double Total(ReadOnlySpan<Sums> communities)
    {
        double total = Evidence(communities) + Cost(Whole);
        foreach (ref readonly var set in communities) total -= set.Size == 0 ? 0 : Cost(set);
        return total;
    }

    /// <summary>The total for each unit of volume, if the whole graph were divided into sets like this one.</summary>
    public double Rate(in Sums set)
    {
        var fitted = FittedTo(set);
        return (fitted.Score(set) / set.Volume) + ((Math.Log(fitted.Background) - fitted.Background + 1) / 2);
    }

    /// <summary>
    /// A partition's evidence, less the exact length of its description: sizes, members and densities. A random graph
    /// has a partition with a support of x with a chance of about e to the -x, however hard one searches.
    /// </summary>
    public double Support(ReadOnlySpan<Sums> communities)
    {
        double nodes = Whole.Size;
        double count = 0;
        double length = Likelihood.LogFactorial(nodes);
        foreach (ref readonly var set in communities)
        {
            if (set.Size == 0) continue;
            length += (Math.Log(1 + set.Inside) / 2) - Likelihood.LogFactorial(set.Size);
            count++;
        }

        double sizes = Likelihood.LogChoose(nodes - 1, count - 1) - Likelihood.LogFactorial(count);
        return count < 2 ? double.NegativeInfinity : Evidence(communities) - (length + sizes);
    }

    /// <summary>What one more edge inside a community adds to its evidence, on average over the edges that are there.</summary>
    public double EvidencePerEdge(ReadOnlySpan<Sums> communities)
    {
        double evidence = 0;
        double edges = 0;
        foreach (ref readonly var set in communities)
        {
            double expected = Background * Expected(set);
            if (set.Inside <= 0 || expected <= 0) continue;
            evidence += set.Inside * Math.Max(0, Math.Log(set.Inside / expected));
            edges += set.Inside;
        }

        return edges > 0 ? evidence / edges : 0;
    }

    /// <summary>E: the inner weight that the annealed network gives a set.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Expected(in Sums set) => ((set.Volume * set.Volume) - set.Squares) * _perPair;

    /// <summary>How many edges so many pairs can hold.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Room(double pairs) => HasParallelEdges ? double.PositiveInfinity : pairs;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Cost(in Sums set)
    {
        double sparseness = set.Sparseness;
        double share = set.Size * _perNode;
        double discount = DiscountSlope * (Math.Clamp(sparseness, SparseFrom, SparsenessOfTree) - SparseFrom);
        double perMember = (UsualNamingShare * (1 - discount) * -Math.Log(share)) + (LumpSurcharge * sparseness * share);
        return (NamingWeight * set.Size * perMember) + _densityCost;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Evidence(in Sums set, double rate)
    {
        double expected = rate * Expected(set);
        return set.Inside <= expected || expected <= 0 ? 0 : Likelihood.Surprise(set.Inside, expected, Room(set.EvenPairs));
    }

    /// <summary>
    /// The evidence of a partition against no communities: more edges inside them than chance gives, and fewer between.
    /// </summary>
    private double Evidence(ReadOnlySpan<Sums> communities)
    {
        double rate = WithoutLoops;
        var (weight, expected, pairs) = Between(communities);
        expected *= rate;
        bool hasFewerBetween = weight < expected && expected > 0;
        double evidence = hasFewerBetween ? Likelihood.Surprise(weight, expected, Room(Math.Max(pairs, expected + 1))) : 0;
        foreach (ref readonly var set in communities) evidence += Evidence(set, rate);
        return evidence;
    }

    private Objective WithBackground(double measured) => this with
    {
        Background = Math.Min(1, Math.Clamp(measured, Likelihood.LeastRate, 1) * Math.Pow(Resolution, ResolutionPower)),
    };

    /// <summary>The weight between communities, what chance gives there, and the pairs of nodes that could hold it.</summary>
    private (double Weight, double Expected, double Pairs) Between(ReadOnlySpan<Sums> communities)
    {
        double weight = Whole.Volume / 2;
        double expected = Expected(Whole);
        double pairs = Whole.Pairs;
        foreach (ref readonly var set in communities)
        {
            weight -= set.Inside;
            expected -= Expected(set);
            pairs -= set.Pairs;
        }

        return (weight, expected, pairs);
    }
}
