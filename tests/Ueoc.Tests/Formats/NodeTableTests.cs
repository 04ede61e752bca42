using static Ueoc.Tests.Formats.Reads;

namespace Ueoc.Tests.Formats;

/// <summary><c>--nodes</c>.</summary>
public sealed class NodeTableTests : IDisposable
{
    private readonly Scratch _files = new();

    public void Dispose() => _files.Dispose();

    [Theory]
    [InlineData("Id,Label,timeset\n1,Ann,\n2,Bo,\n3,Cy,\n")]
    [InlineData(":LABEL,name,personId:ID(Person)\nP,Ann,1\nP,Bo,2\nP,Cy,3\n")]
    [InlineData("id;title\n1.0;Ann\n2.0;Bo\n3.0;Cy\n")]
    [InlineData("1\tAnn\n2\tBo\n3\tCy\n")]
    public void It_gives_captions_and_nodes_without_edges(string table) =>
        Assert.Equal(["1 Ann", "2 Bo", "3 Cy"], Captions("Source,Target\n1,2\n", table));

    [Fact]
    public void Each_id_space_has_its_own_table() => Assert.Equal(
        ["F:1 Heat", "F:2 Up", "P:1 Ann"],
        Captions(":START_ID(P),:END_ID(F)\n1,1\n", ":ID(P),name\n1,Ann\n", "id:ID(F),title\n1,Heat\n2,Up\n"));

    [Theory]
    [InlineData("Id,Label\nAnn,Ann\n", "none of its ids")]
    [InlineData("source,target\n1,2\n", "a table of edges")]
    [InlineData("Id,Label\n1,Doe, J.\n", "Quote any name")]
    [InlineData("Id,Label\n,Ann\n", "has no id")]
    public void A_table_that_does_not_fit_is_refused(string table, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Captions("1 2\n", table)).WithFlags(), StringComparison.Ordinal);

    [Fact]
    public async Task Captions_reach_the_exports_and_explanations()
    {
        string[] book = [Input("workbook.xlsx"), "--nodes", Input("workbook.xlsx")];
        var outcome = await new Shell().RunAsync(["detect", .. book, "--communities", _files["c.csv"], "--outliers", _files["o.csv"]]);
        Assert.StartsWith("node,community,strength,primary,conductance,caption\nBo,1,1,true,0.016393,BO\n", outcome.Output, StringComparison.Ordinal);
        Assert.Equal(["node,caption", "Kit,KIT"], await File.ReadAllLinesAsync(_files["o.csv"], Token));
        Assert.Contains("1,\"BO, CY, DI\",5,", await File.ReadAllTextAsync(_files["c.csv"], Token), StringComparison.Ordinal);
        Assert.StartsWith("Ann (ANN) has 5 edges", (await new Shell().RunAsync(["explain", "ANN", .. book])).Output, StringComparison.Ordinal);
        (await new Shell().RunAsync(["detect", .. book, "--caption", "Name"])).Failed(2, "'Name' is no column", "'Label'");
    }

    private string[] Captions(string edges, params string[] tables)
    {
        var options = new GraphFileOptions { Nodes = [.. tables.Select((table, index) => _files.Write($"nodes{index}.csv", table))] };
        var graph = GraphFile.Read(_files.Write("edges.csv", edges), options, Token);
        return [.. Enumerable.Range(0, graph.NodeCount).Select(node => $"{graph.NameOf(node)} {graph.CaptionOf(node)}")];
    }
}
