namespace Ueoc.Core.Model;

/// <summary>What ends the loops that improve a partition.</summary>
internal static class Convergence
{
    /// <summary>A change must gain more than rounding can.</summary>
    public const double LeastGain = 1e-6;

    /// <summary>A round that changes the objective, the background or the nodes by less than this share has changed next to nothing.</summary>
    public const double NotableShare = 0.01;

    /// <summary>Ends any loop that rounding or ties could keep alive.</summary>
    public const int MostRounds = 32;
}
