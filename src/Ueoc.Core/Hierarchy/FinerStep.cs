using Ueoc.Core.Covers;
using Ueoc.Core.Graphs;
using Ueoc.Core.Model;

namespace Ueoc.Core.Hierarchy;

/// <summary>Makes the next finer level, by covering each community as a graph of its own.</summary>
internal sealed class FinerStep(Graph graph, DetectionOptions options, Work work)
{
    /// <summary>The level below one, or null if none of its communities divides.</summary>
    public TreeLevel? Run(TreeLevel level, PreviousLevels? previous)
    {
        using var timing = work.Time(DetectionPhase.FinerLevels);
        var previousChildren = previous?.ChildrenOf(level);
        var siblingCounts = level.Parents.CountBy(parent => parent).ToDictionary();
        var isKept = Evidence.TestFor(options, level.Cover);
        return Below(level, parent =>
        {
            bool isOnlyChild = level.Parents[parent] >= 0 && siblingCounts[level.Parents[parent]] == 1;
            var parts = PartsOf(level.Cover, parent, previousChildren?.Invoke(parent), isOnlyChild);
            return parts.TrueForAll(isKept) ? parts : [level.Cover.Sets[parent]];
        });
    }

    /// <summary>The level of each community's parts, or null if that would repeat the level.</summary>
    /// <param name="level">The parents.</param>
    /// <param name="partsOf">
    /// A parent's parts, fitted to it by <see cref="Nesting"/>. It is called on several threads.
    /// </param>
    public TreeLevel? Below(TreeLevel level, Func<int, List<int[]>> partsOf)
    {
        var parts = new List<int[]>[level.Parents.Count];
        work.ForChunks(parts.Length, 1, (_, parent, _) => parts[parent] = partsOf(parent));
        var children = parts
            .SelectMany((sets, parent) => sets.Select(set => (Set: set, Parent: parent)))
            .OrderBy(child => child.Set, NodeSets.LargestFirst)
            .ToList();
        if (children.Count == parts.Length) return null;

        var finishing = new Finishing(graph, Weighting.ContrastOf(level.Cover), options, work);
        var cover = finishing.Beside(level.Cover, children.ConvertAll(child => child.Set));
        return new TreeLevel(level.Number + 1, cover, children.ConvertAll(child => child.Parent));
    }

    private List<int[]> PartsOf(Cover parents, int parent, PreviousCover? previous, bool isOnlyChild)
    {
        // An only child has the members of its own parent, in which the last step found no division.
        int[] members = parents.Sets[parent];
        bool isTooSmall = graph.Adjacency.SizeOf(members) < 2L * options.SmallestCommunity;
        bool hasNoReasonToDivide = isTooSmall || isOnlyChild || previous is { HasActiveNodes: false };
        bool wasDivided = previous?.Count > 1;
        if (hasNoReasonToDivide && !wasDivided) return [members];

        var community = new InducedSubgraph(graph.Adjacency, members);
        bool[] isPrimary = Array.ConvertAll(members, node => parents.PrimaryOf(node) == parent);
        var parts = new Covering(graph.Adjacency, options, work.Alone).OfCommunity(community.Graph, previous, isPrimary);
        return community.ToWhole(parts);
    }
}
