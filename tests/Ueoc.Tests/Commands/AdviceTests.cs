using Ueoc.Tests.Core;

namespace Ueoc.Tests.Commands;

/// <summary>What a detection tells its user beside the communities.</summary>
public sealed class AdviceTests : IDisposable
{
    private readonly Scratch _files = new();

    public void Dispose() => _files.Dispose();

    [Theory]
    [InlineData("pairs-only.csv", "distinct", "No communities: most outliers are in components of fewer than 3 nodes. Try --min-size 2.")]
    [InlineData("rings-in-noise.csv", "distinct", "linked nodes are in no community: no group of outliers is denser", "--keep all")]
    [InlineData("shared-identifiers.csv", "significant", "2,000 of the 2,0", "Try --keep distinct")]
    public async Task When_most_linked_nodes_are_outliers_the_notice_names_the_flag_that_helps(string file, string keep, params string[] words)
    {
        var outcome = await new Shell().RunAsync("detect", InRepository($"tests/Ueoc.Tests/Inputs/{file}"), "--keep", keep, "--quiet");
        Assert.All(words, word => Assert.Contains(word, outcome.Succeeded().Error, StringComparison.Ordinal));
    }

    [Fact]
    public async Task Nodes_without_edges_are_no_reason_for_a_notice()
    {
        var outcome = await DetectAsync([.. Necklace(4), .. Names("alone", 100).Select(name => new Edge(name, name))], "--quiet");
        Assert.Empty(outcome.Error);
    }

    [Fact]
    public async Task The_run_and_the_report_say_in_the_same_words_that_none_is_significant()
    {
        var outcome = await DetectAsync([.. ChanceTests.Chance(500, 2.5, 1)], "--summary", "-", "-o", _files["cover.csv"]);
        Assert.Equal(0, outcome.Summary.Integer("significantCommunities"));
        Assert.Contains(Advice.NoneSignificant, outcome.Error, StringComparison.Ordinal);

        await using var view = await ReportView.OfAsync(new Shell(), _files["edges.csv"]);
        await view.SaysAsync("body", "No clear structure", Advice.NoneSignificant);
    }

    [Fact]
    public async Task A_tree_has_a_row_for_each_level()
    {
        var outcome = await DetectAsync(Hierarchy, "--levels", "all", "--summary", "-", "-o", _files["cover.csv"]);
        string[] keys = ["level", "communities", "significantCommunities", "medianSize", "largestSize", "taggedShare"];
        Assert.Equal(
            ["-1 10 10 32 32 1", "0 40 40 8 8 1"],
            outcome.Summary.List<Values>("byLevel").Select(level => string.Join(' ', keys.Select(key => level[key]))));
        Assert.Equal(50, outcome.Summary.Integer("significantCommunities"));
        Assert.Contains(
            """
            Level  Communities  Significant  Median size  Largest  Tagged  AC     EQ
            -1     10           10           32           32       100%    0.006  0.894
            """,
            outcome.Error,
            StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Give --levels all", "--leaf-size", "20")]
    [InlineData("--leaf-size must be at least 3", "--leaf-size", "2", "--levels", "all")]
    [InlineData("distinct, all or significant", "--keep", "most")]
    public async Task A_wrong_flag_is_refused_with_what_to_write(string words, params string[] flags) =>
        (await new Shell().RunAsync(["detect", _files.Write("edges.csv", Csv(BowTie)), .. flags])).Failed(2, words);

    private async Task<Outcome> DetectAsync(Edge[] edges, params string[] flags) =>
        (await new Shell().RunAsync(["detect", _files.Write("edges.csv", Csv(edges)), .. flags])).Succeeded();
}
