using static Ueoc.Tests.Support.PropertyGraphs;

namespace Ueoc.Tests.Database;

/// <summary>Graphs with several labels and types, loaded and tagged as they are.</summary>
public sealed class PropertyGraphTests : DatabaseTest
{
    private static readonly string[] Kinds = ["Account", "Phone", "Device"];

    private string Account => $"Account{Suffix}";

    private string[] ByLabels =>
        ["run", "--job", Job, .. Kinds.SelectMany(kind => (string[])["--label", kind + Suffix]), "--key", "name", "--summary", "-"];

    [Theory]
    [InlineData("--no-incremental")]
    [InlineData("")]
    [InlineData("--levels all --partition-by tenant --min-strength 0.4")]
    public async Task Only_members_are_tagged_and_a_change_among_the_others_is_followed(string flags)
    {
        string[] command = [.. ByLabels, "--members", Account, "--max-degree", $"Phone{Suffix}=20", .. Words(flags)];
        Edge[] edges = [.. Rings(), .. Join(Names("Account:s", 25), ["Phone:0"])];
        await LoadTypedAsync(edges);
        var first = await Ueoc.RunAsync(command);

        Assert.Equal([4, 0, 0, 20, 0, 0], first.Changes);
        Assert.Equal((30L, 1L), (first.Summary["outliers"], first.Summary.Map("leftOut")!["nodes"]));
        Assert.Equal(["5 0 20"], await RowsAsync("MATCH (c:UeocCommunity {job: 'default'}) RETURN DISTINCT c.size, c.conductance, c.volume"));
        Assert.Equal(NoChanges, (await Ueoc.RunAsync(command)).Changes);

        await LoadTypedAsync([.. edges, .. Join(Names("Account:s", 3), ["Device:new"])]);
        Assert.Equal([1, 0, 0, 3, 0, 0], (await Ueoc.RunAsync(command)).Changes);
        Assert.Equal(NoChanges, (await Ueoc.RunAsync(command)).Changes);

        var why = (await Ueoc.RunAsync("explain", $"{Account}:r0_1", "--job", Job, "--json")).Summary;
        Assert.Equal((Account, 5L), (why["label"], why.List<Values>("communities").Single()["size"]));
    }

    [Theory]
    [InlineData("")]
    [InlineData("MATCH (a:Character)-[r]->(b:Character) RETURN a AS source, b AS target, type(r) AS type, r.weight AS weight")]
    [InlineData("MATCH (a:Character)-[r]->(b:Character) RETURN r, r.weight AS weight")]
    [InlineData("MATCH p = (:Character)<-[r]-(:Character) RETURN p, r.weight AS weight")]
    public async Task Types_are_weighed_and_light_edges_dropped_in_any_selection(string query)
    {
        await LoadAsync(BowTie);
        await QueryAsync("MATCH (:Character)-[r:MEETS]->() SET r.weight = 2");
        await QueryAsync("""
            MATCH (a:Character), (b:Character) WHERE a.name STARTS WITH 'a' AND b.name STARTS WITH 'b'
            CREATE (a)-[:CALLED {weight: CASE a.name WHEN 'a1' THEN -3 WHEN 'a2' THEN 0.5 ELSE 1 END}]->(b)
            """);
        string[] selection = query.Length == 0 ? ["--label", Label, "--weight", "weight"] : ["--query", Own(query)];
        await using var member = new ClusterMember(Server);
        foreach (var shell in (Shell[])[Ueoc, member.Ueoc])
        {
            Task<Outcome> TryAsync(params string[] flags) =>
                shell.RunAsync(["run", "--job", Job, "--summary", "-", "--dry-run", .. selection, .. flags]);
            (await TryAsync()).Failed(2, "negative", "--min-weight 0");

            var light = (await TryAsync("--min-weight", "0.5", "--type-weight", $"CALLED{Suffix}=0.01")).Summary;
            Assert.Equal([9L, 28L, 2L], light.Values.Take(3));
            Assert.Equal([$"{Type} 20", $"CALLED{Suffix} 8"], light.List<Values>("types").Select(type => $"{type["type"]} {type["edges"]}"));
            Assert.Equal(20L, (await TryAsync("--min-weight", "0", "--type-weight", $"CALLED{Suffix}=0")).Summary["edges"]);
        }
    }

    [Fact]
    public async Task A_wrong_selection_names_the_remedy()
    {
        await LoadAsync(BowTie);
        (await Ueoc.RunAsync("run", "--job", Job)).Failed(2, "ueoc inspect");
        (await Ueoc.RunAsync("run", "--job", Job, "--label", $"Nobody{Suffix}")).Failed(2, "ueoc inspect");
        (await RunAsync("--type", "CALLED=5")).Failed(2, "--type-weight CALLED=5");
        (await RunAsync("--members", "Nobody")).Failed(2, "--members", "'Nobody'");
        (await RunAsync("--min-weight", "1")).Failed(2, "--weight");
        await AssertNoTraceAsync();
    }

    [Fact]
    public async Task A_load_keeps_labels_and_types_and_creates_only_what_is_missing()
    {
        string nodes = Files.Write("nodes.csv", $"id:ID,:LABEL\na,{Account}\nb,{Account};Other\np,Phone{Suffix}\n");
        string edges = Files.Write("edges.csv", $"source,target,how\na,p,HAS{Suffix}\nb,p,HAS{Suffix}\na,p,HAD{Suffix}\n");
        string[] load = ["load", edges, "--nodes", nodes, "--type-column", "how"];
        Assert.Contains("3 nodes (3 new) and 3 relationships (3 new)", (await Ueoc.RunAsync(load)).Succeeded().Output, StringComparison.Ordinal);
        Assert.Contains("3 nodes (0 new) and 3 relationships (0 new)", (await Ueoc.RunAsync(load)).Succeeded().Output, StringComparison.Ordinal);
        Assert.Equal(
            [$"a HAD{Suffix} p", $"a HAS{Suffix} p", $"b HAS{Suffix} p"],
            await RowsAsync($"MATCH (a:{Account})-[r]->(p:Phone{Suffix}) RETURN a.name, type(r) AS type, p.name ORDER BY a.name, type"));

        (await Ueoc.RunAsync("load", edges, "--type", Type)).Failed(2, "'a' has no label", "--label");
        (await Ueoc.RunAsync("load", edges, "--label", Label)).Failed(2, "has no type", "--type");
        (await Ueoc.RunAsync("load", Files.Write("own.csv", "source,target\nUeocJob:1,UeocJob:2\n"), "--type", Type)).Failed(2, "Ueoc's own");
    }

    [Fact]
    public async Task A_report_knows_which_label_a_caption_is_for()
    {
        await QueryAsync($$"""
            UNWIND range(1, 2) AS taste
            CREATE (one:Person {id: 2 * taste}), (other:Person {id: 2 * taste + 1})
            FOREACH (film IN range(1, 48) |
              CREATE (one)-[:MEETS]->(:Product {id: 100 * taste + film, title: 'Good, Bad ' + taste + film})<-[:MEETS]-(other))
            """);
        string[] run = ["run", "--job", Job, "--type", Type, "--key", "id", "--caption", $"Product{Suffix}=title"];
        (await Ueoc.RunAsync(run)).Succeeded();
        await using var view = await ReportView.OfAsync(Ueoc, "--job", Job);

        Assert.Empty(await view.TextsAsync("#caveats li"));
        await view.SaysAsync("#facts", $"96% Product{Suffix}, 4% Person{Suffix}.");
        Assert.All(await view.TextsAsync("#map .label bdi"), name => Assert.StartsWith("Good, Bad ", name, StringComparison.Ordinal));
        Assert.Contains(await view.TextsAsync("#network .label bdi"), name => name.StartsWith("Good", StringComparison.Ordinal));
        Assert.DoesNotContain(await Server.QueryAsync(await view.TextAsync("#cypher")), row => row["member"] is null);

        await view.Page.SelectAsync("#member-label", $"Person{Suffix} (2)");
        string[] people = await view.TextsAsync("#member-list a");
        Assert.Equal(2, people.Length);
        Assert.All(people, name => Assert.Matches($@"^Person{Suffix} \d$", name));
    }

    private static string[] Words(string flags) => flags.Split(' ', StringSplitOptions.RemoveEmptyEntries);

    private async Task LoadTypedAsync(Edge[] edges)
    {
        string OwnName(string name) => name.Replace(":", $"{Suffix}:", StringComparison.Ordinal);
        string file = Files.Write("typed.csv", TypedCsv(edges.Select(edge => new Edge(OwnName(edge.Source), OwnName(edge.Target)))));
        (await Ueoc.RunAsync("load", file)).Succeeded();
        foreach (string kind in Kinds) await QueryAsync($"MATCH (n:{kind}{Suffix}) SET n.tenant = 1");
    }
}
