namespace Ueoc.Core.Steady;

/// <summary>
/// The <see cref="Lineage"/> of each level of a tree. A level continues the earlier one of the same number. If the two trees have no
/// number in common, their nearest levels are paired.
/// </summary>
internal sealed class TreeLineage
{
    private readonly Past _past;
    private readonly CoverTree _tree;
    private readonly Dictionary<int, Lineage> _lineages;

    public TreeLineage(Past past, CoverTree tree)
    {
        (_past, _tree) = (past, tree);
        bool shareLevels = tree.Levels.Any(level => past.At(level.Number).Communities.Count > 0);
        var bridge = shareLevels ? null : tree.Levels.MinBy(level => Math.Abs((long)level.Number - past.Nearest(level.Number)));
        _lineages = tree.Levels.ToDictionary(
            level => level.Number,
            level => new Lineage(past.At(level == bridge ? past.Nearest(level.Number) : level.Number).Communities, level.Cover));
    }

    public int BornCount => _lineages.Values.Sum(lineage => lineage.BornCount);

    public Retention Retention => _lineages.Values.Aggregate(default(Retention), (sum, lineage) => sum.Plus(lineage.Retention));

    /// <summary>The level nearest to 0 that continues an earlier one, if any does.</summary>
    public Lineage Nearest =>
        _tree.Levels.OrderBy(level => Math.Abs((long)level.Number)).Select(level => this[level]).MaxBy(lineage => lineage.Former.Count > 0)!;

    public Lineage this[TreeLevel level] => _lineages[level.Number];

    /// <summary>The ids in the order of <see cref="CoverTree.All"/>. Newborn communities are numbered on from <paramref name="lastId"/>.</summary>
    public long[] Ids(long lastId)
    {
        var ids = new Dictionary<TreeLevel, long[]>();
        foreach (var level in _tree.MainFirst) (ids[level], lastId) = (this[level].Ids(lastId), lastId + this[level].BornCount);
        return [.. _tree.Levels.SelectMany(level => ids[level])];
    }

    /// <summary>The tree under those ids, knowing what it follows.</summary>
    public CoverTree Numbered(long[] ids)
    {
        int next = 0;
        return _tree
            .With(level => level.With(level.Cover.After(this[level].Former, ids[next..(next += level.Parents.Count)], this[level].Retention)))
            .After(_past.Communities, Retention);
    }
}
