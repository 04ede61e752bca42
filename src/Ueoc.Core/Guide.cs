using Ueoc.Core.Covers;

namespace Ueoc.Core;

/// <summary>What the user has said about one community. Every set of nodes is ascending.</summary>
internal sealed record Guide
{
    public static Guide None { get; } = new();

    /// <summary>The id that the community must keep.</summary>
    public long? Id { get; init; }

    /// <summary>The known group that it stands for.</summary>
    public string? Group { get; init; }

    /// <summary>That group's known members.</summary>
    public int[] Known { get; init; } = [];

    public int[] Pinned { get; init; } = [];

    public int[] Excluded { get; init; } = [];

    /// <summary>In a result, the members that are <see cref="Fixed"/> in it, in an ancestor or in a descendant.</summary>
    public int[] Held { get; init; } = [];

    /// <summary>The nodes that must be members.</summary>
    public int[] Fixed => Pinned.Length == 0 ? Known : Known.Length == 0 ? Pinned : NodeSets.Union([Known, Pinned]);

    /// <summary>Whether the community must exist, and apart from every other such one.</summary>
    public bool IsAnchor => Known.Length + Pinned.Length > 0;

    public bool IsCorrected => Pinned.Length + Excluded.Length > 0;

    /// <summary>The guide with more corrections. A pin outranks an exclusion.</summary>
    public Guide With(int[] pinned, int[] excluded)
    {
        int[] allPinned = NodeSets.Union([Pinned, pinned]);
        return this with { Pinned = allPinned, Excluded = NodeSets.Without(NodeSets.Union([Excluded, excluded]), allPinned) };
    }
}

/// <summary>A guide that has yet to find its community in today's graph.</summary>
/// <param name="Guide">The guide.</param>
/// <param name="Level">The level at which to look.</param>
/// <param name="Stored">The saved community that it was given for. A new group has none.</param>
internal sealed record Instruction(Guide Guide, int Level, SavedCommunity? Stored)
{
    /// <summary>The nodes that say where it lies: its stored members, or the known ones of a group that spreads.</summary>
    public int[] Seeds { get; init; } = [];

    /// <summary>Whether the seeds are only a group's known members, from which it has yet to spread.</summary>
    public bool Spreads { get; init; }
}

/// <summary>All that the user has said about one graph's communities. It is an argument of the pipeline.</summary>
/// <param name="Instructions">One for each known group and each corrected community.</param>
/// <param name="Saved">The saved communities, corrected or not.</param>
internal sealed record Guidance(IReadOnlyList<Instruction> Instructions, SavedTree Saved)
{
    public static Guidance None { get; } = new([], new SavedTree([]));

    public bool IsEmpty => Instructions.Count == 0;

    public Instruction[] AnchorsAt(int level) => [.. Instructions.Where(own => own.Level == level && own.Guide.IsAnchor)];
}
