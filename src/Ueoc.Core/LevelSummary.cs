namespace Ueoc.Core;

/// <summary>The figures by which to choose one level of a tree.</summary>
internal sealed class LevelSummary
{
    // Ascending.
    private readonly int[] _sizes;

    internal LevelSummary(int level, CoverSummary cover, IEnumerable<int> sizes)
    {
        Level = level;
        Cover = cover;
        _sizes = [.. sizes.Order()];
    }

    /// <summary>The level's number.</summary>
    public int Level { get; }

    /// <summary>Its counts and measures.</summary>
    public CoverSummary Cover { get; }

    /// <summary>The median number of members, or 0 if there are no communities.</summary>
    public double MedianSize => _sizes.Length == 0 ? 0 : (_sizes[(_sizes.Length - 1) / 2] + (double)_sizes[_sizes.Length / 2]) / 2;

    /// <summary>The most members that a community has.</summary>
    public int LargestSize => _sizes.LastOrDefault();

    /// <summary>The share of the nodes that are in a community, among those that could be.</summary>
    public double TaggedShare => Cover.Candidates == 0 ? 0 : 1 - ((double)Cover.Outliers / Cover.Candidates);

    /// <summary>Each level of a tree, the coarsest first.</summary>
    public static IReadOnlyList<LevelSummary> Of(CoverTree tree) =>
    [
        .. tree.Levels.Select(level =>
            new LevelSummary(level.Number, CoverSummary.Of(level.Cover), level.Cover.Sets.Select(set => set.Length))),
    ];

    /// <summary>The same level of two disjoint graphs together.</summary>
    internal LevelSummary Plus(LevelSummary other) => new(Level, Cover.Plus(other.Cover), [.. _sizes, .. other._sizes]);
}
