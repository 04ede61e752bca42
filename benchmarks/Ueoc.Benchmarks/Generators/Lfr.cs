namespace Ueoc.Benchmarks.Generators;

/// <summary>
/// The overlapping benchmark of Lancichinetti and Fortunato (2009) with the UEOC paper's settings: degrees from 10 to 50
/// by an exponent of 2, which average 20; sizes up to five times the least by an exponent of 1; two communities an overlapping node.
/// </summary>
internal sealed class Lfr(int nodes, double mixing, int leastSize, double overlap, int seed)
{
    private const double LeastDegree = 10, MostDegree = 50;

    private readonly Random _random = new(seed);
    private readonly HashSet<(int, int)> _edges = [];

    public Synthetic Generate()
    {
        int[] order = [.. Enumerable.Range(0, nodes)];
        _random.Shuffle(order);
        var (places, outward) = (new List<(int Node, int Edges)>(), new List<int>());
        foreach (var (rank, node) in order.Index())
        {
            int degree = (int)Math.Round(1 / ((1 / LeastDegree) - (_random.NextDouble() * ((1 / LeastDegree) - (1 / MostDegree)))));
            int inner = (int)((degree * (1 - mixing)) + _random.NextDouble());
            places.AddRange(rank < overlap * nodes ? [(node, inner / 2), (node, inner - (inner / 2))] : [(node, inner)]);
            outward.AddRange(Enumerable.Repeat(node, degree - inner));
        }

        var communities = Assign(places, Sizes(places.Count));
        foreach (var members in communities)
        {
            Wire([.. members.SelectMany(member => Enumerable.Repeat(member.Node, Math.Min(member.Edges, members.Count - 1)))], (_, _) =>
                true);
        }

        var own = communities
            .SelectMany((members, index) => members.Select(member => (member.Node, index)))
            .ToLookup(pair => pair.Node, pair => pair.index);
        Wire([.. outward], (a, b) => !own[a].Any(own[b].Contains));
        return new Synthetic(_edges, [.. communities.Select(members => members.ConvertAll(member => member.Node))]);
    }

    private List<int> Sizes(int places)
    {
        var sizes = new List<int>();
        for (int size; (size = (int)(leastSize * Math.Pow(5, _random.NextDouble()))) <= places; places -= size) sizes.Add(size);
        for (; places > 0; places--) sizes[_random.Next(sizes.Count)]++;
        sizes.Sort((a, b) => b - a);
        return sizes;
    }

    /// <summary>The best connected choose first, each a random free seat in a community large enough for its edges.</summary>
    private List<(int Node, int Edges)>[] Assign(List<(int Node, int Edges)> places, List<int> sizes)
    {
        var communities = sizes.Select(_ => new List<(int Node, int Edges)>()).ToArray();
        var (seats, opened) = (new List<int>(), 0);
        foreach (var place in places.OrderByDescending(place => place.Edges))
        {
            for (; opened < sizes.Count && (sizes[opened] > place.Edges || seats.Count == 0); opened++)
                seats.AddRange(Enumerable.Repeat(opened, sizes[opened]));
            for (int tries = 0; tries < 100; tries++)
            {
                int seat = _random.Next(seats.Count);
                if (communities[seats[seat]].Exists(member => member.Node == place.Node)) continue;
                communities[seats[seat]].Add(place);
                seats[seat] = seats[^1];
                seats.RemoveAt(seats.Count - 1);
                break;
            }
        }

        return communities;
    }

    /// <summary>Pairs the ends of edges at random. A pair that cannot be an edge takes over the ends of one that is.</summary>
    private void Wire(int[] ends, Func<int, int, bool> allowed)
    {
        _random.Shuffle(ends);
        var made = new List<(int, int)>();
        for (int end = 1; end < ends.Length; end += 2)
        {
            var (a, b) = (ends[end - 1], ends[end]);
            for (int tries = 0; tries < 100 && !TryLink(a, b) && made.Count > 0; tries++)
            {
                int index = _random.Next(made.Count);
                var (c, d) = _random.Next(2) == 0 ? made[index] : (made[index].Item2, made[index].Item1);
                if (!TryLink(a, c)) continue;
                _edges.Remove((Math.Min(c, d), Math.Max(c, d)));
                made[index] = made[^1];
                made.RemoveAt(made.Count - 1);
                (a, b) = (b, d);
            }
        }

        bool TryLink(int a, int b)
        {
            if (!allowed(a, b) || !Synthetic.TryAdd(_edges, a, b)) return false;
            made.Add((a, b));
            return true;
        }
    }
}
