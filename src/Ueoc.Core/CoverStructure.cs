namespace Ueoc.Core;

/// <summary>How clearly a cover divides its graph. docs/method-reference.md has the formula.</summary>
/// <param name="Inside">The share of the members' edges, by weight, whose ends have a community in common.</param>
/// <param name="ByChance">About the share that would, in a random graph with the same degrees.</param>
internal sealed record CoverStructure(double Inside, double ByChance)
{
    /// <summary>From 0, as chance has it, to 1, where no edge leaves.</summary>
    public double Clarity => ByChance < 1 ? Math.Max(0, (Inside - ByChance) / (1 - ByChance)) : 0;
}
