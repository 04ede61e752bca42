namespace Ueoc.Core.Model;

/// <summary>What ends the loops that improve a partition.</summary>
internal static class Convergence
{
    /// <summary>A change must gain more than rounding can.</summary>
    public const double LeastGain = 1e-6;

    /// <summary>Ends any loop that rounding or ties could keep alive.</summary>
    public const int MostRounds = 32;
}
