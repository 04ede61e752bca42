using System.Text;
using static Ueoc.Tests.Formats.Reads;

namespace Ueoc.Tests.Formats;

/// <summary>Which columns of a table are read, by what they hold.</summary>
public sealed class ColumnTests : IDisposable
{
    private static readonly string Expected = Edges(GraphOf(Necklace(3)));

    private readonly Scratch _files = new();

    public void Dispose() => _files.Dispose();

    [Theory]
    [InlineData("caller,callee,start,end", "a,b,date,date", "")]
    [InlineData("caller,callee,start,end", "a,b,dayFirst,dayFirst", "")]
    [InlineData("caller,callee,from,to", "a,b,monthFirst,monthFirst", "")]
    [InlineData("txn_id,one,other,start,end", "row,a,b,rowOrError,more", "'one' and 'other'")]
    [InlineData("start,end,who,whom", "clock,clock,a,b", "'who' and 'whom'")]
    [InlineData("x,y,start,end", "a,b,epoch,later", "")]
    [InlineData("person,other,from,to", "a,b,date,date", "")]
    [InlineData("from_lat,to_lat,from_stop,to_stop", "fraction,fraction,a,b", "'from_stop' and 'to_stop'")]
    [InlineData("start_time,end_time,start_station,end_station", "date,date,a,b", "'start_station' and 'end_station'")]
    [InlineData("step,kind,nameOrig,nameDest", "row,word,a,b", "'nameOrig' and 'nameDest'")]
    [InlineData("when,who,note,whom", "date,a,word,b", "'who' and 'whom'")]
    [InlineData("", "date,a,b", "2 and 3")]
    [InlineData("id,from,to,start,end", "row,a,b,row,more", "'from' and 'to'")]
    [InlineData("src,dst,src_port,dst_port", "a,b,port,port", "")]
    [InlineData("origin,destination,origin_city,destination_city", "a,b,groupA,groupB", "")]
    [InlineData("from_user,to_user,from_title,to_title", "a,b,nameA,nameB", "")]
    [InlineData("txn_id,one,other,start,end", "row,a,b,row,more", "'one' and 'other'")]
    [InlineData("year,carrier,origin,dest", "epoch,word,a,b", "'origin' and 'dest'")]
    [InlineData("start,end,start_name,end_name", "a,b,nameA,nameB", "")]
    [InlineData("from_account,to_account,from_bank,to_bank", "a,b,groupA,groupB", "")]
    [InlineData("home1,home2,city1,city2", "a,b,groupA,groupB", "")]
    [InlineData("p.name,p.born,m.title", "a,epoch,b", "'p.name' and 'm.title'")]
    [InlineData("kind,who,whom", "word,a,b", "'who' and 'whom'")]
    [InlineData("note,source,target", "word,a,b", "")]
    public void The_ends_are_found_and_named_unless_they_are_the_plain_ones(string header, string kinds, string named)
    {
        var (edges, notices) = Read(Table(header, kinds));
        Assert.Equal(Expected, edges);
        if (named == "") Assert.DoesNotContain("are read as the ends", notices, StringComparison.Ordinal);
        else Assert.Contains($"columns {named} are read as the ends", notices, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("From Bank,Account,To Bank,Account", "bankA,a,bankB,b", "--source 'From Bank' --target 'To Bank', or --source 2 --target 4")]
    [InlineData("from_bank,from_account,to_bank,to_account", "groupA,a,groupB,b", "--source 'from_account' --target 'to_account'")]
    [InlineData("from,to,sender,receiver", "groupA,groupB,a,b", "--source 'sender' --target 'receiver'")]
    [InlineData("who,whom,start,end", "a,b,port,port", "--source 'who' --target 'whom'")]
    [InlineData("caller,callee,start,end", "a,b,week,week", "--source 'caller' --target 'callee'")]
    [InlineData("winner,loser,set1,set2", "numberA,numberB,port,port", "--source 'winner' --target 'loser'")]
    [InlineData("id,start,end,amount", "row,date,date,row", "hold times")]
    public void Two_plausible_readings_are_refused_with_the_flags_for_each(string header, string kinds, string words) =>
        Assert.Contains(words, Refusal(Encoding.UTF8.GetBytes(Table(header, kinds))), StringComparison.Ordinal);

    [Theory]
    [InlineData("groupA,groupB")]
    [InlineData("a,a")]
    public void A_reading_that_is_nearly_all_loops_or_repeats_is_never_silent(string kinds) =>
        Assert.Contains(
            "loops or repeats",
            Read(Table("source,target", kinds), new() { Source = "1", Target = "2" }).Notices,
            StringComparison.Ordinal);

    [Theory]
    [InlineData("source,target,n", "a,b,numberB", false)]
    [InlineData("", "a,b,numberA", false)]
    [InlineData("source,target,count", "a,b,numberB", true)]
    [InlineData("source,target,n", "a,b,bankA", true)]
    [InlineData("source,target,n", "a,b,port", true)]
    public void A_column_that_only_restates_an_end_is_no_weight(string header, string kinds, bool isWeight) =>
        Assert.Contains(isWeight ? "is read as the weight" : "only restates an end", Read(Table(header, kinds)).Notices, StringComparison.Ordinal);

    [Theory]
    [InlineData(0, null)]
    [InlineData(1000, null)]
    [InlineData(0, "title")]
    [InlineData(0, "3")]
    public void A_node_tables_ids_are_the_column_that_the_edges_use(int unlinked, string? nodeId)
    {
        var titles = Names("extra", unlinked / 4).Concat(["a", "b", "c"]).Concat(Names("more", unlinked));
        string nodes = _files.Write("nodes.csv", "id,type,title\n" + string.Concat(titles.Select((title, row) => $"e-{row},Thing,{title}\n")));
        var graph = Read("source,target\na,b\nb,c\n"u8.ToArray(), new() { Nodes = [nodes], NodeId = nodeId });
        Assert.Equal((3 + unlinked + (unlinked / 4), -1), (graph.NodeCount, graph.IndexOf("e-0")));
    }

    [Fact]
    public void A_row_number_does_not_take_the_place_of_ids_that_fit()
    {
        string rows = string.Concat(Enumerable.Range(0, 1000).Select(row => $"{row},{999 - row},n{999 - row}\n"));
        var graph = Read("source,target\n1,2\n2,3\n"u8.ToArray(), new() { Nodes = [_files.Write("nodes.csv", $",id,name\n{rows}")] });
        Assert.Equal("n2", graph.CaptionOf(graph.IndexOf("2")));
    }

    [Fact]
    public async Task GraphRAGs_entities_serve_as_nodes_and_an_unreadable_weight_is_named()
    {
        string[] detect = ["detect", "-o", "/dev/null", "--summary", "-"];
        var outcome = await new Shell().RunAsync([.. detect, Input("relationships.parquet"), "--nodes", Input("entities.parquet")]);
        Assert.Equal(11L, outcome.Summary["nodes"]);
        Assert.Contains("'title' is read as the ids", outcome.Error, StringComparison.Ordinal);
        (await new Shell().RunAsync([.. detect, Input("unused-column.parquet"), "--weight", "note"])).Failed(2, "column 'note'");
    }

    /// <summary>A necklace's edges as a table, with a kind of value in each column.</summary>
    private static string Table(string header, string kinds)
    {
        var random = new Random(1);
        var edges = Necklace(3);
        var names = edges.SelectMany(edge => (string[])[edge.Source, edge.Target]).Distinct().ToList();
        var rows = edges.Select((edge, row) => string.Join(',', kinds.Split(',').Select(kind =>
        {
            string node = kind is "b" or [.., 'B'] ? edge.Target : edge.Source;
            return kind.TrimEnd('A', 'B') switch
            {
                "a" or "b" => node,
                "group" => node[..2],
                "bank" => $"1{node[1]}",
                "name" => node.ToUpperInvariant(),
                "number" => $"{100 + (37 * names.IndexOf(node))}",
                "date" => $"2024-03-{random.Next(10, 29)} 08:00:{row % 60:00}",
                "dayFirst" => $"{random.Next(1, 29)} Mar 2024 08:00:{row % 60:00}",
                "monthFirst" => $"Sun March {random.Next(1, 29)} 08:00:{row % 60:00} 2024",
                "week" => $"2024-W{random.Next(10, 50)}-{random.Next(1, 8)}",
                "rowOrError" => row == 1 ? "#DIV/0!" : $"{row}",
                "clock" => $"{random.Next(24)}:{random.Next(60):00}",
                "epoch" => $"{1_700_000_000 + row}",
                "later" => $"{1_700_000_100 + row}",
                "fraction" => $"52.{random.Next(1, 9999)}1",
                "port" => $"{random.Next(1, 60)}",
                "word" => $"word{random.Next(3)}",
                "more" => $"{row + 3}",
                _ => $"{row}",
            };
        })));
        return string.Join('\n', rows.Prepend(header)).TrimStart('\n');
    }
}
