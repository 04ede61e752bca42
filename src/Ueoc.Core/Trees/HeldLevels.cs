using Ueoc.Core.Covers;
using Ueoc.Core.Graphs;
using Ueoc.Core.Local;
using Ueoc.Core.Steady;

namespace Ueoc.Core.Trees;

/// <summary>
/// Proposes the levels of an earlier tree, each followed beside the one that is already today's. Those that the earlier tree was not
/// asked for come from a plain detection.
/// </summary>
/// <param name="past">The earlier tree.</param>
/// <param name="main">Its main level, once that has been followed.</param>
/// <param name="components">Those of today's graph, if they are known.</param>
/// <param name="options">The settings.</param>
/// <param name="work">The threads.</param>
internal sealed class HeldLevels(Past past, Earlier main, Components? components, DetectionOptions options, Work work) : ILevelSource
{
    private readonly Graph _graph = main.Cover.Graph;
    private readonly FreshLevels _fresh = new(new LocalMethod(main.Cover.Graph.Adjacency, options, work), work);

    public ILookup<int, int[]>? Below(TreeLevel level)
    {
        if (past.Asked?.Contains(level.Number + 1) != true) return _fresh.Below(level);
        var (parents, majority) = (level.Cover, new Majority(level.Cover));

        // Where the tree ended, each community is taken to have been its own only child.
        var earlier = EarlierAt(level.Number + 1) ?? main with { Communities = [], Cover = parents, Open = [.. main.Open] };
        int[] parentOf = earlier.Communities.Count == 0 ? [.. Enumerable.Range(0, parents.Communities.Count)] : ParentsOf(earlier, level, majority);
        var siblings = level.Parents.CountBy(parent => parent).ToDictionary();
        var parentage = new Parentage(parents, parentOf, [.. level.Parents.Select(parent => parent >= 0 && siblings[parent] == 1)]);
        for (int node = 0; node < earlier.Open.Length; node++)
        {
            int home = earlier.Cover.PrimaryOf(node);
            earlier.Open[node] |= (home >= 0 || parents.PrimaryOf(node) >= 0) && !parentage.HasStayed(node, home);
        }

        var followed = new SteadyMethod(earlier, options, work).RunBelow(parentage);
        var lineage = new Lineage([.. earlier.Sets.Select((set, place) => new Former(place, set, set.Length))], followed);
        return followed.Communities.Index().ToLookup(
            child => majority.Of(child.Item.Nodes, lineage.ParentOf(child.Index) is { } before ? parentOf[before.Id] : -1),
            child => child.Item.Nodes);
    }

    public int[]? Above(TreeLevel level)
    {
        if (past.Asked?.Contains(level.Number - 1) != true) return _fresh.Above(level);
        if (EarlierAt(level.Number - 1) is not { } earlier) return main.Open.Contains(true) ? Grouped(Between(level.Cover)) : null;

        var (children, majority) = (level.Cover.Communities, new Majority(earlier.Cover));
        var lineage = new Lineage(past.At(level.Number).Communities, level.Cover);
        var placeOf = earlier.Communities.Index().ToDictionary(parent => parent.Item.Id, parent => parent.Index);
        int[] homes = [.. children.Select((child, place) =>
            majority.Of(child.Nodes, placeOf.GetValueOrDefault(lineage.ParentOf(place)?.Parent ?? 0, -1)))];
        bool[] open = [.. children.Select((child, place) => homes[place] < 0 || Array.Exists(child.Nodes, node => earlier.Open[node]))];
        return open.Contains(true) ? Regrouped(level.Cover, earlier, homes, open) : homes;
    }

    /// <summary>The communities move among the earlier parents as blocks.</summary>
    private int[]? Regrouped(Cover children, Earlier earlier, int[] homes, bool[] open)
    {
        var between = Between(children);
        int[] sizes = [.. children.Communities.Select(child => child.Nodes.Length)];
        var start = new Start([.. homes, -1], earlier.Communities.Count, [.. open, false]) { Sizes = [.. sizes, 0] };
        var held = Following.Run(between, start, options, work);

        // A level is kept while it is better than none.
        if (!(held.Total > 0) && !earlier.Still.Contains(true) && Grouped(between) is null) return null;
        int[] labels = held.Partition.Labels[..^1];
        var totals = labels.Zip(sizes).AggregateBy(block => block.First, 0L, (total, block) => total + block.Second).ToDictionary();
        return [.. labels.Select((label, block) => homes[block] >= 0 && Stays(block) ? homes[block] : label)];

        bool Stays(int block) => earlier.Still[children.Communities[block].Nodes[0]] || totals[labels[block]] > options.MaxSize;
    }

    private int[]? Grouped(Adjacency between) => Search.Run(between, options, work, hasParallelEdges: true)?.Labels[..^1];

    /// <summary>The graph of a cover's communities. One more block, without edges, stands for the outliers.</summary>
    private Adjacency Between(Cover cover)
    {
        int outliers = cover.Communities.Count;
        int[] labels = [.. Enumerable.Range(0, _graph.NodeCount).Select(node => cover.PrimaryOf(node) < 0 ? outliers : cover.PrimaryOf(node))];
        return new Groups(labels, outliers + 1).Between(Weighting.Apply(_graph.Adjacency, Contrast.Soft), work, filter: (block, row) =>
        {
            int count = 0;
            foreach (var link in block == outliers ? [] : row)
            {
                if (link.Key != outliers) row[count++] = link;
            }

            return count;
        });
    }

    /// <summary>An earlier community stays with the heir of its parent, if that holds enough of it.</summary>
    private int[] ParentsOf(Earlier earlier, TreeLevel level, Majority majority)
    {
        var lineage = new Lineage(past.At(level.Number).Communities, level.Cover);
        var heirs = Enumerable.Range(0, level.Parents.Count).Where(place => lineage.ParentOf(place) is not null)
            .ToDictionary(place => lineage.ParentOf(place)!.Id);
        return [.. earlier.Communities.Select(child => majority.Of(child.Nodes, heirs.GetValueOrDefault(child.Parent ?? 0, -1)))];
    }

    private Earlier? EarlierAt(int level) =>
        Earlier.Of(_graph, past.At(level), components ??= new Components(_graph), options with { Level = level }, work);
}
