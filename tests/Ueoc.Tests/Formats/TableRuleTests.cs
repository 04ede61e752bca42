using System.Text;
using static Ueoc.Tests.Formats.Reads;

namespace Ueoc.Tests.Formats;

/// <summary>Headers, row numbers, quotes and hashtags, and text that only looks like a table.</summary>
public sealed class TableRuleTests
{
    private const string Ring = "ann,bo\nbo,cy\ncy,di\ndi,ann\n", RingEdges = "bo-ann:1 bo-cy:1 cy-di:1 di-ann:1";

    [Theory]
    [InlineData("index-pandas.csv", 36, 108)]
    [InlineData("index-r.csv", 36, 122)]
    [InlineData("index-numbers.csv", 36, 120)]
    [InlineData("index-pandas-book.xlsx", 36, 124)]
    [InlineData("vosviewer.json", 36, 117)]
    [InlineData("quote-inside-name.csv", 36, 117)]
    [InlineData("header-dish-a-b.csv", 36, 115)]
    [InlineData("related-id.csv", 36, 113)]
    [InlineData("leading-hashtags.txt", 5, 6)]
    public void Files_as_programs_write_them_need_no_flags(string file, int nodes, int edges)
    {
        var graph = Read(File.ReadAllBytes(Input(file)));
        Assert.Equal((nodes, edges), (graph.NodeCount, graph.EdgeCount));
    }

    [Theory]
    [InlineData(",0,1", "{0},{1},{2}")]
    [InlineData(",0,1,2", "{0},{1},{2},1")]
    [InlineData(",Unnamed: 0,0,1", "{0},{0},{1},{2}")]
    [InlineData("index,0,1", "{0}7,{1},{2}")]
    [InlineData(",one,other", "{0}7,{1},{2}")]
    [InlineData("\"\",\"V1\",\"V2\"", "\"{0}\",\"{1}\",\"{2}\"")]
    [InlineData("\"V1\" \"V2\"", "\"{0}\" {1} {2}")]
    [InlineData("\"from\" \"to\"", "\"{0}\" {1} {2}")]
    public void Row_numbers_are_never_an_end(string header, string row)
    {
        foreach (int seed in Enumerable.Range(0, 24))
        {
            var edges = RandomEdges(seed);
            var rows = edges.Select((edge, place) => string.Format(null, row, place + (seed % 2), edge.Source, edge.Target));
            Assert.Equal(Edges(GraphOf(edges)), Read(string.Join('\n', rows.Prepend(header))).Edges);
        }
    }

    [Theory]
    [InlineData("", "{0} {1}")]
    [InlineData("", "{0} {1} 1")]
    [InlineData("", "{0} {1} 1 17000000{1:00}")]
    [InlineData("id,parent", "{0},{1}")]
    [InlineData("source,target,day,hour", "{0},{1},{0},{1}")]
    public void Ids_that_count_up_are_an_end_where_nothing_else_could_be(string header, string row)
    {
        var tree = Enumerable.Range(2, 30).Select(child => (Child: child, Parent: child / 2)).ToList();
        string text = string.Join('\n', tree.Select(edge => string.Format(null, row, edge.Child, edge.Parent)).Prepend(header));
        Assert.Equal(Edges(GraphOf(tree.Select(edge => new Edge($"{edge.Child}", $"{edge.Parent}")))), Read(text).Edges);
    }

    [Fact]
    public void Row_numbers_that_another_column_refers_to_are_left_to_the_user()
    {
        string text = "id,person,boss\n" + string.Concat(Enumerable.Range(2, 30).Select(id => $"{id},name{id},{id / 2}\n"));
        Assert.Contains("--source 'id' --target 'boss'", Refusal(Encoding.UTF8.GetBytes(text)), StringComparison.Ordinal);
        Assert.Equal(30, Read(Encoding.UTF8.GetBytes(text), new() { Source = "id", Target = "boss" }).EdgeCount);
    }

    [Theory]
    [InlineData("follower,followed")]
    [InlineData("citing,cited")]
    [InlineData("dishA,dishB")]
    [InlineData("actor,film")]
    [InlineData("V1,V2")]
    [InlineData("0,1")]
    public void A_first_row_of_words_that_occur_nowhere_else_is_a_header(string header)
    {
        foreach (char delimiter in ",;\t ")
        {
            var (edges, notices) = Read($"{header}\n{Ring}".Replace(',', delimiter));
            Assert.Equal(RingEdges, edges);
            Assert.Contains("is read as a header", notices, StringComparison.Ordinal);
        }
    }

    [Theory]
    [InlineData("ed,flo", "flo,n1")]
    [InlineData("caller,callee", "caller,n1")]
    [InlineData("n9001,n9002", "n1,n3")]
    [InlineData("YAL001C,YAL002W", "n1,n3")]
    public void A_first_row_is_an_edge_if_it_has_ids_or_a_name_that_recurs_however_late(string first, string last)
    {
        string path = string.Concat(Enumerable.Range(0, 1000).Select(node => $"n{node},n{node + 1}\n"));
        var (edges, notices) = Read($"{first}\n{path}{last}\n");
        Assert.Equal((1002, ""), (edges.Split(' ').Length, notices));
    }

    [Theory]
    [InlineData("source,target\npipe 12\",valve 3\"\nvalve 3\",\"a, b\"\n", "a, b-valve 3\":1 pipe 12\"-valve 3\":1")]
    [InlineData("source;target\nO\"x;b\n# 5\" long\nb;c\n", "b-O\"x:1 b-c:1")]
    [InlineData("source,target\n\"a\r\nb\",c\n\uFEFF\"source\",\"target\"\nc,d\n\u001a", "c-a\nb:1 c-d:1")]
    [InlineData("#a #b\n#b #c\n#c #a\n", "#a-#b:1 #a-#c:1 #b-#c:1")]
    [InlineData("#a b\n#a c\n#d c\n", "b-#a:1 c-#a:1 c-#d:1")]
    [InlineData("# tags\n#a b 2\nb #c 3\n", "b-#a:2 b-#c:3")]
    [InlineData("#a,b c\nb c,#d\n", "#a-b c:1 #d-b c:1")]
    [InlineData("PC(16:0) LPC(18:2)\n", "PC(16:0)-LPC(18:2):1")]
    [InlineData("(0, 1)\t(0, 2)\n", "(0, 1)-(0, 2):1")]
    public void Quotes_hashtags_and_brackets_may_be_part_of_names(string text, string edges) => Assert.Equal(edges, Read(text).Edges);

    [Fact]
    public void A_leading_comment_that_could_be_an_edge_gets_a_notice() =>
        Assert.Contains("read as comments", Read("#a b\nb c\nc d\n").Notices, StringComparison.Ordinal);

    [Theory]
    [InlineData("{'nodes': ['a', 'b'], 'links': [{'source': 'a', 'target': 'b'}]}", "json.dump")]
    [InlineData("links = {0: [1, 2],\n 1: [0]}", "json.dump")]
    [InlineData("[('a', 'b'), ('b', 'c')]", "a printed value")]
    [InlineData("(1, 2)\n(2, 3)\n", "a printed value")]
    [InlineData("MATCH (a {id: 1}), (b {id: 2}) CREATE (a)-[:KNOWS]->(b);\n", "Cypher script")]
    [InlineData("create (a)-[:KNOWS]->(b)\ncreate (b)-[:KNOWS]->(c)\n", "Cypher script")]
    [InlineData("edges:\n  - source: a\n    target: b\n", "YAML")]
    [InlineData("a,b\n\"(:P {name: \"\"Ann\"\"})\",\"(:P {name: \"\"Bo\"\"})\"\n", "RETURN a.name")]
    [InlineData("source,target\n\"{\"\"name\"\":\"\"Ann\"\"}\",\"{\"\"name\"\":\"\"Bo\"\"}\"\n", "RETURN a.name")]
    [InlineData("source,target\na\"b,\"c\nd,e\n", "a quote is not closed")]
    public void What_only_looks_like_a_table_is_refused_with_a_way_out(string text, string advice) =>
        Assert.Contains(advice, Refusal(Encoding.UTF8.GetBytes(text)), StringComparison.Ordinal);

    [Theory]
    [InlineData("python-repr.cyjs", null, "json.dump")]
    [InlineData("browser-table.csv", null, "export JSON")]
    [InlineData("browser-table.csv", "m", "export JSON")]
    public void Flags_do_not_turn_a_programs_text_into_names(string file, string? target, string advice) =>
        Assert.Contains(advice, Refusal(File.ReadAllBytes(Input(file)), new() { Target = target }), StringComparison.Ordinal);

    [Fact]
    public void A_guess_that_makes_no_sense_of_the_file_is_refused()
    {
        byte[] script = Encoding.UTF8.GetBytes(string.Concat(Enumerable.Range(0, 30).Select(row => $"link nodes {row % 3}\n")));
        Assert.Contains("90 cells give only 1 edge", Refusal(script, new() { Unweighted = true }), StringComparison.Ordinal);
        Assert.Equal(1, Read(script, new() { Source = "1", Target = "2" }).EdgeCount);
    }

    /// <summary>Small or large, sorted or not, and with words or numbers for names.</summary>
    private static List<Edge> RandomEdges(int seed)
    {
        var random = new Random(seed);
        int nodes = seed % 3 == 0 ? 2000 : 20;
        string prefix = seed % 4 < 2 ? "n" : "";
        var drawn = Enumerable.Range(0, 3 * nodes).Select(_ => (random.Next(nodes), random.Next(nodes)));
        var pairs = drawn.Where(pair => pair.Item1 < pair.Item2).Distinct();
        return [.. (seed % 8 < 4 ? pairs : pairs.Order()).Select(pair => new Edge($"{prefix}{pair.Item1}", $"{prefix}{pair.Item2}"))];
    }
}
