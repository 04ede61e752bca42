using Ueoc.Core.Walks;

namespace Ueoc.Core.Local;

/// <summary>Proposes splits: a walk inside a community and its least-conductance cut. The objective tidies the sides and decides.</summary>
internal static class Splitting
{
    /// <summary>Tries each community that has changed, and marks the members of those that split.</summary>
    /// <returns>Whether any did.</returns>
    public static bool Run(Partition partition, Objective objective, int steps, bool[] restless, Work work)
    {
        var groups = new Groups(partition);
        bool[] due = partition.Take(Partition.Pending.Split);
        var halves = new (int[] Part, Sums PartSums, Sums Left)?[groups.Count];
        work.ForChunks(groups.Count, groups.Chunk, (_, start, end) =>
        {
            for (int community = start; community < end; community++)
            {
                if (!due[community] || groups[community].Length < 4) continue;
                var inner = partition.Blocks.Part(groups[community], groups.Within(partition.Graph, community));
                if (Bisect(inner, objective, steps, work.Alone) is not { Count: 2 } sides) continue;
                double gain = objective.Score(sides[0]) + objective.Score(sides[1]) - objective.Score(partition[community]);
                if (gain > Moving.LeastGain) halves[community] = (SecondSide(groups[community], sides), sides[1], sides[0]);
            }
        });

        for (int community = 0; community < halves.Length; community++)
        {
            if (halves[community] is not var (part, partSums, left)) continue;
            foreach (int node in groups[community]) restless[node] = true;
            partition.Split(part, partSums, left);
        }

        return partition.Count > groups.Count;
    }

    private static Partition? Bisect(Blocks inner, Objective objective, int steps, Work work)
    {
        var graph = inner.Edges;
        if (graph.EdgeCount == 0) return null;
        var (walk, extraction) = (new Unfolding(graph), new Extraction(graph));
        walk.Start(Array.IndexOf(graph.Degrees, graph.Degrees.Max()));

        // A community is about as many steps across as the logarithm of its size. The walk has time to go there and back.
        walk.Take(Math.Min(steps, 2 * int.Log2(graph.NodeCount)), graph.Volume, work);
        var cut = extraction.Cut(walk);
        if (extraction.Conductance > Constants.HopelessCut) return null;

        int[] labels = new int[graph.NodeCount];
        foreach (int node in cut) labels[node] = 1;
        var sides = Partition.Of(inner, labels, work);
        new Moving(sides, objective, work).Run();
        return sides;
    }

    private static int[] SecondSide(ReadOnlySpan<int> members, Partition sides)
    {
        List<int> part = [];
        for (int i = 0; i < members.Length; i++)
        {
            if (sides.Labels[i] == 1) part.Add(members[i]);
        }

        return [.. part];
    }
}
