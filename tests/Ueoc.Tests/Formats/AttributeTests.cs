using static Ueoc.Tests.Formats.Reads;

namespace Ueoc.Tests.Formats;

/// <summary>Weights and types in formats whose edges have attributes, and flags that a format has no use for.</summary>
public sealed class AttributeTests
{
    private const string GraphMl = "<graphml><key id='k' for='edge' attr.name='kind'><default>weak</default></key><graph>"
        + "<node id='a'/><node id='b'/><node id='c'/><edge source='a' target='b'><data key='k'>close</data></edge>"
        + "<edge source='b' target='c'/></graph></graphml>";

    private const string Links = "[{'source': 'a', 'target': 'b', 'kind': 'close'}, {'source': 'b', 'target': 'c', 'kind': 'weak'}]";

    [Theory]
    [InlineData(GraphMl)]
    [InlineData($"{{'links': {Links}}}")]
    [InlineData($"{{'status': {{'nodes': 3}}, 'data': {{'result': {{'edges': {Links}}}}}}}")]
    [InlineData("<gexf><node id='a'/><node id='b'/><node id='c'/><edge source='a' target='b' kind='close'/><edge source='b' target='c'/></gexf>")]
    [InlineData("graph [ node [ id a ] node [ id b ] node [ id c ] edge [ source a target b kind 'close' ] edge [ source b target c ] ]")]
    [InlineData("_id,_labels,_start,_end,_type,kind\n,,a,b,T,close\n,,b,c,T,weak\n")]
    public void The_type_may_be_any_attribute(string text)
    {
        text = text.Replace('\'', '"');
        var rules = new GraphRules { TypeWeights = new Dictionary<string, double> { ["close"] = 3 } };
        var options = new GraphFileOptions { Type = "kind", Rules = rules };
        Assert.Equal("a-b:3 b-c:1", Read(text, options).Edges);
        string refusal = Assert.Throws<InputException>(() => Read(text, options with { Type = "knid" })).WithFlags();
        Assert.Contains("Did you mean 'kind'? Correct --type-column", refusal, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("{\"edges\": [[\"a\", \"b\"]]}", "a-b:1")]
    [InlineData("*Vertices 2\n*Edges\n1 2\n", "1-2:1")]
    public void Edges_that_cannot_have_attributes_are_read_whatever_attribute_is_named(string text, string edges) =>
        Assert.Equal(edges, Read(text, new() { Weight = "w", Type = "t" }).Edges);

    [Fact]
    public void A_drivers_heaviest_edges_are_kept() =>
        Assert.Equal(13, Read(File.ReadAllBytes(Input("driver-integers.json")), new() { Weight = "amount" }).EdgeCount);

    [Theory]
    [InlineData(-1294967296, 0, 3e9)]
    [InlineData(5, 2, 8589934597)]
    [InlineData(7, 0, 7)]
    public void Both_halves_of_a_drivers_integer_count(int low, int high, double weight)
    {
        string text = $"[{{'source': 'a', 'target': 'b', 'value': {{'low': {low}, 'high': {high}}}}}]";
        Assert.Equal($"a-b:{(float)weight}", Read(text.Replace('\'', '"')).Edges);
    }

    [Theory]
    [InlineData("gephi.gexf", "--source", "1")]
    [InlineData("node-link.json", "--header")]
    [InlineData("browser-records.json", "--target", "b")]
    [InlineData("pajek.net", "--weight", "w")]
    [InlineData("pajek.net", "--type-column", "t")]
    [InlineData("matrix-market.mtx", "--type-column", "t")]
    [InlineData("calls.csv", "--sheet", "Edges")]
    [InlineData("workbook.xlsx", "--encoding", "latin1")]
    [InlineData("odd-types.parquet", "--no-header")]
    public async Task No_flag_is_ignored_in_silence(string file, params string[] flag)
    {
        var outcome = await new Shell().RunAsync(["detect", Input(file), "-o", "/dev/null", "--summary", "-", .. flag]);
        Assert.Equal(21, outcome.Summary.Number("edges"));
        Assert.Contains($"{flag[0]} does not apply to", outcome.Error, StringComparison.Ordinal);
    }
}
