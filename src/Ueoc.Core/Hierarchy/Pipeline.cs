namespace Ueoc.Core.Hierarchy;

/// <summary>
/// The local method, from a graph to its levels. It covers the graph at level 0, and then steps to the next finer and
/// the next coarser level until it has those that were asked for. Plain and incremental runs differ only in the
/// argument of <see cref="Run"/>. docs/architecture.md has the picture.
/// </summary>
internal sealed class Pipeline
{
    private readonly Graph _graph;
    private readonly DetectionOptions _options;
    private readonly Work _work;
    private readonly FirstLevel _firstLevel;
    private readonly MissingLevels _missingLevels;

    public Pipeline(Graph graph, DetectionOptions options, Work work)
    {
        _graph = graph;
        _options = options;
        _work = work;
        _firstLevel = new FirstLevel(graph, options, work);
        _missingLevels = new MissingLevels(graph, options, work.Silent);
    }

    /// <summary>
    /// The levels that were asked for, with those on the way to them, which <see cref="LevelSelection"/> then drops. The
    /// tree ends where a level would repeat the one before.
    /// </summary>
    public CoverTree Run(PreviousLevels? previous)
    {
        // Nothing between level 0 and a previous level needs to be found if that level stays as it is.
        bool startsAtPrevious = previous is { IsAllFrozen: true } && previous.Main.Number == _options.MainLevel;
        if (previous is not null && !startsAtPrevious) previous = _missingLevels.Fill(previous);
        var first = _firstLevel.Run(previous);

        List<TreeLevel> levels = [first];
        bool hasCommunities = first.Cover.Communities.Count > 0;
        if (hasCommunities && _options.AskedLevels != new LevelRange(first.Number, first.Number))
        {
            _work.Report("nesting", 0.95);
            AddFinerLevels(levels, previous);
            AddCoarserLevels(levels, previous);
        }

        if (_options.LeafSize is not null) AddLeaves(levels, previous);
        _work.Report("done", 1);
        var extent = hasCommunities ? ExtentOf(levels) : new CoverLevels(Chosen: 0, Coarsest: 0, Finest: 0);

        // A single previous level does not say whether it is the one that was asked for, or the last on the way to it.
        bool knowsItsLevel = first.Number == 0 || _options.Levels is not null;
        return new CoverTree(levels, isNumbered: true) { Extent = knowsItsLevel ? extent : null };
    }

    private void AddFinerLevels(List<TreeLevel> levels, PreviousLevels? previous)
    {
        var step = new FinerStep(_graph, _options, _work.Silent);
        int finest = _options.AskedLevels.Finest;
        while (levels[^1].Number < finest && step.Run(levels[^1], previous) is { } finer)
            levels.Add(finer);
    }

    private void AddCoarserLevels(List<TreeLevel> levels, PreviousLevels? previous)
    {
        var step = new CoarserStep(_graph, _options, _work.Silent);
        int coarsest = _options.AskedLevels.Coarsest;
        while (levels[0].Number > coarsest && step.Run(levels[0], previous) is { } both)
        {
            levels[0] = both.Children;
            levels.Insert(0, both.Parents);
        }
    }

    private void AddLeaves(List<TreeLevel> levels, PreviousLevels? previous)
    {
        if (new LeafStep(_graph, _options, _work.Silent).Run(levels[^1], previous) is { } leaves) levels.Add(leaves);
    }

    /// <summary>An end of the tree is known to be the graph's last level if more were asked for beyond it.</summary>
    private CoverLevels ExtentOf(List<TreeLevel> levels)
    {
        int top = levels[0].Number;
        int bottom = levels[^1].Number;
        var asked = _options.AskedLevels;
        return new CoverLevels(
            Chosen: Math.Clamp(_options.MainLevel, top, bottom),
            Coarsest: top > asked.Coarsest ? top : null,
            Finest: bottom < asked.Finest ? bottom : null);
    }
}
