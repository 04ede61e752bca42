namespace Ueoc.Core.Hierarchy;

/// <summary>Takes from the pipeline's tree what was asked for. So one level is always that level of the whole tree.</summary>
internal static class LevelSelection
{
    /// <summary>The levels that were asked for, or else the last on the way to them, with ids from 1.</summary>
    public static CoverTree Of(CoverTree tree, DetectionOptions options)
    {
        int main = Math.Clamp(options.MainLevel, tree.Levels[0].Number, tree.Levels[^1].Number);
        var kept = tree.Levels.Where(level => level.Number == main || options.Keeps(level.Number)).ToList();

        // The main level comes first, so that its ids are the same with or without the others.
        var covers = new Dictionary<TreeLevel, Cover>();
        int lastId = 0;
        foreach (var level in kept.OrderBy(level => level.Number != main))
        {
            long[] ids = [.. Enumerable.Range(lastId + 1, level.Parents.Count).Select(id => (long)id)];
            var extent = level.Number == main ? tree.Extent : null;
            covers[level] = new Cover(level.Cover) { Ids = Array.AsReadOnly(ids), Levels = extent };
            lastId += ids.Length;
        }

        var levels = kept.Select((level, depth) => new TreeLevel(level.Number, covers[level], depth == 0 ? null : level.Parents));
        return new CoverTree(levels, isNumbered: options.Levels is not null) { Extent = tree.Extent, MinStrength = options.MinStrength };
    }
}
