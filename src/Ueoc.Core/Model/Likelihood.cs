using System.Runtime.CompilerServices;

namespace Ueoc.Core.Model;

/// <summary>The arithmetic of evidence, in nats.</summary>
internal static class Likelihood
{
    /// <summary>However clean a graph is, no edge may be infinitely unlikely, or one stray edge would weld two communities.</summary>
    public const double LeastRate = 0.05;

    /// <summary>The log-likelihood ratio of edges seen to edges expected.</summary>
    /// <param name="seen">The edges that there are.</param>
    /// <param name="expected">The edges that chance gives.</param>
    /// <param name="pairs">The pairs that could hold one edge each. Without a limit, a pair can hold any number.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Surprise(double seen, double expected, double pairs = double.PositiveInfinity)
    {
        double joined = seen > 0 ? seen * Math.Log(seen / expected) : 0;
        if (double.IsPositiveInfinity(pairs)) return joined - seen + expected;
        return pairs > seen ? joined + ((pairs - seen) * Math.Log((pairs - seen) / (pairs - expected))) : joined;
    }

    /// <summary>ln n!, by Stirling's series.</summary>
    public static double LogFactorial(double n) =>
        n < 2 ? 0 : (n * Math.Log(n)) - n + (Math.Log(2 * Math.PI * n) / 2) + (1 / (12 * n));

    /// <summary>The log of the number of ways to choose k things out of n.</summary>
    public static double LogChoose(double n, double k) => LogFactorial(n) - LogFactorial(k) - LogFactorial(n - k);
}
