using Ueoc.Core.Model;

namespace Ueoc.Core.Steering;

/// <summary>
/// Makes what the pipeline has found obey the user's <see cref="Guidance"/>. Level 0 is steered before the others are made from
/// it, and the whole tree afterwards.
/// </summary>
internal sealed class Steerer(Guidance guidance, DetectionOptions options, Work work)
{
    /// <param name="cover">Level 0.</param>
    /// <param name="anchored">Its anchors' communities, if those have been found already. The cover then lacks them.</param>
    public Cover OfFirstLevel(Cover cover, IEnumerable<Branch>? anchored = null)
    {
        var instructions = guidance.Instructions.Where(own => own.Level == 0).ToList();
        if (instructions.Count == 0) return cover;

        var tree = new Draft([new TreeLevel(0, cover)]);
        tree.Levels[0].AddRange(anchored ?? []);
        return Steered(tree, cover, anchored is null ? instructions : instructions.FindAll(own => !own.Guide.IsAnchor))[0].Cover;
    }

    public List<TreeLevel> OfTree(List<TreeLevel> levels)
    {
        var instructions = guidance.Instructions.Where(own => own.Level != 0).ToList();
        if (guidance.IsEmpty || (levels.Count == 1 && instructions.Count == 0)) return levels;

        // A pinned community keeps its level, even if the graph no longer has that.
        var tree = new Draft(levels) { HasAllLevels = true };
        foreach (var anchor in instructions.Where(own => own.Guide.IsAnchor && own.Stored?.Level == own.Level)) tree.Reach(anchor.Level);
        return Steered(tree, levels[0].Cover, instructions);
    }

    /// <summary>A saved tree that obeys the guidance already, and has its ids.</summary>
    public CoverTree OfSaved(CoverTree saved)
    {
        if (guidance.IsEmpty) return saved;
        var guides = guidance.Instructions.ToDictionary(own => own.Guide.Id!.Value, own => own.Guide);
        var tree = new Draft(saved.Levels);
        foreach (var (branch, placed) in tree.Levels.SelectMany(level => level).Zip(saved.All))
            branch.Guide = guides.GetValueOrDefault(placed.Id, Guide.None);
        return new CoverTree(tree.Finish(work), saved.IsNumbered);
    }

    private List<TreeLevel> Steered(Draft tree, Cover any, List<Instruction> instructions)
    {
        using var timing = work.Time(DetectionPhase.Finishing);
        var byDepth = instructions.ToLookup(own => (Depth: tree.DepthOf(own.Level), own.Guide.IsAnchor));
        foreach (var anchors in byDepth.Where(own => own.Key.IsAnchor).OrderBy(own => own.Key.Depth))
        {
            new Anchoring(Weighting.CountsOf(any), tree.Levels[anchors.Key.Depth], options, work).Run([.. anchors]);
            tree.NestAround(anchors.Key.Depth);
        }

        foreach (var exclusions in byDepth.Where(own => !own.Key.IsAnchor))
            Excluding.Place(any.Graph.Adjacency, tree.Levels[exclusions.Key.Depth], exclusions, guidance.Saved);
        Excluding.YieldToAnchors(tree);

        new Correcting(any, tree, options).Run();
        tree.Nest();
        return tree.Finish(work);
    }
}
