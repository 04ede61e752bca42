using Ueoc.Core.Covers;
using Ueoc.Core.Graphs;
using Ueoc.Core.Model;
using Ueoc.Core.Search;

namespace Ueoc.Core.Hierarchy;

/// <summary>
/// Makes the next coarser level, by searching the graph in which each community is contracted to one node. The
/// communities that end up together are a <i>family</i>, and their union is their parent.
/// </summary>
internal sealed class CoarserStep(Graph graph, DetectionOptions options, Work work)
{
    private const int Alone = -1;

    private Adjacency? _counts;

    /// <summary>The level above one, and that one with its parents. It is null if no communities belong together.</summary>
    public (TreeLevel Parents, TreeLevel Children)? Run(TreeLevel level, PreviousLevels? previous)
    {
        using var timing = work.Time(DetectionPhase.CoarserLevels);
        var before = previous?.ParentsOf(level);
        int count = level.Parents.Count;
        int[] labels = [.. Enumerable.Range(0, count).Select(child => before?.HomeOf(child) ?? Alone)];

        // A frozen community keeps its parent, or stays without one. That is unknown if the level is asked for anew.
        bool canFreeze = previous?.Knows(level.Number - 1) == true;
        bool IsFrozen(int child) => canFreeze && previous!.IsFrozen(level.Cover.Sets[child]) && before?.IsActive[child] != true;
        int[] movable = [.. Enumerable.Range(0, count).Where(child => !IsFrozen(child))];
        if (movable.Length == 0 || before is { HasActiveNodes: false }) return Above(level, labels);

        int[] found = Search(level.Cover, before);
        var familySizes = Enumerable.Range(0, count)
            .AggregateBy(child => found[child], 0L, (size, child) => size + graph.Adjacency.SizeOf(level.Cover.Sets[child]))
            .ToDictionary();
        foreach (int child in movable)
        {
            // A family that is too large has to be cut, and is best cut where it was before.
            bool keepsCut = labels[child] != Alone && found[child] != Alone && familySizes[found[child]] > options.MaxSize;
            if (!keepsCut) labels[child] = found[child];
        }

        return Above(level, labels);
    }

    /// <summary>The level of the families, or null if that would repeat the level.</summary>
    /// <param name="level">The children.</param>
    /// <param name="labels">For each child, a label that it shares with its siblings. A negative one leaves it alone.</param>
    private (TreeLevel Parents, TreeLevel Children)? Above(TreeLevel level, int[] labels)
    {
        var sets = level.Cover.Sets;
        var groups = Enumerable.Range(0, labels.Length)
            .GroupBy(child => labels[child] < 0 ? ~child : labels[child])
            .Select(group => group.ToArray())
            .ToList();
        var finders = new ConnectedParts?[work.Threads];
        var isKept = Evidence.TestFor(options, level.Cover);
        var families = work
            .Collect<Family>(groups.Count, (thread, group, found) =>
                found.AddRange(FamiliesOf(groups[group], sets, finders[thread] ??= new ConnectedParts(graph.Adjacency))))
            .SelectMany(family => isKept(family.Members) ? [family] : Apart(family, sets))
            .OrderBy(family => family.Members, NodeSets.LargestFirst)
            .ToList();
        if (families.Count == labels.Length) return null;

        int[] parents = new int[labels.Length];
        foreach (var (place, family) in families.Index())
        {
            foreach (int child in family.Children) parents[child] = place;
        }

        var finishing = new Finishing(graph, Weighting.ContrastOf(level.Cover), options, work);
        var cover = finishing.Beside(level.Cover, families.ConvertAll(family => family.Members));
        return (new TreeLevel(level.Number - 1, cover), new TreeLevel(level.Number, level.Cover, parents));
    }

    /// <summary>
    /// Each community's label. A previous parent's label is its place, and a negative one leaves the community alone.
    /// </summary>
    private int[] Search(Cover children, PreviousCover? previous)
    {
        _counts ??= Weighting.CountsOf(children);
        var contracted = Groups.ContractLabelled(_counts, children.Primaries(), children.Sets.Count, work);
        var result = new PartitionSearch(contracted, Effort.For(contracted), options, work, isContracted: true).Run(previous);
        if (result is null) return [.. Enumerable.Repeat(Alone, children.Sets.Count)];
        bool[] isFamily = new CommunityTest(result.Partition, work, isContracted: true).Run(result.Penalty);
        return Array.ConvertAll(result.Partition.Labels, label => isFamily[label] ? label : Alone);
    }

    /// <summary>
    /// A parent is connected and fits the size limit, like any community. So a group may make several families.
    /// </summary>
    private IEnumerable<Family> FamiliesOf(int[] group, IReadOnlyList<int[]> sets, ConnectedParts connectedParts)
    {
        if (group is [int only]) return [new Family(group, sets[only])];
        int[] members = NodeSets.Union(group.Select(child => sets[child]));
        if (graph.Adjacency.SizeOf(members) > options.MaxSize)
        {
            return Packing.Join(graph.Adjacency, Array.ConvertAll(group, child => sets[child]), options.MaxSize.Value)
                .Select(bundle => new Family([.. bundle.Places.Select(place => group[place])], bundle.Members));
        }

        if (connectedParts.Of(members).Count == 1) return [new Family(group, members)];
        return connectedParts.Group(group, child => sets[child])
            .Select(children => new Family([.. children], NodeSets.Union(children.Select(child => sets[child]))));
    }

    private static IEnumerable<Family> Apart(Family family, IReadOnlyList<int[]> sets) =>
        family.Children.Select(child => new Family([child], sets[child]));

    private sealed record Family(int[] Children, int[] Members);
}
