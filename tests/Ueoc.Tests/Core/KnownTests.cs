namespace Ueoc.Tests.Core;

/// <summary>Members whose group is known.</summary>
public sealed class KnownTests
{
    [Fact]
    public void With_their_count_the_groups_classify_every_node_that_is_connected_to_a_known_one()
    {
        var graph = GraphOf([.. Necklace(2, size: 8), .. Clique("x", "y", "z"), .. Clique("u", "v", "w")]);
        var cover = Detect(graph.WithKnownGroups([("g0_5", "a"), ("x", "a"), ("g1_5", "b")]), new() { Count = (2, 2), Keep = Keep.All });
        Assert.Equal(SetOf([.. Names("g0_", 8), "x", "y", "z"]), MembersOf(cover, "a"));
        Assert.Equal(SetOf(Names("g1_", 8)), MembersOf(cover, "b"));
    }

    [Fact]
    public void Without_a_count_a_group_takes_what_belongs_with_it_and_a_mistake_brings_nobody_along()
    {
        var graph = GraphOf(Necklace(8)).WithKnownGroups([("g0_4", "a"), ("g0_5", "a"), ("g1_4", "a"), ("g1_5", "a"), ("g5_5", "a")]);
        var tree = Scenario.Detect(graph, new());
        Assert.Equal(SetOf([.. Names("g0_", 6), .. Names("g1_", 6), "g5_5"]), MembersOf(tree.Main.Cover, "a"));
        Assert.Equal(7, tree.Main.Parents.Count);
        Assert.Equal(["g5_5 in a"], TreeSummary.Of(tree, new()).Doubted);
    }

    [Fact]
    public void Two_groups_in_one_community_divide_it()
    {
        var graph = GraphOf(Hierarchy).WithKnownGroups([("3", "a"), ("11", "a"), ("19", "b"), ("27", "b")]);
        var cover = Detect(graph, new() { Count = (11, 11) });
        Assert.Equal(11, cover.Sets.Count);
        Assert.Equal(SetOf(Names("", 16, first: 0)), MembersOf(cover, "a"));
        Assert.Equal(SetOf(Names("", 16, first: 16)), MembersOf(cover, "b"));
    }

    [Theory]
    [InlineData(Keep.Significant)]
    [InlineData(Keep.Distinct)]
    [InlineData(Keep.All)]
    public void Three_known_accounts_give_a_ring_that_is_too_faint_to_be_found_by_itself(Keep keep)
    {
        var random = new Random(1);
        string[] ring = Names("n", 6);
        var noise = Enumerable.Range(0, 12_000).Select(_ => new Edge($"n{random.Next(2000)}", $"n{random.Next(2000)}"));
        var graph = GraphOf([.. noise, .. Clique(ring).Except([new("n1", "n2"), new("n3", "n4"), new("n5", "n6")])]);
        var options = new DetectionOptions { Keep = keep };
        Assert.DoesNotContain(SetOf(ring), Sets(Detect(graph, options)));

        // By chance, a few other accounts have two edges into the ring.
        string[] found = MembersOf(Detect(graph.WithKnownGroups(ring[..3].Select(name => (name, "ring"))), options), "ring").Split(' ');
        Assert.Empty(ring.Except(found));
        Assert.InRange(found.Length, 6, 8);
    }

    [Theory]
    [InlineData("node,group\na1,left\nb1,right\n")]
    [InlineData("a1,left\nb1,right\n")]
    [InlineData("\uFEFFCustomer;Segment\r\na1; left \r\na2;\r\nb1;right\r\n")]
    [InlineData("\"\",\"who\",\"kind\"\n\"1\",\"a1\",\"left\"\n\"2\",\"b1\",\"right\"\n")]
    [InlineData("group\tnote\tnode\nleft\t\ta1\nright\tnew\tb1\nright\t\tnobody\n")]
    [InlineData("{\"node\": \"a1\", \"group\": \"left\"}\n{\"node\": \"a2\", \"group\": null}\n{\"node\": \"b1\", \"group\": \"right\"}\n")]
    public async Task The_table_is_read_as_people_save_it(string table)
    {
        using var files = new Scratch();
        var outcome = await DetectAsync(files, table, "--communities", files["communities.csv"]);
        string[] lines = outcome.Succeeded().Output.Split('\n');
        Assert.Equal("node,community,strength,primary,conductance,group", lines[0]);
        Assert.Equal(["a4,1,1,true,0.25,left", "b4,2,1,true,0.25,right"], lines.Where(line => line is [_, '4', ..]));
        Assert.EndsWith(",left", (await File.ReadAllLinesAsync(files["communities.csv"], Token))[1], StringComparison.Ordinal);
        bool namesStranger = table.Contains("nobody", StringComparison.Ordinal);
        Assert.Equal(namesStranger, outcome.Error.Contains("1 known member not in the graph", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("node,group\nA1,left\n", "None of the known members")]
    [InlineData("node,group\n", "gives no node a group")]
    [InlineData("node,group\na1,NA\n", "may be a name or a missing value")]
    [InlineData("node,group\na1,left,right\n", "line 2")]
    [InlineData("who,kind,age\na1,left,3\n", "needs the columns node and group")]
    [InlineData("node,group\na1,left\nb1,right\nx,middle\n", "--count allows at most 2")]
    public async Task What_cannot_be_read_or_cannot_hold_is_refused(string table, string words)
    {
        using var files = new Scratch();
        (await DetectAsync(files, table, "--count", "2")).Failed(2, words);
    }

    [Fact]
    public async Task Groups_that_differ_only_in_case_get_a_notice()
    {
        using var files = new Scratch();
        string said = (await DetectAsync(files, "node,group\na1,left\nb1,Left\n")).Succeeded().Error;
        Assert.Contains("'Left', 'left' differ only in case", said, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_state_remembers_corrections_until_a_row_frees_them()
    {
        using var files = new Scratch();
        string[] command = ["detect", files.Write("edges.csv", Csv(Necklace(3))), "--state", files["state.json"]];
        async Task<string[]> RowsAfterAsync(string? corrections)
        {
            string[] more = corrections is null ? [] : ["--corrections", files.Write("corrections.csv", corrections)];
            string output = (await new Shell().RunAsync([.. command, .. more])).Succeeded().Output;
            return [.. output.Split('\n').Where(line => line.StartsWith("g0_5,", StringComparison.Ordinal)).Select(line => line[..13] + line[^5..])];
        }

        string[] first = await RowsAfterAsync(null);
        string[] moved = await RowsAfterAsync("node,community,correction\ng0_5,1,exclude\ng0_5,3,Pin\n");
        Assert.Equal(["g0_5,3,0,true,true"], moved);
        Assert.Equal(moved, await RowsAfterAsync(null));
        Assert.Equal(first, await RowsAfterAsync("g0_5,1,free\ng0_5,3,free\n"));
        (await new Shell().RunAsync([.. command, "--corrections", files.Write("bad.csv", "node,community\ng0_5,9\n")])).Failed(2, "community '9'");
    }

    [Fact]
    public async Task A_cover_carries_its_pins_on()
    {
        using var files = new Scratch();
        string edges = files.Write("edges.csv", Csv(BowTie));
        string cover = files.Write("cover.csv", "node,community,pinned\na1,4,\na2,4,\na3,4,\nb1,4,TRUE\nb2,7,\nb3,7,\nb4,7,\n");
        (await new Shell().RunAsync("detect", edges, "--previous", cover, "-o", cover)).Succeeded();
        string explained = (await new Shell().RunAsync("explain", "b1", edges, "--cover", cover)).Succeeded().Output;
        Assert.Matches("Community 4 .*, 6 members, primary, pinned", explained);
    }

    private static Task<Outcome> DetectAsync(Scratch files, string table, params string[] more) =>
        new Shell { Input = Csv(BowTie) }.RunAsync(["detect", "-", "--known", files.Write("known.csv", table), .. more]);

    private static string MembersOf(Cover cover, string group) =>
        SetOf(cover.Sets.Where((_, place) => cover.GroupOf(place) == group).Single().Select(cover.Graph.NameOf));
}
