using PuppeteerSharp;

namespace Ueoc.Tests.Database;

/// <summary>Jobs with --members, as the people who use their tags meet them.</summary>
public sealed class EvidenceTests : EmptyDatabaseTest
{
    private static readonly string[] Rings =
    [
        "run", "--label", "Account", "--label", "Phone", "--label", "Device", "--label", "Address",
        "--members", "Account", "--max-degree", "Phone=30", "--keep", "significant",
    ];

    [Theory]
    [InlineData("--key=name")]
    [InlineData("--key=Account=name")]
    public async Task A_report_shows_evidence_as_such_and_each_query_returns_what_it_lists(string key)
    {
        (await Ueoc.RunAsync("load", InRepository("samples/accounts.csv"))).Succeeded();
        (await Ueoc.RunAsync([.. Rings, key])).Succeeded();
        await using var view = await ReportView.OfAsync(Ueoc, "--caption", "name");
        await view.Page.SetViewportAsync(new ViewPortOptions { Width = 1300, Height = 900 });
        await view.VisitAsync("#community=1");
        await view.SaysAsync("#verdict", "4 clear communities", "of the 200 nodes that can be members are in none");
        await view.SaysAsync("#facts", "●\u00a0Account", "◆");

        foreach (string option in await view.TextsAsync("#member-label option"))
        {
            await view.Page.SelectAsync("#member-label", option);
            var rows = await Server.QueryAsync(await view.TextAsync("#cypher"));
            Assert.Equal((await view.TextsAsync("#member-list a")).Order(), rows.Select(row => $"{row.Values.First()}").Order());
            if (option.StartsWith('A') && !option.StartsWith("Address", StringComparison.Ordinal)) continue;
            Assert.Equal(await view.TextsAsync("#member-list .figure"), rows.Select(row => $"ties {row["members"]}"));
            Assert.True(await view.ValueAsync<bool>(
                "document.getElementById('member-heading').getBoundingClientRect().bottom "
                + "<= document.getElementById('member-list').getBoundingClientRect().top"));
        }

        string[] evidence = await view.TextsAsync("#member-list a");
        await view.ClickAsync("#member-list a");
        await view.SaysAsync("#why .tie .figure", "as evidence");
        Assert.Equal(1, Assert.Single(await Server.QueryAsync(await view.TextAsync("#cypher"))).Integer("community"));
        await view.Page.GoBackAsync();
        Assert.Equal(evidence, await view.TextsAsync("#member-list a"));
    }

    [Fact]
    public async Task The_first_suggestion_names_segments_by_their_products_and_keeps_the_best_customer()
    {
        await LoadShopAsync();
        await Server.QueryAsync("MATCH ()-[r:VIEWED]->() DELETE r");
        await Server.QueryAsync("""
            MATCH (c:Customer {name: 'c1'}) UNWIND range(1, 70) AS number
            CREATE (c)-[:BOUGHT]->(:Product {name: 'rare' + number, caption: 'Rare thing ' + number})-[:IN_COMMUNITY]->(:__Community__)
            """);
        string[] first = await FirstSuggestionAsync();
        Assert.Equal(
            "run --label Customer --label Product --key name --caption Product=caption --members Customer --dry-run",
            string.Join(' ', first));
        Assert.Contains("Product", (await FirstSuggestionAsync("--members", "Product"))[^4..]);
        (await Ueoc.RunAsync("inspect", "--members", "Custmer")).Failed(2, "'Customer'");

        (await Ueoc.RunAsync(first[..^1])).Succeeded();
        var captions = await Server.QueryAsync("MATCH (c:UeocCommunity) RETURN c.caption AS caption");
        Assert.Contains(captions, row => row.Text("caption")!.Contains("Inner tube", StringComparison.Ordinal));
        Assert.All(captions, row => Assert.DoesNotContain("Customer", row.Text("caption")!, StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_run_says_when_a_member_becomes_a_hub_and_exports_have_the_users_names()
    {
        await LoadAsync(BowTie);
        (await RunAsync("--max-degree", "9")).Succeeded();
        await QueryAsync("MATCH (c:UeocCommunity {id: 1}) SET c.name = 'Chess'");
        (await RunAsync("--max-degree", "9", "--communities", Files["run.csv"])).Succeeded();
        string exported = (await Ueoc.RunAsync("export", "--job", Job, "--communities", "-")).Succeeded().Output;
        Assert.All([exported, await File.ReadAllTextAsync(Files["run.csv"], Token)], table => Assert.Matches(",name\n.*,Chess\n.*,\n", table));

        await LoadAsync([.. Join(["x"], Names("new", 2))]);
        string said = (await RunAsync("--max-degree", "9", "--force")).Succeeded().Error;
        Assert.Matches(@"now leaves out '.*x' \(10 edges\), which had memberships", said);
    }

    [Fact]
    public async Task A_caption_that_can_name_nothing_is_an_error()
    {
        await LoadAsync([.. BowTie, new("loner", "loner")]);
        await QueryAsync("MATCH (n:Character {name: 'loner'}) SET n.title = 'Alone'");
        (await RunAsync("--caption", "title")).Failed(2, "can name no community");
    }

    [Fact]
    public async Task A_renamed_outlier_is_not_taken_for_a_new_node()
    {
        await LoadAsync([.. BowTie, new("loner", "loner")]);
        (await RunAsync()).Succeeded();
        await QueryAsync("MATCH (n:Character {name: 'loner'}) SET n.name = 'hermit'");
        await using var view = await ReportView.OfAsync(Ueoc, "--job", Job);
        Assert.Equal(["hermit"], await view.TextsAsync("#outliers a"));
    }

    private async Task LoadShopAsync() =>
        (await Ueoc.RunAsync("load", InRepository("samples/purchases.csv"), "--nodes", InRepository("samples/shop.csv"))).Succeeded();

    private async Task<string[]> FirstSuggestionAsync(params string[] flags) =>
        [.. (await Ueoc.RunAsync(["inspect", "--json", .. flags])).Summary.List<Values>("commands").First().List<string>("arguments")];
}
