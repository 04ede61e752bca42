namespace Ueoc.Core.Tracking;

/// <summary>
/// The <see cref="Lineage"/> of each level of a tree. A level continues the saved one of the same number. If the two
/// trees have no number in common, their nearest levels are paired.
/// </summary>
internal sealed class TreeLineage : ILineage
{
    private readonly SavedTree _saved;
    private readonly CoverTree _tree;
    private readonly Dictionary<int, Lineage> _lineages;

    public TreeLineage(SavedTree saved, CoverTree tree)
    {
        _saved = saved;
        _tree = tree;
        bool shareLevels = tree.Levels.Any(level => saved.At(level.Number).Count > 0);
        var bridge = shareLevels ? null : tree.Levels.MinBy(level => Math.Abs((long)level.Number - saved.Nearest(level.Number)));

        // A community that must keep its id continues the saved one, whatever the level of that.
        var levelOfBound = tree.All.Where(placed => placed.Guide.Id is not null)
            .ToDictionary(placed => placed.Guide.Id!.Value, placed => placed.Level);
        _lineages = tree.Levels.ToDictionary(level => level.Number, level => new Lineage(ContinuedBy(level), level.Cover));

        SavedCommunity[] ContinuedBy(TreeLevel level)
        {
            int number = level == bridge ? saved.Nearest(level.Number) : level.Number;
            bool IsOfLevel(SavedCommunity own) => levelOfBound.TryGetValue(own.Id, out var bound) ? bound == level : saved.LevelOf(own) == number;
            return [.. saved.Communities.Where(IsOfLevel)];
        }
    }

    public int BornCount => _lineages.Values.Sum(lineage => lineage.BornCount);

    public Retention Retention => _lineages.Values.Aggregate(default(Retention), (sum, lineage) => sum.Plus(lineage.Retention));

    public long[] Ids(long lastId)
    {
        var ids = new Dictionary<TreeLevel, long[]>();
        foreach (var level in _tree.MainFirst)
        {
            ids[level] = LineageOf(level).Ids(lastId);
            lastId += LineageOf(level).BornCount;
        }

        return [.. _tree.Levels.SelectMany(level => ids[level])];
    }

    public CoverTree Numbered(long[] ids)
    {
        List<TreeLevel> levels = [];
        long lastId = ids.Append(_saved.LastId).Max();
        int next = 0;
        foreach (var level in _tree.Levels)
        {
            var lineage = LineageOf(level);
            var cover = new Cover(level.Cover) { Ids = Array.AsReadOnly(ids[next..(next + level.Parents.Count)]), LastId = lastId };
            var changes = MembershipChanges.ByName(lineage.Saved, CoverTree.Of(cover));
            levels.Add(level.With(new Cover(cover) { Changes = changes, LostShare = lineage.Retention.LostShare }));
            next += level.Parents.Count;
        }

        return new CoverTree(levels, _tree.IsNumbered)
        {
            MinStrength = _tree.MinStrength,
            Changes = MembershipChanges.ByName(_saved.Communities, new CoverTree(levels, _tree.IsNumbered)),
            LostShare = Retention.LostShare,
        };
    }

    public Turnover TurnoverOf(CoverTree numbered)
    {
        var origins = new Dictionary<long, long>();
        var destinations = new Dictionary<long, long>();
        foreach (var level in numbered.Levels)
        {
            var lineage = LineageOf(level);
            var ids = level.Cover.Ids;
            foreach (var (id, origin) in ids.Zip(lineage.Origins())) origins[id] = origin;
            foreach (var (old, destination) in lineage.Saved.Zip(lineage.Destinations(ids))) destinations[old.Id] = destination;
        }

        var continuing = numbered.All.Where(placed => PredecessorOf(placed) is not null).ToList();
        long[] born = [.. numbered.All.Where(placed => PredecessorOf(placed) is null).Select(placed => placed.Id)];
        long[] dissolved = [.. _saved.Communities.Select(old => old.Id).Except(continuing.Select(placed => placed.Id))];
        return new Turnover(
            born,
            Array.ConvertAll(born, id => origins[id]),
            Grew: [.. continuing.Where(placed => Growth(placed) > 0).Select(placed => placed.Id)],
            Shrank: [.. continuing.Where(placed => Growth(placed) < 0).Select(placed => placed.Id)],
            dissolved,
            Array.ConvertAll(dissolved, id => destinations.GetValueOrDefault(id)));

        long Growth(Placed placed) => placed.Community.Nodes.Length - PredecessorOf(placed)!.Size;
    }

    public IEnumerable<(long Community, int Node, bool Joined)> MovesOf(CoverTree numbered) =>
        MembershipChanges.ByNode(_saved.Communities, numbered);

    private Lineage LineageOf(TreeLevel level) => _lineages[level.Number];

    private SavedCommunity? PredecessorOf(Placed placed) => LineageOf(placed.Level).PredecessorOf(placed.Index);
}
