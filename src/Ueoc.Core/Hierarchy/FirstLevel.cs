using Ueoc.Core.Model;
using Ueoc.Core.Steering;

namespace Ueoc.Core.Hierarchy;

/// <summary>The cover of the whole graph, from which the other levels are reached.</summary>
internal sealed class FirstLevel(Graph graph, DetectionOptions options, PreviousLevels? previous, Work work)
{
    public Making Run(Guidance guidance)
    {
        // A resolution or a count changes how the nodes are divided, and not which of them are: the usual cover decides that.
        var usual = options.NeedsUsualCover
            ? new FirstLevel(graph, options with { Resolution = 1 }, previous, work.Silent).Find(previous?.Making.Usual, usual: null)
            : null;

        var before = previous?.At(0)?.Cover;
        if (options.Count is not null)
        {
            var counted = new CountedLevel(usual!, guidance, options, work).Run(StartOf(before));
            return new Making(CoverTree.Of(counted)) { Usual = usual, OwnCount = usual!.Sets.Count };
        }

        // The objective would undo the cuts of a size limit, so the uncut sets are followed.
        var uncut = Find(previous?.Making.Uncut ?? before, usual);
        var cover = new Finishing(graph, uncut.Contrast!.Value, options, work).Cut(uncut, before, IsFrozen);
        cover = new Steerer(guidance, options, work).OfFirstLevel(cover);
        return new Making(CoverTree.Of(cover)) { Uncut = options.MaxSize is null ? null : uncut, Usual = usual };
    }

    /// <summary>The communities, whatever their size.</summary>
    /// <param name="before">Those to follow.</param>
    /// <param name="usual">With another resolution, the cover at resolution 1.</param>
    private Cover Find(Cover? before, Cover? usual)
    {
        // All nodes of this part of the graph get a community. Without it, each set and each node is judged.
        var toFill = options.Keep == Keep.All ? graph.Adjacency : usual?.EdgesAmongMembers(graph.Adjacency);
        var covering = new Covering(graph.Adjacency, options, work);
        var (sets, contrast) = covering.OfGraph(toFill ?? graph.Adjacency, StartOf(before), keepsAll: toFill is not null, usual);
        var finishing = new Finishing(graph, contrast, options, work);
        if (previous is null || before is null) return finishing.Run(sets, kept: [], previous: null, toFill);

        // The search sees frozen nodes too, but what it finds among them does not count.
        int[][] frozen = [.. before.Sets.Where(IsFrozen)];
        return finishing.Run([.. sets.Select(previous.WithoutFrozen)], frozen, before, toFill is null ? null : previous.WithoutFrozen(toFill));
    }

    private bool IsFrozen(int[] members) => previous?.IsFrozen(members) == true;

    private PreviousCover? StartOf(Cover? before) => before is null ? null : PreviousCover.Of(before, previous!.IsActiveAt(0));
}
