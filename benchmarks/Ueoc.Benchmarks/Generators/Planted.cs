namespace Ueoc.Benchmarks.Generators;

/// <summary>Equal groups with given mean degrees inside and outside. Girvan and Newman's (2002) has 4 groups of 32.</summary>
internal static class Planted
{
    public static Synthetic Generate(int groups, int size, double inside, double outside, int seed)
    {
        var (random, edges, nodes) = (new Random(seed), new HashSet<(int, int)>(), groups * size);

        // Shuffled, so that no method can read the groups from the numbers.
        int[] names = [.. Enumerable.Range(0, nodes)];
        random.Shuffle(names);
        while (edges.Count < nodes * inside / 2)
        {
            int node = random.Next(nodes);
            Synthetic.TryAdd(edges, names[node], names[(node / size * size) + random.Next(size)]);
        }

        while (edges.Count < nodes * (inside + outside) / 2)
        {
            var (a, b) = (random.Next(nodes), random.Next(nodes));
            if (a / size != b / size) Synthetic.TryAdd(edges, names[a], names[b]);
        }

        return new Synthetic(edges, [.. names.Chunk(size).Select(group => group.ToList())]);
    }
}
