namespace Ueoc.Tests.Database;

/// <summary>Keys and captions for each label, and explanations of what is stored.</summary>
public sealed class LabelTests : DatabaseTest
{
    private const string Captions = "MATCH (c:UeocCommunity {job: 'default'}) RETURN c.caption ORDER BY c.id";

    private string Product => $"Product{Suffix}";

    private string[] Both =>
        ["run", "--job", Job, "--label", Label, "--label", Product, "--key", $"{Label}=name", "--key", $"{Product}=title", "--summary", "-"];

    [Fact]
    public async Task Equal_keys_under_two_labels_are_two_nodes_and_exports_say_which()
    {
        await LoadShopAsync();
        (await Ueoc.RunAsync([.. Both, "-o", Files["m.csv"], "--outliers", Files["o.csv"], "--changes", Files["c.jsonl"]])).Succeeded();
        string[] rows = await File.ReadAllLinesAsync(Files["m.csv"], Token);
        Assert.Equal("node,community,strength,primary,conductance,label", rows[0]);
        Assert.Equal([$"a1,1,1,true,0,{Product}", $"a1,2,1,true,0,{Label}"], rows.Where(row => row.StartsWith("a1,", StringComparison.Ordinal)));
        Assert.Equal(["node,label", $"unsold,{Product}"], await File.ReadAllLinesAsync(Files["o.csv"], Token));
        Assert.Contains(
            $$"""{"node":"a1","community":1,"change":"joined","label":"{{Product}}"}""",
            await File.ReadAllLinesAsync(Files["c.jsonl"], Token));
        Assert.Equal(NoChanges, (await Ueoc.RunAsync(Both)).Changes);

        (await Ueoc.RunAsync("explain", "a1", "--job", Job)).Failed(2, $"{Label}:a1", $"{Product}:a1");
        var explained = (await Ueoc.RunAsync("explain", $"{Product}:a1", "--job", Job, "--json")).Summary;
        Assert.Equal((Product, 1), (explained.Text("label"), Assert.Single(explained.List<Values>("communities")).Number("id")));
        Assert.Contains($"b1,1,1,true,0,{Label}", (await Ueoc.RunAsync("around", $"{Product}:a1", "--job", Job)).Output, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_key_that_is_missing_or_repeated_within_a_label_is_refused()
    {
        await LoadShopAsync();
        (await Ueoc.RunAsync([.. Both[..7], "--key", "name"])).Failed(2, "'name'");
        (await Ueoc.RunAsync([.. Both[..7], "--key", $"{Label}=name"])).Failed(2, "--key");
        (await Ueoc.RunAsync([.. Both, "--key", $"{Product}=sku"])).Failed(2, "several properties");
        await QueryAsync("CREATE (:Product {title: 'a1'})");
        (await Ueoc.RunAsync(Both)).Failed(2, "a1", "title");
        await AssertNoTraceAsync();
    }

    [Fact]
    public async Task A_type_that_only_leaves_the_selection_names_the_labels_that_it_leads_to()
    {
        await LoadShopAsync();
        (await RunAsync()).Failed(2, $"leads only to labels that are not selected: '{Product}'");
        (await Ueoc.RunAsync("run", "--job", Job, "--label", Product, "--type", Type)).Failed(2, $"not selected: '{Label}'");
    }

    [Fact]
    public async Task Captions_come_from_each_labels_property_and_change_only_with_those_members()
    {
        await LoadShopAsync();
        await QueryAsync("MATCH (n:Product) SET n.shown = toUpper(n.title)");
        string[] run = [.. Both, "--caption", $"{Product}=shown", "--caption", $"{Label}=name", "--communities", Files["c.csv"]];
        (await Ueoc.RunAsync(Both)).Succeeded();
        Assert.Equal(["null", "null"], await RowsAsync(Captions));
        Assert.Equal([0, 2, 0, 0, 0, 0], (await Ueoc.RunAsync(run)).Changes);
        Assert.Equal(["A1, Q1, Q2", "P1, P2, P3"], await RowsAsync(Captions));
        Assert.Contains("\n1,\"A1, Q1, Q2\",10,0,", await File.ReadAllTextAsync(Files["c.csv"], Token), StringComparison.Ordinal);

        await QueryAsync("MATCH (p:Product) WHERE p.title IN ['p3', 'p4'] MERGE (n:Character {name: 'new'}) CREATE (n)-[:MEETS]->(p)");
        await QueryAsync("MATCH (p:Product {title: 'q1'}) DETACH DELETE p");
        (await Ueoc.RunAsync(run)).Succeeded();
        Assert.Equal(["A1, Q2, Q3", "P1, P2, P3"], await RowsAsync(Captions));
        (await Ueoc.RunAsync([.. Both, "--caption", "nmae"])).Failed(2, "'nmae'", "--caption");
    }

    [Fact]
    public async Task A_stored_node_is_explained_as_in_the_file_and_found_in_its_partition()
    {
        await LoadAsync(Hierarchy);
        await QueryAsync("MATCH (n:Character) SET n.tenant = 'one'");
        (await RunAsync("--levels", "all", "--partition-by", "tenant")).Succeeded();
        var (stored, file) = (
            await Ueoc.RunAsync("explain", "32", "--job", Job),
            await Ueoc.RunAsync("explain", "32", Files["edges.csv"], "--levels", "all"));
        Assert.Equal(file.Output, stored.Succeeded().Output);

        await QueryAsync("CREATE (:Character {name: '32', tenant: 'two'})");
        (await RunAsync("--levels", "all", "--partition-by", "tenant")).Succeeded();
        (await Ueoc.RunAsync("explain", "32", "--job", Job)).Failed(2, "--partition", "'one', 'two'");
        Assert.Equal("32 is an outlier. It has no edges.\n", (await Ueoc.RunAsync("explain", "32", "--job", Job, "--partition", "two")).Output);
    }

    [Fact]
    public async Task A_load_keeps_two_id_spaces_apart_and_takes_captions_from_a_node_table()
    {
        string films = Files.Write("films.csv", ":ID(Film),title\n1,Heat\n99,Up\n");
        string[] load = ["load", Formats.Reads.Input("two-id-spaces.csv"), "--nodes", films, "--label", Label, "--type", Type];
        Assert.StartsWith("Loaded 17 nodes (17 new) and 33 relationships", (await Ueoc.RunAsync(load)).Output, StringComparison.Ordinal);
        Assert.Equal(
            ["Film:1 Heat", "Film:99 Up"],
            await RowsAsync("MATCH (n:Character) WHERE n.caption IS NOT NULL RETURN n.name, n.caption ORDER BY n.name"));

        await QueryAsync("MATCH (n:Character) SET n.tenant = 7");
        (await RunAsync("--partition-by", "tenant", "-o", Files["out.gexf"])).Succeeded();
        var exported = GraphFile.Read(Files["out.gexf"], null, Token);
        Assert.Equal((33, "Film:1"), (exported.EdgeCount, exported.CaptionOf(exported.IndexOf("7/Film:1"))));
    }

    [Theory]
    [InlineData("out.gexf", "label=\"a1\"")]
    [InlineData("out.graphml", "<data key=\"label\">a1<")]
    [InlineData("out.csv", "node,community,strength,primary,conductance\n")]
    public async Task A_jobs_exports_name_nodes_by_their_keys_though_it_has_captions(string file, string expected)
    {
        await LoadAsync(BowTie);
        await QueryAsync("MATCH (n:Character) SET n.shown = toUpper(n.name)");
        (await RunAsync("--caption", "shown", "-o", Files[file])).Succeeded();
        Assert.Contains(expected, await File.ReadAllTextAsync(Files[file], Token), StringComparison.Ordinal);
    }

    /// <summary>Two groups of six people who each have four products. One product is called as a person of the other group is.</summary>
    private async Task LoadShopAsync()
    {
        await LoadAsync([.. Join(Names("a", 6), Names("p", 4)), .. Join(Names("b", 6), Names("q", 4))]);
        await QueryAsync("""
            MATCH (n:Character) WHERE left(n.name, 1) IN ['p', 'q']
            SET n:Product, n.title = CASE n.name WHEN 'q4' THEN 'a1' ELSE n.name END REMOVE n:Character, n.name
            """);
        await QueryAsync("CREATE (:Product {title: 'unsold'})");
    }
}
