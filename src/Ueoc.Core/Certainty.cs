namespace Ueoc.Core;

/// <summary>How sure it is that a community is more than chance.</summary>
/// <param name="Evidence">
/// How much likelier its inner edges are than in a random graph with the same degrees, in nats, to two decimals.
/// </param>
/// <param name="IsSignificant">Whether at most one such graph in twenty has a set that is as clear.</param>
internal readonly record struct Certainty(double Evidence, bool IsSignificant);
