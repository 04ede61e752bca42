using System.Runtime.CompilerServices;

namespace Ueoc.Core.Model;

/// <summary>
/// What the local method maximises, in nats: the evidence for each community against the annealed network of Jin et al.
/// (2011), less the cost of describing it. It is the likelihood of a planted partition with one density for each
/// community. docs/method.md has the same formulas.
/// </summary>
/// <param name="Whole">The nodes that have edges.</param>
/// <param name="Resolution">Above 1, edges between communities are less surprising and members are cheaper to name.</param>
/// <param name="HasParallelEdges">Whether a pair can hold any number of edges, as in a graph of communities.</param>
internal sealed record Objective(Sums Whole, double Resolution = 1, bool HasParallelEdges = false)
{
    // τ at resolution 1. Many nearly equal partitions support the same communities, so naming one in full would
    // overcharge.
    private const double UsualNamingShare = 0.85;

    // However clean a graph is, one stray edge must not be infinitely unlikely, or it would weld two communities.
    private const double LeastBackground = 0.05;

    // The background counts by its logarithm, so it takes this power of the resolution for 0.5 or 2 to show.
    private const int ResolutionPower = 3;

    private readonly double _densityCost = Math.Log(Math.Max(1, Whole.Volume / 2)) / 2;
    private readonly double _perPair = 1 / (2 * Whole.Volume);

    /// <summary>ω: the weight between communities, over what chance gives there.</summary>
    public double Background { get; init; } = 1;

    /// <summary>τ: the share of the cost of naming members that is charged.</summary>
    public double NamingShare { get; init; } = UsualNamingShare / Math.Max(1, Resolution);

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

    /// <summary>The same objective, with the background that these communities leave.</summary>
    public Objective FittedTo(ReadOnlySpan<Sums> communities)
    {
        var (weight, expected, _) = Between(communities);
        return WithBackground(weight / Math.Max(expected, double.Epsilon));
    }

    /// <summary>The same objective, with the background of a graph whose communities all leak as this one does.</summary>
    public Objective FittedTo(in Sums community) =>
        WithBackground(community.Boundary / Math.Max(community.Volume * (1 - (community.Volume / Whole.Volume)), double.Epsilon));

    /// <summary>
    /// What a partition gains over one community. Unlike a sum of scores, it compares partitions whose backgrounds
    /// differ.
    /// </summary>
    public double Total(ReadOnlySpan<Sums> communities)
    {
        double total = Evidence(communities) + _densityCost;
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
        double length = LogFactorial(nodes);
        foreach (ref readonly var set in communities)
        {
            if (set.Size == 0) continue;
            length += (Math.Log(1 + set.Inside) / 2) - LogFactorial(set.Size);
            count++;
        }

        double sizes = LogFactorial(nodes - 1) - LogFactorial(count - 1) - LogFactorial(nodes - count);
        return count < 2 ? double.NegativeInfinity : Evidence(communities) - (length + sizes - LogFactorial(count));
    }

    /// <summary>
    /// Whether a community's own evidence covers the full cost of describing it. A tree-like fragment's does not.
    /// </summary>
    public bool PaysForItself(in Sums set, double credit = 0)
    {
        double description = (NamingCost(set) / Math.Max(1, Resolution)) + (Math.Log(1 + set.Inside) / 2);
        return Credited(Evidence(set, Background), set, credit) > description;
    }

    /// <summary>
    /// Whether a set's pairs are joined clearly more often than its members are joined to the rest. What is left of a
    /// random graph beside a clique is not, though the clique's degrees make it look so.
    /// </summary>
    public bool StandsOut(in Sums set, double credit = 0)
    {
        double ifAlike = set.Inside / Math.Max(1, set.Pairs) * set.Size * (Whole.Size - set.Size);
        if (!(set.Boundary < ifAlike)) return false;
        return Credited(Surprise(set.Boundary, ifAlike, double.PositiveInfinity), set, credit) > Cost(set);
    }

    /// <summary>The log-likelihood ratio of edges seen to edges expected, among pairs that hold one edge each.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Surprise(double seen, double expected, double pairs)
    {
        double joined = seen > 0 ? seen * Math.Log(seen / expected) : 0;
        if (double.IsPositiveInfinity(pairs)) return joined - seen + expected;
        return pairs > seen ? joined + ((pairs - seen) * Math.Log((pairs - seen) / (pairs - expected))) : joined;
    }

    // The credit is given once for each member, but at most once for each nat of evidence. Otherwise a large set
    // without any evidence would pass on credit alone.
    private static double Credited(double evidence, in Sums set, double credit) =>
        evidence + (credit * Math.Min(set.Size, evidence));

    // Stirling's series.
    private static double LogFactorial(double n) =>
        n < 2 ? 0 : (n * Math.Log(n)) - n + (Math.Log(2 * Math.PI * n) / 2) + (1 / (12 * n));

    /// <summary>E: the inner weight that the annealed network gives a set.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Expected(in Sums set) => ((set.Volume * set.Volume) - set.Squares) * _perPair;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Cost(in Sums set) => (NamingShare * NamingCost(set)) + _densityCost;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double NamingCost(in Sums set) => set.Size * Math.Log(Whole.Size / set.Size);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Evidence(in Sums set, double rate)
    {
        double expected = rate * Expected(set);
        if (set.Inside <= expected || expected <= 0) return 0;

        // Few empty pairs are evidence only if all pairs are alike. Uneven degrees fill some by themselves, so they
        // count as more room.
        double unevenness = set.Size * set.Squares / (set.Volume * set.Volume);
        return Surprise(set.Inside, expected, Room(set.Pairs * unevenness * unevenness));
    }

    /// <summary>
    /// The evidence of a partition against no communities: more edges inside them than chance gives, and fewer between.
    /// </summary>
    private double Evidence(ReadOnlySpan<Sums> communities)
    {
        // The annealed network spends some weight on loops, which a graph does not have.
        double rate = Whole.Volume / 2 / Expected(Whole);
        var (weight, expected, pairs) = Between(communities);
        expected *= rate;
        double evidence = weight < expected && expected > 0 ? Surprise(weight, expected, Room(Math.Max(pairs, expected + 1))) : 0;
        foreach (ref readonly var set in communities) evidence += Evidence(set, rate);
        return evidence;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Room(double pairs) => HasParallelEdges ? double.PositiveInfinity : pairs;

    private Objective WithBackground(double measured) => this with
    {
        Background = Math.Min(1, Math.Clamp(measured, LeastBackground, 1) * Math.Pow(Resolution, ResolutionPower)),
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
