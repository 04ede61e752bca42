using Ueoc.Core.Covers;
using Ueoc.Core.Graphs;
using Ueoc.Core.Local;

namespace Ueoc.Core.Steady;

/// <summary>Today's partition at a level, in which the earlier communities have their labels.</summary>
/// <param name="Partition">The partition.</param>
/// <param name="Level">The level that was reached.</param>
/// <param name="LeftAbove">At a finer level, the nodes that are in no community of the level that it divides.</param>
internal sealed record Followed(Partition Partition, int Level, bool[]? LeftAbove = null);

/// <summary>
/// Follows an earlier partition at its own level. As in <see cref="Levels"/>, a finer one is judged inside the communities above it,
/// and a coarser one on the graph of those below it. Those are found anew, unless a tree supplies them.
/// </summary>
internal sealed class FollowedLevels(Adjacency graph, DetectionOptions options, Work work)
{
    /// <summary>It is null if the partition no longer beats chance.</summary>
    public Followed? Run(Start start)
    {
        if (options.Level != 0 && Search.Run(graph, options, work) is { } fresh)
        {
            if (options.Level < 0 && Coarser(fresh, start) is { } coarser) return coarser;
            if (options.Level > 0)
            {
                var (labels, depth, top) = Inside(graph, fresh, start, options.Level, work);
                return new Followed(Numbered(top.Blocks, labels, start.Count), depth, new CommunityTest(top, options).Leftovers());
            }
        }

        var finding = Following.Run(graph, start, options, work);
        return finding.BeatsChance || (options.Resolution != 1 && finding.Total > 0) ? new Followed(finding.Partition, 0) : null;
    }

    /// <summary>One level below communities that are given. Only those in which something has changed are searched.</summary>
    public Followed Below(Parentage parentage, Start start)
    {
        int count = parentage.Parents.Communities.Count;
        int[] parents = [.. start.Homes.Select((home, node) => parentage.Of(node, home))];
        int[] stayed = [.. start.Homes.Select((home, node) => parentage.HasStayed(node, home) ? home : -1)];
        var groups = new Groups(Array.ConvertAll(parents, parent => parent < 0 ? count : parent), count + 1);
        var (labels, _) = InEach(groups, start with { Homes = stayed }, work, (parent, own) =>
            parent == count || !own.Open.Contains(true) ? ([.. own.Homes.Select((home, place) => home < 0 ? own.Count + place : home)], 0)
            : own.Count < 2 && parentage.IsUndividable[parent] ? (Whole(own), 0)
            : Divide(groups.Within(graph, parent), own, depth: 1, work.Alone));
        var nodes = new Blocks(Weighting.Apply(graph, Contrast.Soft));
        return new Followed(Numbered(nodes, labels, start.Count), options.Level, Array.ConvertAll(parents, parent => parent < 0));
    }

    /// <summary>For each value of <paramref name="keys"/>, the value that most of its blocks have in <paramref name="values"/>, or -1.</summary>
    private static int[] Commonest(int[] keys, int count, int[] values)
    {
        var (commonest, most) = (new int[count], new int[count]);
        Array.Fill(commonest, -1);
        foreach (var ((key, value), votes) in keys.Zip(values).Where(pair => pair is ( >= 0, >= 0)).CountBy(pair => pair))
        {
            if (votes > most[key]) (commonest[key], most[key]) = (value, votes);
        }

        return commonest;
    }

    private static int[] Whole(Start start)
    {
        int[] labels = new int[start.Homes.Length];
        Array.Fill(labels, Math.Max(0, Commonest(labels, 1, start.Homes)[0]));
        return labels;
    }

    /// <summary>Divides each group, given a start in its own numbers, and returns all labels and the greatest depth.</summary>
    private static (int[] Labels, int Depth) InEach(Groups groups, Start start, Work inner, Func<int, Start, (int[], int)> divide)
    {
        var (labels, depths) = (new int[start.Homes.Length], new int[groups.Count]);
        inner.ForChunks(groups.Count, groups.Chunk, (_, first, end) =>
        {
            for (int parent = first; parent < end; parent++)
            {
                int[] members = groups[parent].ToArray();
                if (members.Length == 0) continue;
                int[] stayed = Array.ConvertAll(members, node => start.Homes[node]);
                int[] former = [.. stayed.Where(home => home >= 0).Distinct().Order()];
                var own = new Start(
                    Array.ConvertAll(stayed, home => home < 0 ? -1 : Array.BinarySearch(former, home)),
                    former.Length,
                    Array.ConvertAll(members, node => start.Open[node]));
                (int[] parts, depths[parent]) = divide(parent, own);
                foreach (var (place, node) in members.Index())
                {
                    labels[node] = parts[place] < own.Count ? former[parts[place]] : start.Count + members[parts[place] - own.Count];
                    start.Open[node] = own.Open[place];
                }
            }
        });
        return (labels, depths.Max());
    }

    /// <summary>Labels below the count are the earlier ones. Any other is the count plus one of its nodes.</summary>
    private (int[] Labels, int Depth, Partition Parents) Inside(Adjacency part, Partition fresh, Start start, int depth, Work inner)
    {
        // Each earlier community goes whole to the parent that has most of it, and the parents are followed from there.
        int[] parentOf = Commonest(start.Homes, start.Count, fresh.Labels);
        int[] homes = Array.ConvertAll(start.Homes, home => home < 0 ? -1 : parentOf[home]);
        var parents = Following.Run(part, new Start(homes, fresh.Count, start.Open), options, inner).Partition;
        var groups = new Groups(parents);
        int[] stayed = [.. start.Homes.Select((home, node) => homes[node] == parents.Labels[node] ? home : -1)];
        var (labels, reached) = InEach(groups, start with { Homes = stayed }, inner, (parent, own) =>
            Divide(groups.Within(part, parent), own, depth, inner.Alone));
        return (labels, reached, parents);
    }

    private (int[] Labels, int Depth) Divide(Adjacency part, Start start, int depth, Work inner)
    {
        var fresh = new Lazy<Partition?>(() => Search.Run(part, options, inner));
        if (depth > 1 && fresh.Value is { } parents)
        {
            var (deeper, below, _) = Inside(part, parents, start, depth - 1, inner);
            return (deeper, below + 1);
        }

        // A division is made where it beats chance, and kept while it is better than none.
        var held = part.EdgeCount == 0 || (start.Count < 2 && fresh.Value is null) ? null : Following.Run(part, start, options, inner);
        if (held is null || (held.Total <= 0 && fresh.Value is null)) return (Whole(start), 0);
        var groups = new Groups(held.Partition);
        return (Array.ConvertAll(held.Partition.Labels, label => label < start.Count ? label : start.Count + groups[label][0]), 1);
    }

    /// <summary>Null if there is no coarser level.</summary>
    private Followed? Coarser(Partition fresh, Start start)
    {
        var (levels, below, level) = (new Levels(graph, options, work), fresh, 0);
        for (var last = fresh; level > options.Level && levels.Coarser(last) is { } coarser; level--) (below, last) = (last, coarser);
        if (level == 0) return null;

        var (blocks, homes) = (new Groups(below), Commonest(below.Labels, below.Count, start.Homes));
        int[] sizes = [.. Enumerable.Range(0, below.Count).Select(block => blocks[block].ToArray().Count(node => start.Homes[node] >= 0))];
        bool[] open = [.. Enumerable.Range(0, below.Count).Select(block => Array.Exists(blocks[block].ToArray(), node => start.Open[node]))];
        var above = Following.Run(blocks.Between(below.Graph, work), new Start(homes, start.Count, open) { Sizes = sizes }, options, work.Silent);

        // A block that has moved takes its nodes along. Then they move singly.
        int[] labels = [.. below.Labels.Zip(start.Homes, (block, home) =>
            home < 0 || above.Partition.Labels[block] != homes[block] ? above.Partition.Labels[block] : home)];
        for (int node = 0; node < labels.Length; node++) start.Open[node] |= start.Homes[node] >= 0 && labels[node] != start.Homes[node];
        var holding = new Holding(below.Graph, Memberships.OfLabels(labels), start.Open, options.Steadiness);
        var partition = Partition.Numbered(below.Blocks, labels, above.Partition.Count, work);
        var objective = new Objective(below.Blocks.Whole(), options.Resolution).FittedTo(partition.Communities);
        new Moving(partition, objective, work) { Friction = holding }.Sweep([.. start.Open]);
        return new Followed(partition, level);
    }

    private Partition Numbered(Blocks nodes, int[] labels, int former)
    {
        int[] born = [.. labels.Where(label => label >= former).Distinct().Order()];
        foreach (ref int label in labels.AsSpan()) label = label < former ? label : former + Array.BinarySearch(born, label);
        return Partition.Numbered(nodes, labels, former + born.Length, work);
    }
}
