namespace Ueoc.Core;

/// <summary>
/// All that the pipeline makes, and so all that it follows. A result shows only a part of this: the levels that were asked
/// for, and of each community the nodes that can be members.
/// </summary>
/// <param name="Tree">Every level from 0 to those that were asked for, over all nodes.</param>
internal sealed record Making(CoverTree Tree)
{
    /// <summary>With a size limit, level 0 before its communities were cut.</summary>
    public Cover? Uncut { get; init; }

    /// <summary>With a count or another resolution, the cover without them. It is the start, and decides which nodes get a community.</summary>
    public Cover? Usual { get; init; }

    /// <summary>With a count, how many communities the graph has without. It is not saved.</summary>
    public int? OwnCount { get; init; }

    /// <summary>False if it was put together from a state that lacks some of this.</summary>
    public bool IsComplete { get; init; } = true;
}

/// <summary>Where a detected cover comes from.</summary>
/// <param name="Settings">The settings of its detection.</param>
/// <param name="Making">What that made.</param>
/// <param name="Level">The level there that the cover shows.</param>
/// <param name="Places">For each community, its place in that level.</param>
internal sealed record CoverSource(DetectionOptions Settings, Making Making, TreeLevel Level, int[] Places);
