using System.IO.Compression;
using System.Text;
using Ueoc.Core.Files;
using static Ueoc.Tests.Formats.Reads;

namespace Ueoc.Tests.Formats;

public sealed class GraphFileTests
{
    private const string Clean = "source,target,weight\nZoë,Bo,1.5\nBo,Cy,2\nCy,Zoë,3\n", Expected = "Bo-Cy:2 Bo-Zoë:1.5 Cy-Zoë:3";

    [Theory]
    [InlineData(Clean)]
    [InlineData("Source,Target,Weight\r\nZoë,Bo,1.5\r\nBo,Cy,2\r\nCy,Zoë,3")]
    [InlineData("Source,Target,Type,weight\rZoë,Bo,U,1.5\rBo,Cy,U,2\rCy,Zoë,U,3\r")]
    [InlineData("from;to;weight\nZoë;Bo;1,5\nBo;Cy;2\nCy;Zoë;3\n")]
    [InlineData("sep=;\nnode_1;node_2;weight\nZoë;Bo;1,5\n;;\nBo;Cy;2\nCy;Zoë;3\n")]
    [InlineData("weight:float,:END_ID,:TYPE,:START_ID\n1.5,Bo,K,Zoë\n2,Cy,K,Bo\n3,Zoë,K,Cy\n")]
    [InlineData("Friends, as of May\n\nsource,target,weight\n\"Zoë\",\"Bo\",\"1.5\"\n Bo , Cy , 2\n# a note\nCy,Zoë,3\n\n")]
    [InlineData("# FromNodeId\tToNodeId\tweight\nZoë\tBo\t1.5\nBo\tCy\t2\nCy\tZoë\t3\n")]
    [InlineData("% comment\nZoë  Bo 1.5\n\nBo Cy 1\nCy Bo 1\nCy Cy 9\nCy Zoë 3e0\n")]
    [InlineData("Zoë Bo {'weight': 1.5}\nBo Cy {'weight': 2}\nCy Zoë {'weight': 3}\n")]
    [InlineData(
        "graph [ node [ id 0 label \"Zo&#235;\" ] node [ id 1 label \"Bo\" ] node [ id 2 label \"Cy\" ] edge [ source 0 target 1 weight 1.5 ] edge [ source 1 target 2 weight 2 ] edge [ source 2 target 0 weight 3 ] ]"
    )]
    [InlineData("""
        <?xml version="1.0"?><graphml xmlns="http://graphml.graphdrawing.org/xmlns"><key id="w" for="edge" attr.name="weight"><default>2</default></key>
        <graph><node id="Zoë"/><node id="Bo"/><node id="Cy"/><edge source="Zoë" target="Bo"><data key="w">1.5</data></edge><edge source="Bo" target="Cy"/>
        <edge source="Cy" target="Zoë"><data key="w">3</data></edge></graph></graphml>
        """)]
    public void Every_spelling_gives_the_same_graph_in_every_encoding(string text)
    {
        Encoding[] encodings =
        [
            new UTF8Encoding(false),
            Encoding.UTF8,
            Encoding.Unicode,
            Encoding.BigEndianUnicode,
            Encoding.UTF32,
        ];
        foreach (byte[] bytes in encodings.Select(encoding => (byte[])[.. encoding.Preamble, .. encoding.GetBytes(text)]))
        {
            Assert.Equal(Expected, Edges(Read(bytes)));
            Assert.Equal(Expected, Edges(Read(Gzip(bytes))));
        }

        foreach (var unmarked in (Encoding[])[Encoding.Latin1, Encoding.Unicode])
            Assert.Equal(Expected, Edges(Read(unmarked.GetBytes(text), new() { Encoding = unmarked })));
    }

    [Fact]
    public void Columns_can_be_named_and_quoted_names_keep_their_delimiters()
    {
        var graph = Read(
            "day,caller,callee,minutes\n1,\"Doe, J.\",\"The \"\"Boss\"\"\",4\n"u8.ToArray(),
            new()
            {
                Source = "caller",
                Target = "callee",
                Weight = "minutes",
            }
        );
        Assert.Equal("Doe, J.-The \"Boss\":4", Edges(graph));
    }

    [Theory]
    [InlineData("source,target,weight\na,b,1\nb,c,heavy\n", "line 3", "'heavy'")]
    [InlineData("source,target,weight\na,b,-1\n", "line 2", "'-1' is negative")]
    [InlineData("source,target\na,b\nc\n", "line 3", "two names")]
    [InlineData("source,target\na,b\nDoe, J.,c\n", "line 3", "Quote")]
    [InlineData("source,target\n\"a,b\nc,d\n", "line 2", "quote")]
    [InlineData("who,whom\nann,bo\ncy,di\ned,flo\n", "line 1", "--header")]
    [InlineData("size,who,whom\n1,a,b\n2,b,c\n", "line 1", "--source")]
    [InlineData("{\"edges\": []}", "JSON", "CSV")]
    [InlineData("{\"links\": [\n{\"source\": 1,\n", "line 3", "incomplete")]
    [InlineData("{\"links\": [\n{\"a\": 1, \"b\": 2}]}", "line 2", "--source")]
    [InlineData("*Vertices 2\n*Edges\n1 3\n", "line 3", "from 1 to 2")]
    [InlineData("%%MatrixMarket matrix coordinate pattern general\n3 3 2\n1 2\n", "line 3", "after 1 of its 2")]
    [InlineData("0 1 0 0 1 0\n1 0 0 0 0 1\n0 0 0 1 0 0\n", "3 rows and 6 columns", "--input-format matrix")]
    [InlineData("<graphml><graph>\n<edge source=\"a\"", "line 2", "XML")]
    [InlineData("graph [\nedge [ source 1", "line 2", "never closed")]
    public void A_fault_is_named_with_its_line(string text, string where, string cause)
    {
        string message = Refusal(Encoding.UTF8.GetBytes(text));
        Assert.All([where, cause], words => Assert.Contains(words, message, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("a b\n% b\n", "%-b:1 a-b:1")]
    [InlineData("a b\n#c b\n", "a-b:1")]
    [InlineData("1 2\n% more\n", "1-2:1")]
    [InlineData("% title\na b\n% more\n", "a-b:1")]
    public void A_line_that_could_be_an_edge_or_a_comment_is_never_decided_silently(string text, string expected)
    {
        var notices = new List<string>();
        Assert.Equal(expected, Edges(Read(Encoding.UTF8.GetBytes(text), new() { Notice = notices.Add })));
        Assert.Contains("read as", Assert.Single(notices), StringComparison.Ordinal);
    }

    [Fact]
    public void Every_line_of_a_published_edge_list_is_an_edge() =>
        Assert.All(Directory.GetFiles(Data("real"), "*.edges.gz"), path =>
        {
            using var text = new StreamReader(new GZipStream(File.OpenRead(path), CompressionMode.Decompress));
            Assert.Equal(text.ReadToEnd().Count('\n'), GraphFile.Read(path, null, Token).EdgeCount);
        });

    [Fact]
    public void What_is_beyond_a_limit_is_refused()
    {
        string[] texts =
        [
            new('a', 3 << 20),
            $"a,{new string('b', 5000)}\n",
            "graph [" + string.Concat(Enumerable.Repeat(" a [", 1000)),
            "<graphml>" + string.Concat(Enumerable.Repeat("<a>", 1000)),
        ];
        byte[] bomb = Gzip([.. Enumerable.Repeat((byte)'\n', 40 << 20)]);
        Assert.All(texts.Select(Encoding.UTF8.GetBytes).Append(bomb), bytes =>
            Assert.Contains("limit", Assert.Throws<InputException>(() => Read(bytes)).Message, StringComparison.Ordinal));
    }

    [Fact]
    public void A_gzip_file_that_was_cut_short_is_refused() =>
        Assert.Contains(
            "incomplete",
            Assert.Throws<InputException>(() => Read(Gzip(Encoding.UTF8.GetBytes(Csv(Necklace(50))))[..^40])).Message,
            StringComparison.Ordinal);

    [Fact]
    public void GraphML_entities_are_never_fetched_or_expanded() =>
        Assert.Throws<InputException>(() =>
            Read(
                "<?xml version=\"1.0\"?><!DOCTYPE graphml [<!ENTITY x \"y\">]><graphml><graph><edge source=\"&x;\" target=\"b\"/></graph></graphml>"u8.ToArray()));

    [Fact]
    public void Damaged_files_give_a_graph_or_a_message_and_never_a_crash()
    {
        string[] samples =
        [
            Clean,
            "graph [ node [ id 0 label \"a\" ] edge [ source 0 target 0 value 2 ] ]",
            "<graphml><graph><node id=\"a\"/><edge source=\"a\" target=\"b\"/></graph></graphml>",
            "# c\n1 2 0.5\n2 3 1\n",
        ];
        var random = new Random(1);
        for (int round = 0; round < 4000; round++)
        {
            byte[] bytes = Encoding.UTF8.GetBytes(samples[round % samples.Length]);
            for (int blow = random.Next(1, 5); blow > 0; blow--)
                bytes[random.Next(bytes.Length)] = random.Next(3) == 0 ? (byte)random.Next(256) : (byte)",;\"\n\t #[]<{"[random.Next(11)];
            var failure = Record.Exception(() => Read(bytes[..random.Next(bytes.Length / 2, bytes.Length + 1)]));
            Assert.True(failure is null or InputException, $"{Encoding.Latin1.GetString(bytes)}\n{failure}");
        }
    }

    [Theory]
    [InlineData("asoiaf-all-edges.csv", 796, 2823)]
    [InlineData("asoiaf-book1-edges.csv", 187, 684)]
    [InlineData("wiki-Vote.txt.gz", 7115, 100_762)]
    [InlineData("quakers-network.graphml", 96, 162)]
    [InlineData("lesmis.gml", 77, 254)]
    public void Published_files_are_read_as_they_are(string name, int nodes, int edges)
    {
        var graph = GraphFile.Read(Data($"files/{name}"), null, Token);
        Assert.Equal((nodes, edges), (graph.NodeCount, graph.EdgeCount));
    }

    [Theory]
    [InlineData("Csv")]
    [InlineData("Jsonl")]
    [InlineData("Lines")]
    public void Covers_are_read_back_whatever_their_names(string format)
    {
        var cover = Detect(GraphOf([.. Clique("=1+1", "Doe, J.", "say \"hi\"", "#tag", "-5"), .. Clique("%", "@a", "社区", "a;b", "it's")]));
        string text = TextOf(cover, format);
        Assert.Equal(
            Sets(cover),
            Sets(CoverReader.Read(cover.Graph, new MemoryStream(Encoding.UTF8.GetBytes(text)), "cover", null, Token)));
        if (format == "Csv") Assert.All(["\n'=1+1,", "\n'@a,", "\n-5,"], cell => Assert.Contains(cell, text, StringComparison.Ordinal));
    }
}
