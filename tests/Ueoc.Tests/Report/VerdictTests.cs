using Ueoc.Benchmarks.Generators;
using Ueoc.Worker.Report;

namespace Ueoc.Tests.Report;

public sealed class VerdictTests
{
    [Theory]
    [InlineData(4, 15, 1, "Strong structure")]
    [InlineData(4, 12, 8, "Moderate structure")]
    [InlineData(4, 28, 36, "Weak structure")]
    [InlineData(1, 10, 0, "No structure")]
    public void The_headline_follows_how_well_planted_groups_are_separated(int groups, double inside, double outside, string headline) =>
        Assert.Equal(headline, VerdictOn(Detect(GraphOf(EdgesOf(Planted.Generate(groups, 200, inside, outside, seed: 1))))).Headline);

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void The_cuts_that_the_papers_method_makes_in_a_random_graph_are_not_called_structure(int seed)
    {
        var graph = GraphOf(EdgesOf(Planted.Generate(1, 500, 2 + (2 * seed), 0, seed)));
        Assert.Equal("No clear structure", VerdictOn(Detect(graph, new DetectionOptions { Method = DetectionMethod.Paper })).Headline);
    }

    [Fact]
    public void A_clique_has_no_divisions() => Assert.Equal("No divisions", VerdictOn(Detect(GraphOf(Clique(Names("n", 20))))).Headline);

    [Fact]
    public void The_reason_gives_the_share_of_edges_inside_and_of_outliers()
    {
        // Each clique has 15 of the 64 edges inside it, and a quarter of the volume.
        var graph = GraphOf([.. Necklace(4), .. Names("alone", 8).Select(name => new Edge(name, name))]);
        Assert.Equal(
            "94% of the members' edges stay inside a community, against 25% by chance. 25% of the 32 nodes are in none.",
            VerdictOn(Detect(graph)).Reason);
    }

    [Fact]
    public void The_reason_says_so_when_few_communities_are_significant()
    {
        var stars = Enumerable.Range(0, 20).SelectMany(star => Join([$"s{star}"], Names($"s{star}_", 3)));
        string reason = VerdictOn(Detect(GraphOf([.. stars, .. Clique(Names("k", 6))]))).Reason;
        Assert.EndsWith("Significant communities: 1 of 21.", reason, StringComparison.Ordinal);
    }

    private static Verdict VerdictOn(Cover cover) => Verdict.Of(CoverSummary.Of(cover), Engine.StructureOf([cover]), isWeighted: false);
}
