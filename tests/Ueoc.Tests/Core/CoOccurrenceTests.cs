namespace Ueoc.Tests.Core;

/// <summary>Weights that count how often two nodes of unequal size occur together.</summary>
public sealed class CoOccurrenceTests
{
    private const int Groups = 5;

    [Theory]
    [InlineData(1, false)]
    [InlineData(2, false)]
    [InlineData(3, true)]
    [InlineData(4, true)]
    public void Flows_between_zones_of_unequal_size_show_their_groups(int seed, bool isBipartite)
    {
        var graph = GraphOf(Flows(seed, zones: 100, preference: 4, scale: 20, isBipartite));
        var truth = Cover.Of(graph, Enumerable.Range(0, 100).GroupBy(zone => zone % Groups, zone => graph.IndexOf($"{zone}")));
        Assert.InRange(Measures.F1(Detect(graph), truth), 0.95, 1);
    }

    [Theory]
    [InlineData(100, 20, false)]
    [InlineData(100, 20, true)]
    [InlineData(400, 2, false)]
    public void Sizes_alone_make_no_communities(int zones, double scale, bool isBipartite)
    {
        var cover = Detect(GraphOf(Flows(seed: 1, zones, preference: 1, scale, isBipartite)));
        Assert.DoesNotContain(cover.Communities, community => community.Members.Count < 0.9 * zones);
    }

    [Fact]
    public void Sizes_that_fit_the_weights_only_roughly_make_no_communities()
    {
        var random = new Random(1);
        double[] sizes = [.. Enumerable.Range(0, 300).Select(_ => Math.Exp(random.NextDouble()))];
        var graph = GraphOf(
            from a in Enumerable.Range(0, sizes.Length)
            from b in Enumerable.Range(0, a)
            select new Edge($"{a}", $"{b}", Math.Min(sizes[a], sizes[b]) * (0.5 + random.NextDouble())));
        Assert.Single(Detect(graph).Communities);
    }

    [Fact]
    public void A_lighter_type_to_a_label_of_its_own_still_counts()
    {
        var terms = Names("Paper:", 200).SelectMany((paper, number) => Join([paper], Names($"Term:{number % Groups}_", 6)));
        var authors = Names("Paper:", 200).Select((paper, number) => new Edge(paper, $"Author:{number / 2}", Weight: 1));
        var cover = Detect(GraphOf([.. terms.Select(edge => edge with { Weight = 0.5 }), .. authors]));
        Assert.Equal(Groups, cover.Communities.Count);
    }

    /// <summary>Trips that follow the product of two sizes, and are so many times as common inside a group.</summary>
    private static Edge[] Flows(int seed, int zones, double preference, double scale, bool isBipartite)
    {
        var random = new Random(seed);
        double[] sizes = [.. Enumerable.Range(0, zones).Select(_ => Math.Exp((5 * random.NextDouble()) - 2.5))];
        return [.. from origin in Enumerable.Range(0, zones)
                   from destination in Enumerable.Range(0, origin)
                   where !isBipartite || (origin >= zones / 3 && destination < zones / 3)
                   let trips = Poisson(scale * sizes[origin] * sizes[destination] * (origin % Groups == destination % Groups ? preference : 1))
                   where trips > 0
                   select new Edge($"{origin}", $"{destination}", trips)];

        int Poisson(double mean)
        {
            int count = 0;
            while ((mean += Math.Log(1 - random.NextDouble())) > 0) count++;
            return count;
        }
    }
}
