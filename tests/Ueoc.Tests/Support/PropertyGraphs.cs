using System.Text;

namespace Ueoc.Tests.Support;

/// <summary>Graphs with several labels, whose nodes are named like <c>Account:17</c>.</summary>
internal static class PropertyGraphs
{
    /// <summary>Rings of five accounts that share a phone and a device, and single accounts with their own.</summary>
    public static Edge[] Rings(int rings = 4, int singles = 30) =>
    [
        .. Enumerable.Range(0, rings).SelectMany(ring => Join(RingOf(ring), [$"Phone:r{ring}", $"Device:r{ring}"])),
        .. Enumerable.Range(0, singles).SelectMany(single => Join([$"Account:s{single}"], [$"Phone:s{single}", $"Device:s{single}"])),
    ];

    public static string[] RingOf(int ring) => Names($"Account:r{ring}_", 5);

    public static string[] RingSets(int rings = 4) => [.. Enumerable.Range(0, rings).Select(ring => SetOf(RingOf(ring)))];

    /// <summary>Customers whose products are mostly of one taste and of the tastes beside it. For odd seeds, orders lie between.</summary>
    public static Edge[] Shop(int seed)
    {
        var random = new Random(seed);
        int tastes = random.Next(4, 10);
        return [.. Enumerable.Range(0, tastes * 25).SelectMany(customer => Enumerable.Range(0, random.Next(3, 9)).SelectMany(purchase =>
        {
            int taste = random.Next(10) switch { 0 => random.Next(tastes), 1 or 2 => (customer % tastes) ^ 1, _ => customer % tastes };
            var (buyer, order, product) = ($"Customer:{customer}", $"Order:{customer}_{purchase / 3}", $"Product:{taste}_{random.Next(12)}");
            return seed % 2 == 0 ? [new Edge(buyer, product)] : (Edge[])[new(buyer, order), new(order, product)];
        }))];
    }

    /// <summary>The edges, each with a type that is named after its target's label.</summary>
    public static string TypedCsv(IEnumerable<Edge> edges) =>
        "source,target,type\n" + string.Concat(edges.Select(edge => $"{edge.Source},{edge.Target},{edge.Target.Split(':')[0].ToUpperInvariant()}\n"));

    public static Graph Read(string text, GraphRules rules) =>
        GraphFile.Read(new MemoryStream(Encoding.UTF8.GetBytes(text)), "edges", new GraphFileOptions { Rules = rules }, Token);

    public static Graph WithMembers(IEnumerable<Edge> edges, string label) => Read(Csv(edges), new GraphRules { Members = [label] });
}
