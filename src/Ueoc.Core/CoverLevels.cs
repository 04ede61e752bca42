namespace Ueoc.Core;

/// <summary>
/// The level of a cover, and what its detection learnt of the others. All levels from 0 to <paramref name="Chosen"/>
/// exist.
/// </summary>
/// <param name="Chosen">The level that was asked for, or the last one on the way to it.</param>
/// <param name="Coarsest">The last level at or below 0, if it is known. Asking for one beyond it finds it.</param>
/// <param name="Finest">The last level at or above 0, if it is known. Asking for one beyond it finds it.</param>
internal sealed record CoverLevels(int Chosen, int? Coarsest, int? Finest)
{
    /// <summary>The levels of two disjoint graphs together: a level exists if it does in either.</summary>
    internal CoverLevels Plus(CoverLevels other) => new(
        Math.Abs(other.Chosen) > Math.Abs(Chosen) ? other.Chosen : Chosen,
        Coarsest is { } coarsest && other.Coarsest is { } otherCoarsest ? Math.Min(coarsest, otherCoarsest) : null,
        Finest is { } finest && other.Finest is { } otherFinest ? Math.Max(finest, otherFinest) : null);
}
