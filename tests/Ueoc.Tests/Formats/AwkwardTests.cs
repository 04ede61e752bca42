using System.Text;
using static Ueoc.Tests.Formats.Reads;

namespace Ueoc.Tests.Formats;

/// <summary>Files that could be taken for something else.</summary>
public sealed class AwkwardTests
{
    private const string Plain = "a-b:1 b-c:1", Weighted = "a-b:2 b-c:3";

    [Theory]
    [InlineData("weight-named-otherwise.csv", 61, "'value' is read as the weight")]
    [InlineData("protein-scores.txt", 61, "'combined_score' is read as the weight")]
    [InlineData("header-in-a-comment.tsv", 21, "'combined_score'")]
    [InlineData("header-in-a-comment.tsv", 61, "", "--weight", "combined_score")]
    [InlineData("relation-in-the-middle.sif", 21, "relation")]
    [InlineData("triples.csv", 21, "")]
    [InlineData("matrix-bare.txt", 21, "adjacency matrix")]
    [InlineData("matrix-with-names.csv", 21, "adjacency matrix")]
    [InlineData("matrix-market.mtx", 21, "")]
    [InlineData("pajek.net", 61, "")]
    [InlineData("adjacency.adjlist", 21, "neighbours")]
    [InlineData("gephi.gexf", 61, "")]
    [InlineData("node-link.json", 61, "")]
    [InlineData("apoc-export-all.csv", 21, "")]
    [InlineData("ids-turned-float.csv", 21, "read as whole numbers")]
    [InlineData("null-ends.csv", 21, "skipped 4 rows")]
    [InlineData("calls.csv", 21, "")]
    [InlineData("times-as-ends.csv", 21, "'account' and 'counterparty' are read as the ends")]
    [InlineData("banks-as-ends.csv", 21, "", "--source", "3", "--target", "5")]
    [InlineData("id-as-weight.csv", 21, "column 6 only restates an end", "--source", "3", "--target", "5")]
    [InlineData("unused-column.parquet", 21, "", "--unweighted")]
    [InlineData("unused-column.parquet", 21, "'note' cannot be decoded")]
    [InlineData("odd-types.parquet", 61, "'weight' is read as the weight")]
    [InlineData("browser-records.json", 21, "")]
    [InlineData("browser-paths.json", 21, "")]
    [InlineData("apoc-tagged.graphml", 21, "own nodes are left out")]
    [InlineData("apoc-tagged.json", 21, "own nodes are left out")]
    [InlineData("workbook.xlsx", 61, "the sheet 'Ties' is read, and not 'Who'")]
    [InlineData("workbook.xls", 61, "", "--sheet", "ties", "--input-format", "excel")]
    public async Task Two_groups_of_five_are_found_in_each(string file, double volume, string notice, params string[] flags)
    {
        var outcome = await new Shell().RunAsync(["detect", Input(file), "-o", "/dev/null", "--summary", "-", .. flags]);
        Assert.Equal([10, 21, 2], ((string[])["nodes", "edges", "communities"]).Select(outcome.Summary.Number));
        Assert.Equal(1 / volume, outcome.Summary.Number("averageConductance"), 1e-6);
        Assert.Contains(notice, outcome.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("two-id-spaces.csv", "Film:1")]
    [InlineData("two-id-spaces.konect", "right:1")]
    public void Equal_ids_in_two_spaces_are_two_nodes(string file, string name)
    {
        var graph = GraphFile.Read(Input(file), null, Token);
        Assert.Equal((16, 33, true), (graph.NodeCount, graph.EdgeCount, graph.IndexOf(name) >= 0));
    }

    [Theory]
    [InlineData("caller,callee,minutes\na,b,2\nb,c,3\n", Weighted, "'minutes' is read as the weight")]
    [InlineData("n,from,to\n2,a,b\n3,b,c\n", Weighted, "'n' is read as the weight")]
    [InlineData(",source,target,count\n0,a,b,2\n1,b,c,3\n", Weighted, "'count' is read as the weight")]
    [InlineData(",source,target\n0,a,b\n1,b,c\n", Plain, "")]
    [InlineData("source,target,value,year\na,b,2,1999\nb,c,3,2004\n", Weighted, "ignored: 'year'")]
    [InlineData("source,target,type,count\na,b,x,2\nb,c,x,3\n", Plain, "ignored: 'count'")]
    [InlineData("source,target,value\na,b,2\nb,c,\n", "a-b:2 b-c:1", "no weight is given for 1 edge")]
    [InlineData("source,target,edgeId\na,b,2\nb,c,3\n", Plain, "is an id")]
    [InlineData("source,target,created_at\na,b,2\nb,c,3\n", Plain, "is a time")]
    [InlineData("a b 1082040961\nb c 1082155839\n", Plain, "looks like a time")]
    [InlineData("a,b,2024-01-31\nb,c,2024-02-01\n", Plain, "is a time")]
    [InlineData("source,target,offset\na,b,-1\nb,c,1\n", Plain, "negative")]
    [InlineData("source,target,n\na,b,1\nb,c,1\nc,a,0\n", Plain, "dropped 1 edge of weight 0")]
    [InlineData("% sym posweighted\na b 2 1082040961\nb c 3 1082040962\n", Weighted, "ignored: 4")]
    [InlineData("# Friends\n# to from score\n#\nb a 2\nc b 3\n", Weighted, "'score' is read as the weight")]
    [InlineData("# who\twhom\tyear\na\tb\t2\nb\tc\t3\n", Plain, "is a time")]
    [InlineData("# source and target\na b 2\nb c 3\n", Weighted, "column 3 is read as the weight")]
    [InlineData("# calls by year\na b 2\nb c 3\n", Weighted, "column 3 is read as the weight")]
    [InlineData("graph theory {}\n", "graph-theory:1", "")]
    [InlineData("CREATE TABLE 2\n", "TABLE-CREATE:2", "")]
    [InlineData("#who,whom\na,b\nb,c\n", Plain, "header")]
    [InlineData("id,user_from,user_to\n7,a,b\n9,b,c\n", Plain, "is an id")]
    [InlineData("a.name,b.name\na,b\nb,c\n", Plain, "")]
    [InlineData("1 pp 2\n2 pp 3\n3 pd 4\n4 pp 5\n", "1-2:1 2-3:1 3-4:1 4-5:1", "relation")]
    [InlineData("a\tpp\tb\t2\nb\tpp\tc\t3\n", Weighted, "columns 1 and 3")]
    [InlineData("thing,relation,other\na,is,b\nb,is,c\n", Plain, "relation")]
    [InlineData("user,item,rating\n1,x,2\n2,x,3\n", "1-x:2 2-x:3", "'rating' is read as the weight")]
    [InlineData("a b knows\nb c knows\n", Plain, "")]
    [InlineData("a x 2\nb x 3\nc x 2\n", "a-x:2 b-x:3 c-x:2", "weight")]
    [InlineData("a,b,c\n0,2,0\n2,0,3\n0,3,0\n", Weighted, "adjacency matrix")]
    [InlineData("\"a\" \"b\" \"c\"\n\"a\" 0 2 0\n\"b\" 2 0 3\n\"c\" 0 3 0\n", Weighted, "adjacency matrix")]
    [InlineData(";a;b;c\na;;;\nb;2;;\nc;;3;\n", Weighted, "adjacency matrix")]
    [InlineData(",c,b,a\na,0,1,0\nb,2,0,1\nc,0,1,0\n", Weighted, "adjacency matrix")]
    [InlineData(",x,y,z\na,1,0,0\nb,0,1,1\n", "a-x:1 b-y:1 b-z:1", "joins 2 nodes in its rows to 3 others")]
    [InlineData("a: b\nb: a, c\nc: b\n", Plain, "neighbours")]
    [InlineData(":START_ID(P),:END_ID(P)\n1,2\n2,1\n", "1-2:1", "")]
    [InlineData(":START_ID(P),:END_ID(F)\np1,f1\n", "f1-p1:1", "")]
    [InlineData("user,film\n1,1\n", "", "--input-format bipartite")]
    [InlineData("1 2.0\n2 1e+05\n100000 1.000e+00\n2 2.0\n", "1-100000:1 1-2:1 2-100000:1", "whole numbers")]
    [InlineData("2 2.0\n2 2.5\n", "2-2.0:1 2-2.5:1", "", "1", "2")]
    [InlineData("7 007\n", "7-007:1", "")]
    [InlineData("source,target\na,b\nb,c\na,NULL\n\\N,c\n,b\n", Plain, "skipped 3 rows")]
    [InlineData("source,target\n1,2\n2,NA\n", "1-2:1", "skipped 1 row")]
    [InlineData("\"from\",\"to\"\n\"a\",\"NA\"\n\"a\",\"b\"\n\"b\",NA\n", "a-NA:1 a-b:1", "skipped 1 row")]
    [InlineData("source,target\nNA,Null\nZA,\"null\"\n", "NA-Null:1 ZA-null:1", "'NA' is read as a name")]
    [InlineData("\"from\",\"to\"\n\"a\",\"b\"\n\"b\",\"null\"\n", "a-b:1", "skipped 1 row")]
    [InlineData("Facts\n\nsubject,predicate,object\na,is,b\nb,is,c\n", Plain, "")]
    [InlineData("// Made by hand.\n[[\"a\", \"b\", 2], [\"b\", \"c\", 3]]", Weighted, "")]
    [InlineData("NULL VOID\nVOID EMPTY\n", "NULL-VOID:1 VOID-EMPTY:1", "'NULL' is read as a name")]
    [InlineData("{\"nodes\": [{\"id\": [0, 1], \"x\": NaN}], \"links\": [{\"source\": [0, 1], \"target\": \"a\", \"n\": 2}]}", "a-(0, 1):1", "'n'")]
    [InlineData("*Vertices 3 1\n1 b\n2 a\n3 c\n*Matrix\n2 3\n*Partition x\n*Vertices 3\n1\n", Weighted, "first network")]
    [InlineData("Some prose.\n*vertices 3\n1 a\n2 b\n3 c\n*arcslist\n2 1 3\n", Plain, "")]
    [InlineData("%%MatrixMarket matrix array real symmetric\n3 3\n0\n2\n0\n0\n3\n0\n", "1-2:2 2-3:3", "")]
    [InlineData("%%MatrixMarket matrix coordinate pattern general\n1 2 1\n1 1\n", "row:1-column:1:1", "id space")]
    [InlineData("_id,_labels,name,_start,_end\n1,:P,a,,\n2,:P,b,,\n3,:UeocCommunity,,,\n,,,1,2\n,,,1,3\n", "a-b:1", "own nodes are left out")]
    public void A_file_is_read_as_what_it_is_and_any_choice_is_told(
        string text,
        string edges,
        string notice,
        string? source = null,
        string? target = null)
    {
        var read = Read(text, new() { Source = source, Target = target });
        Assert.Equal(edges, read.Edges);
        Assert.Contains(notice, read.Notices, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("adjlist", "1 2 3\n", "1-2:1 1-3:1")]
    [InlineData("sif", "1 2 3\n", "1-3:1")]
    [InlineData("edges", "0 1 2\n1 0 3\n2 3 0\n", "0-1:5")]
    [InlineData("matrix", "0 1\n1 0\n", "1-2:1")]
    [InlineData("bipartite", "user,film\n1,1\n", "film:1-user:1:1")]
    [InlineData("bipartite", "payer,payee\na,a\n", "payee:a-payer:a:1")]
    public void The_format_can_be_named(string format, string text, string edges) => Assert.Equal(edges, Read(text, new() { Format = format }).Edges);

    [Theory]
    [InlineData("source,weight\nAnn,3\nBo,3\n", "no target column")]
    [InlineData("source,type,count\nAnn,x,3\nBo,x,3\n", "no target column")]
    [InlineData("subject,predicate\na,is\nb,is\nc,is\n", "no target column")]
    [InlineData(",name\n0,a\n1,b\n", "no target column")]
    [InlineData("Ann 0.5\nBo 2\n", "no target column")]
    [InlineData("Id,Label\n1,Ann\n", "--nodes")]
    [InlineData(",a,b,c\na,0,1,0\nb,1,0,1\nc,0,1,0\nTotal,1,2,1\n", "4 rows and 3 columns")]
    [InlineData("Id,Label,Colour\na,Ann,red\nb,Bo,red\n", "--nodes")]
    [InlineData("name,personId:ID,:LABEL\nAnn,a,P\nBo,b,P\n", "--nodes")]
    [InlineData("Ann\nBo\nCy\n", "one column")]
    [InlineData("source,target\nAnn,\nBo,null\n", "no row has both ends")]
    [InlineData("// A graph.\ndigraph G {\n a -> b\n}\n", "Graphviz DOT", "gv2gml")]
    [InlineData("nodedef>name VARCHAR\na\n", "GDF", "Gephi")]
    [InlineData("dl n=2\ndata:\n0 1\n1 0\n", "UCINET DL", "Gephi")]
    [InlineData("<http://a> <http://p> <http://b> .\n", "RDF", "SPARQL")]
    [InlineData("c A graph.\np edge 2 1\ne 1 2\n", "DIMACS", "awk")]
    [InlineData("5 4\n2 3 4 5\n1\n1\n1\n1\n", "METIS", "awk")]
    [InlineData("1 Ann\n2 Bo\n#\n1 2\n", "Trivial Graph Format", "yEd")]
    [InlineData(":begin\nCREATE (:Person {name: 'Ann'});\n", "Cypher script", "ueoc run")]
    [InlineData("<?xml version=\"1.0\"?><graph/>", "XGMML", "Cytoscape")]
    [InlineData("<!DOCTYPE html><html></html>", "HTML", "raw file")]
    [InlineData("SQLite format 3\0", "SQLite", "CSV")]
    [InlineData("\u0093NUMPY\u0001\0", "NumPy", "savetxt")]
    [InlineData("\u0080\u0004\u0095", "pickle", "write_graphml")]
    [InlineData("BZh91AY", "bzip2", "bzcat")]
    public void What_is_no_graph_or_is_not_read_is_named_with_a_way_out(string text, params string[] words) =>
        Assert.All(words, word => Assert.Contains(word, Refusal(Encoding.Latin1.GetBytes(text)), StringComparison.Ordinal));

    [Fact]
    public void An_archive_is_named_by_what_it_holds()
    {
        Assert.Contains(
            "ZIP archive of 'edges.csv', which is not read. Unpack it.",
            Refusal(Specimen.Zip(("edges.csv", "a,b"))),
            StringComparison.Ordinal);
        Assert.Contains("OpenDocument", Refusal(Specimen.Zip(("content.xml", "<a/>"))), StringComparison.Ordinal);
    }
}
