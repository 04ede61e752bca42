using Ueoc.Core.Steering;

namespace Ueoc.Core.Hierarchy;

/// <summary>
/// The local method, from a graph to its levels. It covers the graph at level 0, and then steps to the next finer and
/// the next coarser level until it has those that were asked for. The tree ends where a level would repeat the one before.
/// Plain and incremental runs differ only in <paramref name="previous"/>. docs/architecture.md has the picture.
/// </summary>
internal sealed class Pipeline(Graph graph, DetectionOptions options, PreviousLevels? previous, Guidance guidance, Work work)
{
    public Making Run()
    {
        var steerer = new Steerer(guidance, options, work);
        if (previous is { IsUnchanged: true }) return previous.Making with { Tree = steerer.OfSaved(previous.Making.Tree) };
        var making = new FirstLevel(graph, options, previous, work).Run(guidance);
        List<TreeLevel> levels = [making.Tree.Main];
        if (levels[0].Parents.Count > 0 && options.AskedLevels != new LevelRange(0, 0))
        {
            work.Report("nesting", 0.95);
            AddFinerLevels(levels);
            AddCoarserLevels(levels);
        }

        if (options.LeafSize is not null) AddLeaves(levels);
        return making with { Tree = new CoverTree(steerer.OfTree(levels), isNumbered: true) };
    }

    private void AddFinerLevels(List<TreeLevel> levels)
    {
        var step = new FinerStep(graph, options, work.Silent);
        while (levels[^1].Number < options.AskedLevels.Finest && step.Run(levels[^1], previous) is { } finer)
            levels.Add(finer);
    }

    private void AddCoarserLevels(List<TreeLevel> levels)
    {
        var step = new CoarserStep(graph, options, work.Silent);
        while (levels[0].Number > options.AskedLevels.Coarsest && step.Run(levels[0], previous) is { } both)
        {
            levels[0] = both.Children;
            levels.Insert(0, both.Parents);
        }
    }

    private void AddLeaves(List<TreeLevel> levels)
    {
        if (new LeafStep(graph, options, work.Silent).Run(levels[^1], previous) is { } leaves) levels.Add(leaves);
    }
}
