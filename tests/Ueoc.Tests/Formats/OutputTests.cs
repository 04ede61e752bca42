using System.Xml.Linq;
using Parquet;
using static Ueoc.Tests.Formats.Reads;

namespace Ueoc.Tests.Formats;

/// <summary>Results as Parquet, GraphML and GEXF.</summary>
public sealed class OutputTests : IDisposable
{
    private readonly Scratch _files = new();

    public void Dispose() => _files.Dispose();

    [Theory]
    [InlineData("graphml")]
    [InlineData("gexf.gz")]
    public async Task An_exported_graph_is_the_same_graph(string ending)
    {
        foreach (var specimen in Enumerable.Range(1, 8).Select(seed => new Specimen(seed, "csv")))
        {
            await DetectAsync(_files.Write("edges.csv", specimen.Bytes), "-o", _files[$"out.{ending}"]);
            Assert.Equal(Edges(specimen.Graph), Edges(GraphFile.Read(_files[$"out.{ending}"], null, Token)));
        }
    }

    [Theory]
    [InlineData("graphml")]
    [InlineData("gexf")]
    public async Task Its_nodes_have_their_memberships(string format)
    {
        string graph = _files.Write("edges.csv", Csv([.. BowTie, new("<odd\u0001>", "<odd\u0001>")]));
        var nodes = XDocument.Parse((await DetectAsync(graph, "--format", format, "--levels", "all")).Output).Descendants()
            .Where(element => element.Name.LocalName == "node")
            .ToDictionary(node => (string)node.Attribute("id")!, node => node.Descendants().Where(value => value.HasAttributes).ToDictionary(
                value => (string)(value.Attribute("key") ?? value.Attribute("for"))!,
                value => (string?)value.Attribute("value") ?? value.Value));
        string[] shown = ["community", "communities", "memberships", "strength", "communities_level_0"];
        Assert.Equal(["1", "1 2", "2", "0.5", "1 2"], shown.Select(name => nodes["x"][name]));
        Assert.Equal([null, null, "0", null, null], shown.Select(nodes["<odd\\u0001>"].GetValueOrDefault));
    }

    [Fact]
    public async Task Parquet_has_typed_columns_and_can_be_followed()
    {
        string graph = _files.Write("edges.csv", Csv(Hierarchy)), tree = _files["tree.parquet"];
        await DetectAsync(graph, "--levels", "all", "-o", tree, "--outliers", _files["none.parquet"]);
        var schema = await ParquetReader.ReadSchemaAsync(tree);
        Assert.Equal(
            ["community Int64", "strength Double", "primary Boolean", "conductance Double", "level Int64", "parent Int64"],
            schema.DataFields.Skip(1).Select(field => $"{field.Name} {field.ClrType.Name}"));
        Assert.Equal("node", Assert.Single((await ParquetReader.ReadSchemaAsync(_files["none.parquet"])).DataFields).Name);
        Assert.Equal((await DetectAsync(graph, "--levels", "all")).Output, (await DetectAsync(graph, "--levels", "all", "--previous", tree)).Output);
    }

    [Theory]
    [InlineData("Give -o", "--format", "parquet")]
    [InlineData("Only -o writes a graph", "--communities", "c.gexf")]
    [InlineData("Give one of: gexf", "--input-format", "dot")]
    [InlineData("this is not Parquet", "--input-format", "parquet")]
    public async Task A_wrong_format_is_named(string cause, params string[] flags) =>
        (await new Shell { Input = Csv(BowTie) }.RunAsync(["detect", "-", .. flags])).Failed(2, cause);

    private static async Task<Outcome> DetectAsync(params string[] arguments) => (await new Shell().RunAsync(["detect", .. arguments])).Succeeded();
}
