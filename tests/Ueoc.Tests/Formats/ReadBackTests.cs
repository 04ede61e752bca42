using Ueoc.Core.Files;
using Ueoc.Core.Files.Exports;
using Ueoc.Worker;
using Ueoc.Worker.Output;
using Ueoc.Worker.Tables;
using static Ueoc.Tests.Formats.Reads;

namespace Ueoc.Tests.Formats;

/// <summary>Ueoc's own output reads back exactly, in every format and for any name.</summary>
public sealed class ReadBackTests : IDisposable
{
    private static readonly string[] Pieces =
    [
        "", " ", "\t", "\n", "\r", "\r\n", "\u00a0", "\u2028", "\u0085", "\ufeff", "\u001a", "\u0001", "\uffff", "\\u0001", "\\",
        ",", ";", "|", "\"", "'", "#", "%", "//", "=", "+", "-", "@", "{", "[", "<?xml", "&", ":", "sep=", "BZh91AY", "PAR1",
        "node", "community", "name", "group", "node,community", "null", "NA", "1", "1.0", "007", "a", "é", "😀",
    ];

    private readonly Scratch _files = new();

    public void Dispose() => _files.Dispose();

    [Theory]
    [InlineData("Csv")]
    [InlineData("Jsonl")]
    [InlineData("Parquet")]
    [InlineData("Lines")]
    public void Memberships_come_back_as_the_same_cover(string format) => Assert.All(Enumerable.Range(0, 300), seed =>
    {
        var cover = CoverWithOddNames(seed, mayBreakLines: format != "Lines");
        using var file = File.OpenRead(Write(cover, Enum.Parse<OutputFormat>(format)));
        var notices = new List<string>();
        var read = CoverReader.Read(cover.Graph, file, "cover", new() { TableFiles = [new ParquetFile()], Notice = notices.Add }, Token);
        Assert.Equal(cover.Sets, read.Sets);
        Assert.Empty(notices);
    });

    [Theory]
    [InlineData("Graphml")]
    [InlineData("Gexf")]
    public void A_graph_comes_back_as_the_same_graph(string format) => Assert.All(Enumerable.Range(0, 300), seed =>
    {
        var cover = CoverWithOddNames(seed, mayBreakLines: true);
        Assert.Equal(Edges(cover.Graph), Edges(Read(File.ReadAllBytes(Write(cover, Enum.Parse<OutputFormat>(format))))));
    });

    [Fact]
    public void Any_line_of_json_may_bring_a_new_key()
    {
        var graph = GraphOf(Clique("a", "b", "c"));
        string many = string.Concat(Enumerable.Repeat("{\"node\": \"a\", \"community\": 1}\n\n", 4000));
        using var file = File.OpenRead(_files.Write("cover.jsonl", many + "{\"pinned\": true, \"node\": \"c\", \"community\": 1}"));
        var community = Assert.Single(CoverReader.ReadSaved(graph, file, "cover", options: null, Token).Communities);
        Assert.Equal([graph.IndexOf("c")], community.Guide.Pinned);
    }

    [Fact]
    public async Task Numbered_nodes_with_captions_keep_their_numbers()
    {
        string nodes = _files.Write("nodes.csv", "id,name\n1,Ann\n2,Bo\n3,Cy\n");
        var outcome = await new Shell { Input = "1 2\n2 3\n1 3\n" }.RunAsync("detect", "-", "--nodes", nodes, "--format", "gexf");
        Assert.Equal("1-2:1 1-3:1 2-3:1", Read(outcome.Succeeded().Output).Edges);
    }

    [Fact]
    public void Lines_refuse_a_name_with_a_line_break()
    {
        var cover = Cover.Of(GraphOf(Clique("two\nlines", "a", "b")), [[0, 1, 2]]);
        Assert.Contains("line break", Assert.Throws<InputException>(() => Write(cover, OutputFormat.Lines)).Message, StringComparison.Ordinal);
    }

    private static Cover CoverWithOddNames(int seed, bool mayBreakLines)
    {
        var random = new Random(seed);
        string[] pieces = mayBreakLines ? Pieces : Array.FindAll(Pieces, piece => !piece.AsSpan().ContainsAny('\r', '\n'));
        string[] names = [.. Enumerable.Range(0, 14).Select(_ => string.Concat(random.GetItems(pieces, random.Next(1, 4)))).Distinct()];
        var graph = GraphOf(names.Zip(names.Skip(1), (one, next) => new Edge(one, next)));
        int[] nodes = [.. Enumerable.Range(0, graph.NodeCount)];
        return Cover.Of(graph, Enumerable.Range(0, 4).Select(_ => random.GetItems(nodes, random.Next(1, 7))));
    }

    private string Write(Cover cover, OutputFormat format)
    {
        using var file =
            OutputFile.Open(_files["written"], new Terminal(Stream.Null, TextWriter.Null, TextWriter.Null, new Dictionary<string, string>()));
        var writer = (ITreeWriter)format.WriterOn(file, default);
        writer.Write(CoverTree.Of(cover));
        writer.Finish();
        file.Finish();
        return _files["written"];
    }
}
