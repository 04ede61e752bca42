namespace Ueoc.Benchmarks.Generators;

/// <summary>
/// Planted groups of 20 to 100 nodes, with seven edges in ten inside. Names are shuffled whole numbers and rows come in
/// no order. The edges are written as they are drawn, so the size is limited only by the disk. About 8% of them repeat.
/// </summary>
internal static class LargeGraph
{
    private const int RowsPerNode = 10;
    private const double ShareInside = 0.7;

    public static void Save(string stem, int nodes, int seed)
    {
        var random = new Random(seed);
        int[] names = [.. Enumerable.Range(0, nodes)];
        random.Shuffle(names);
        var groups = GroupsOf(nodes, random);
        File.WriteAllLines($"{stem}.cover", groups.Select(group => string.Join(' ', names[group.Start..group.End])));

        var groupOf = groups.SelectMany(group => Enumerable.Repeat(group, group.End - group.Start)).ToArray();
        using var edges = new StreamWriter($"{stem}.edges");
        for (long row = 0; row < (long)RowsPerNode * nodes; row++)
        {
            int node = random.Next(nodes);
            var (start, end) = random.NextDouble() < ShareInside ? groupOf[node] : (0, nodes);
            edges.Write($"{names[node]} {names[random.Next(start, end)]}\n");
        }
    }

    private static List<(int Start, int End)> GroupsOf(int nodes, Random random)
    {
        List<(int Start, int End)> groups = [];
        for (int start = 0; start < nodes; start = groups[^1].End) groups.Add((start, Math.Min(nodes, start + random.Next(20, 101))));
        return groups;
    }
}
