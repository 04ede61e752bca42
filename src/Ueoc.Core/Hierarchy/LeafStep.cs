using Ueoc.Core.Model;

namespace Ueoc.Core.Hierarchy;

/// <summary>Makes the level below a tree's finest, in which no community is larger than the leaf size.</summary>
internal sealed class LeafStep(Graph graph, DetectionOptions options, Work work)
{
    /// <summary>The level of the pieces, or null if every community is small enough.</summary>
    public TreeLevel? Run(TreeLevel finest, PreviousLevels? previous)
    {
        using var timing = work.Time(DetectionPhase.FinerLevels);
        var parents = finest.Cover;
        var limit = new SizeLimit(graph.Adjacency, Weighting.ContrastOf(parents), options, options.LeafSize!.Value, work);
        var previousLeaves = previous?.LeavesOf(finest);
        return new FinerStep(graph, options, work).Below(finest, parent =>
        {
            int[] members = parents.Sets[parent];
            var held = HeldPieces(previousLeaves?.Invoke(parent));
            return limit.PiecesOf(members, held.Select(piece => Array.ConvertAll(piece, place => members[place])));
        });
    }

    /// <summary>A steadiness of 0 holds nothing in place, unless nothing has changed.</summary>
    private IReadOnlyList<int[]> HeldPieces(PreviousCover? previous) =>
        previous is not null && (options.Steadiness > 0 || !previous.HasActiveNodes) ? previous.Sets : [];
}
