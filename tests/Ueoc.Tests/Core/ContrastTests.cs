using Ueoc.Benchmarks.Generators;
using Ueoc.Core.Graphs;

namespace Ueoc.Tests.Core;

/// <summary>The weights as the search read them travel with its result.</summary>
public sealed class ContrastTests
{
    /// <summary>Random edges, of which those inside four groups are three times as heavy.</summary>
    internal static Edge[] GroupsInTheWeights =>
    [
        .. Planted.Generate(1, 200, 30, 0, 1).Edges
            .Select(edge => new Edge($"{edge.Item1}", $"{edge.Item2}", edge.Item1 / 50 == edge.Item2 / 50 ? 3 : 1)),
    ];

    [Fact]
    public void Evidence_is_counted_under_the_reading_that_won()
    {
        var tree = Trees.TreeOf(GroupsInTheWeights, new DetectionOptions());
        Assert.Equal(Contrast.Sharp, tree.Main.Cover.Contrast);

        var readSoftly = CoverTree.Of(new Cover(tree.Main.Cover) { Contrast = Contrast.Soft });
        double sharply = Communities.CertaintyOf(tree.Main.Cover)[0].Evidence;
        Assert.True(sharply > 1.5 * Communities.CertaintyOf(readSoftly.Main.Cover)[0].Evidence);
        Assert.True(EvidenceOfFirstNode(tree) > EvidenceOfFirstNode(readSoftly));
    }

    [Theory]
    [InlineData(Form.State)]
    [InlineData(Form.Csv)]
    [InlineData(Form.Lines)]
    public void A_result_that_is_followed_without_a_search_keeps_its_reading(Form form)
    {
        var lesMiserables = GraphFile.Read(InRepository("samples/les-miserables.csv"), null, Token);
        foreach (var (graph, contrast) in ((Graph, Contrast)[])[(GraphOf(GroupsInTheWeights), Contrast.Sharp), (lesMiserables, Contrast.Soft)])
        {
            var tree = Scenario.Detect(graph, new DetectionOptions());
            Assert.Equal(contrast, tree.Main.Cover.Contrast);
            Assert.Equal(contrast, Scenario.Follow(graph, tree, form, new DetectionOptions()).Main.Cover.Contrast);
        }
    }

    private static double? EvidenceOfFirstNode(CoverTree tree) => Communities.Explain(tree, 0).Communities[0].Evidence;
}
