using System.IO.Compression;
using Ueoc.Core.Model;

namespace Ueoc.Tests.Core;

/// <summary>Following a graph that grows, and what a change is charged.</summary>
public sealed class GrowthTests
{
    private const int Steps = 12;

    [Theory]
    [InlineData(1, 2)]
    [InlineData(2, 2)]
    [InlineData(3, 2)]
    [InlineData(1, 0)]
    public void Topics_that_grow_out_of_others_become_communities(int seed, double steadiness)
    {
        var (followed, fresh, lost) = FollowSteps(GrowingTopics(seed), steadiness);
        Assert.Equal((8, 8), (fresh.Communities.Count, followed.Communities.Count));
        Assert.InRange(Measures.F1(followed, fresh), 0.95, 1);
        Assert.InRange(lost, 0, 0.03);
    }

    [Fact]
    public void A_high_steadiness_keeps_offshoots_with_their_topics()
    {
        var (followed, _, lost) = FollowSteps(GrowingTopics(1), steadiness: 100);
        Assert.InRange(followed.Communities.Count, 4, 5);
        Assert.InRange(lost, 0, 0.001);
    }

    [Theory]
    [InlineData("questions", 0.65)]
    [InlineData("topics", 0.95)]
    public void A_published_graph_ends_near_a_fresh_run(string name, double leastAgreement)
    {
        using var file = new GZipStream(File.OpenRead(Data($"growth/{name}.steps.gz")), CompressionMode.Decompress);
        using var reader = new StreamReader(file);
        var rows = reader.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split(' '));
        var steps = rows.GroupBy(row => row[0], row => new Edge(row[1], row[2])).Select(step => step.ToArray());

        var (followed, fresh, lost) = FollowSteps([.. steps], steadiness: 2);
        Assert.InRange(Measures.F1(followed, fresh), leastAgreement, 1);
        Assert.InRange(lost, 0, 0.03);
    }

    [Fact]
    public void A_group_is_charged_by_the_root_of_its_size_and_in_what_an_edge_is_worth()
    {
        var cover = CoverOf(GraphOf(BowTie), BowTieSets);
        var previous = PreviousCover.Of(cover, new bool[cover.Graph.NodeCount]);
        ChangePenalty With(double evidencePerEdge) => new(previous, steadiness: 2, evidencePerEdge, volume: 0);

        Assert.Equal([2, 10, 20, 200], ((double[])[1, 5, 20, 2000]).Select(size => With(4).OfGroup(size, size)));
        Assert.Equal(2 * 300, With(4).OfGroup(blocks: 3, nodes: 300));
        Assert.Equal(2, new ChangePenalty(previous, steadiness: 2, evidencePerEdge: 1, volume: 16 * cover.Graph.NodeCount).PerMembership);
        Assert.Equal([1, 3], ((double[])[2, 6]).Select(evidence => With(evidence).PerMembership));
    }

    /// <summary>
    /// The new edges of each step. Items have three tags of their topic. Four topics are there from the start, and each
    /// gets an offshoot, whose first items take most of their tags from it.
    /// </summary>
    private static Edge[][] GrowingTopics(int seed)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, Steps).Select(EdgesAt)];

        Edge[] EdgesAt(int step) => [.. Names($"item{step}_", 200).SelectMany(item => TagsOf(item, step))];

        IEnumerable<Edge> TagsOf(string item, int step)
        {
            int topic = random.Next(Math.Min(8, 4 + step));
            double borrowed = topic < 4 ? 0 : Math.Max(0.05, 0.7 - (0.15 * (step - (topic - 3))));
            var topics = Enumerable.Range(0, 3).Select(_ => random.NextDouble() < borrowed ? topic - 4 : topic);
            return [.. topics.Select(own => new Edge(item, $"tag{own}_{random.Next(8)}")).Distinct()];
        }
    }

    private static (Cover Followed, Cover Fresh, double MeanLost) FollowSteps(Edge[][] steps, double steadiness)
    {
        List<Edge> edges = [.. steps[0]];
        List<double> losses = [];
        var cover = Detect(GraphOf(edges));
        foreach (var added in steps.Skip(1))
        {
            edges.AddRange(added);
            cover = Communities.Follow(GraphOf(edges), cover, new DetectionOptions { Steadiness = steadiness }, null, Token);
            losses.Add(cover.LostShare ?? 0);
        }

        return (cover, Detect(cover.Graph), losses.Average());
    }
}
