using System.Text;
using Ueoc.Core.Covers;
using Ueoc.Core.Graphs;

namespace Ueoc.Tests.Core;

/// <summary>The parts that turn names and edges into rows, beside plain ways of doing the same.</summary>
public sealed class BuildingTests
{
    // Each kind of key, and names that differ only in what a key might lose.
    private static readonly string[] Tricky =
    [
        "", "0", "00", "1", "01", "-1", "1.0", "9", "/", ":", "a", "\0a", "é", "1234567", "12345678", "abcdefg", "abcdefgh",
        "999999999999999999", "1000000000000000000", "18446744073709551617", "a long name, twice over", "a long name, twice OVER",
    ];

    [Fact]
    public void Names_are_numbered_in_order_of_arrival_one_by_one_or_in_batches()
    {
        var random = new Random(1);
        var index = new NameIndex();
        var expected = new Dictionary<string, int>();
        for (int round = 0; round < 40; round++)
        {
            string[] names = [.. Enumerable.Range(0, 500).Select(_ => AnyName(random))];
            int[] wanted = Array.ConvertAll(names, name => expected.TryAdd(name, expected.Count) ? expected.Count - 1 : expected[name]);
            int[] given = new int[names.Length];
            if (round % 3 == 0) given = Array.ConvertAll(names, name => index.Intern(Encoding.UTF8.GetBytes(name)));
            else index.InternAll(TableOf(names), given);
            Assert.Equal(wanted, given);
        }
    }

    [Fact]
    public void Names_sort_by_length_and_then_by_bytes()
    {
        var random = new Random(2);
        string[] names = [.. Enumerable.Range(0, 3000).Select(_ => AnyName(random)).Distinct()];
        var sorted = TableOf(names).Sorted(out int[] placeOf, work: new Work(3, progress: null, Token));
        Assert.All(Enumerable.Range(1, names.Length - 1), place => Assert.True(NameTable.Compare(sorted[place - 1], sorted[place]) < 0));
        Assert.Equal(names, placeOf.Select(sorted.Text));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(300)]
    [InlineData(1_000_000)]
    public void A_union_has_each_node_once_and_in_order_however_scattered_they_are(int nodeCount)
    {
        var random = new Random(nodeCount);
        for (int count = 0; count < 20; count++)
        {
            int[][] sets = [.. Enumerable.Range(0, count).Select(_ => AnySet())];
            Assert.Equal(sets.SelectMany(set => set).Distinct().Order(), NodeSets.Union(sets));
        }

        int[] AnySet() => [.. Enumerable.Range(0, random.Next(40)).Select(_ => random.Next(nodeCount)).Distinct().Order()];
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(2, true)]
    [InlineData(7, false)]
    public void Rows_are_ascending_and_merged_on_any_number_of_threads(int threads, bool isWeighted)
    {
        var random = new Random(threads);
        var builder = new GraphBuilder(new Work(threads, progress: null, Token));
        var expected = new SortedDictionary<(int Node, int Neighbour), float>();
        for (int row = 0; row < 100_000; row++)
        {
            int source = row % 50 == 0 ? 0 : random.Next(2000);
            int target = random.Next(2000);
            int weight = random.Next(1, 4);
            builder.AddEdge($"{source}", $"{target}", isWeighted ? weight : null);
            if (source == target) continue;
            expected[(source, target)] = expected[(target, source)] = isWeighted ? expected.GetValueOrDefault((source, target)) + weight : 1;
        }

        var graph = builder.Build().Adjacency;
        var edges = Enumerable.Range(0, graph.NodeCount).SelectMany(node => graph.Neighbours(node).ToArray()
            .Select((neighbour, edge) => KeyValuePair.Create((node, neighbour), Adjacency.At(graph.Weights(node), edge))));
        Assert.True(expected.SequenceEqual(edges));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(64)]
    [InlineData(1000)]
    public void A_queue_gives_each_node_once_in_ascending_order(int nodeCount)
    {
        var random = new Random(nodeCount);
        var queue = NodeQueue.OfAll(nodeCount);
        SortedSet<int> expected = [.. Enumerable.Range(0, nodeCount)];
        for (int round = 0; round < 20; round++)
        {
            Assert.Equal([.. expected], queue.TakeAll().ToArray());
            expected.Clear();
            for (int step = 0; step < round * round; step++)
            {
                int added = random.Next(nodeCount);
                int removed = random.Next(nodeCount);
                queue.Add(added);
                expected.Add(added);
                queue.Remove(removed);
                expected.Remove(removed);
            }
        }
    }

    private static string AnyName(Random random) => random.Next(5) switch
    {
        0 => Tricky[random.Next(Tricky.Length)],
        1 => $"{random.NextInt64(1L << random.Next(1, 63))}",
        2 => $"a shared beginning {random.Next(2000)}",
        3 => $"n{random.Next(2000)}",
        _ => $"{random.Next(20_000)}",
    };

    private static NameTable TableOf(string[] names)
    {
        var table = new NameTable();
        foreach (string name in names) table.Add(name.AsSpan());
        return table;
    }
}
