namespace Ueoc.Core.Local;

/// <summary>Merges communities by moving each, as one block, among the others.</summary>
internal static class Merging
{
    /// <summary>Offers each community that has changed to its neighbours, and marks the members of those that grow.</summary>
    /// <returns>Whether any merged.</returns>
    public static bool Run(Partition partition, Objective objective, bool[] restless, Work work)
    {
        var moving = new Moving(partition, objective, work);
        var between = new Groups(partition).Between(partition.Graph, work, partition.Take(Partition.Pending.Merge), KeepIfWilling);
        if (between.Volume == 0) return false;
        var above = Partition.Apart(new Blocks(between, partition.Communities.ToArray()));
        new Moving(above, objective, work).Run();
        if (above.Count == partition.Count) return false;
        partition.Merge(above, restless);
        return true;

        // Most communities want no partner. Without their rows they can still be joined, and the graph stays small.
        int KeepIfWilling(int community, Span<(int Key, double Sum)> row) =>
            moving.Best(partition[community], community, atHome: 0, row).To == community ? 0 : row.Length;
    }
}
