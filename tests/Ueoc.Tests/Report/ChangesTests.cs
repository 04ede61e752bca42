namespace Ueoc.Tests.Report;

/// <summary>What a report says has changed between two covers of files.</summary>
public sealed class ChangesTests : IDisposable
{
    private readonly Scratch _files = new();

    /// <summary>Communities 1 to 5: s will split, m and n will merge, d will fall apart and k will stay.</summary>
    internal static Edge[] Before =>
        [.. Clique(Names("s", 20)), .. Clique(Names("m", 12)), .. Clique(Names("k", 8)), .. Clique(Names("n", 7)), .. Clique(Names("d", 6))];

    internal static Edge[] After =>
    [
        .. Clique(Names("s", 13)), .. Clique(Names("s", 7, first: 14)), .. Clique([.. Names("m", 12), .. Names("n", 7)]), .. Clique(Names("k", 8)),
        .. Names("d", 6).Select(name => new Edge(name, name)), .. Clique(Names("new", 5)),
    ];

    public void Dispose() => _files.Dispose();

    [Fact]
    public async Task A_previous_cover_is_followed_and_the_flow_opens_each_community()
    {
        await using var view = await ReportView.OfAsync(After, "--previous", await CoverAsync(Before));

        // Of 53 memberships, s loses 7, and n and d all of theirs.
        await view.SaysAsync("#latest", "37.7% of the memberships were lost");
        await AssertFlowAsync(view);
    }

    [Fact]
    public async Task Two_unrelated_covers_are_matched_by_members_and_todays_keeps_its_ids()
    {
        await using var view = await ReportView.OfAsync(After, "--cover", await CoverAsync(After), "--previous", await CoverAsync(Before));
        await view.SaysAsync("#changes-note", "37.7%", "2 born (1 from another), 2 dissolved (1 into another)");
        Assert.Equal(
            ["born", "dissolved", "gave rise to #4", "merged into #1", "split from #2", "took in former #4"],
            (await view.TextsAsync("#flow-news li")).Order(StringComparer.Ordinal));
        await view.Page.ClickAsync("#flow-names a[title^='former #4']");
        await view.SaysAsync("#chosen-name", "former #4 · n");
    }

    [Fact]
    public async Task A_community_that_takes_over_from_another_under_a_new_id_is_one_event()
    {
        // Of twelve members each, the two share seven. That is most of both, and too few to keep the id, since the others
        // come from another community.
        Edge[] before = [.. Clique([.. Names("t", 7), .. Names("old", 5)]), .. Clique([.. Names("k", 6), .. Names("mover", 5)])];
        Edge[] after = [.. Clique([.. Names("t", 7), .. Names("mover", 5)]), .. Clique(Names("k", 6))];
        await using var view = await ReportView.OfAsync(after, "--previous", await CoverAsync(before));
        Assert.Equal(["shrank", "taken over by #3", "took over from #1"], (await view.TextsAsync("#flow-news li")).Order(StringComparer.Ordinal));
        foreach (var (id, words) in ((int, string)[])[(3, "took over from#1"), (1, "taken over by#3")])
        {
            await view.VisitAsync($"#community={id}");
            Assert.Contains(words, Assert.Single(await view.TextsAsync("#story li")), StringComparison.Ordinal);
        }
    }

    [Fact]
    public async Task An_unchanged_graph_has_lost_nothing()
    {
        await using var view = await ReportView.OfAsync(Before, "--previous", await CoverAsync(Before));
        await view.SaysAsync("#changes-note", "0% of the memberships were lost; 0 added, 0 removed");
        await view.SaysAsync("#flow-more", "No community came, went or changed size.");
    }

    [Theory]
    [InlineData("applies only to a file", "--previous", "cover.csv")]
    [InlineData("needs --previous", "edges.csv", "--steadiness", "1")]
    [InlineData("standard input", "-", "--previous", "-")]
    [InlineData("nowhere.csv", "-", "--previous", "nowhere.csv")]
    public async Task A_wrong_use_is_named(string words, params string[] arguments) =>
        (await new Shell { Input = Csv(BowTie) }.RunAsync(["report", "-o", _files["report.html"], .. arguments])).Failed(2, words);

    /// <summary>The change from <see cref="Before"/> to <see cref="After"/>, with ids that were kept.</summary>
    internal static async Task AssertFlowAsync(ReportView view)
    {
        await view.SaysAsync("#changes-note", "19 added, 20 removed", "2 born (1 from another), 2 dissolved (1 into another), 1 grew, 1 shrank");
        foreach (var (mark, name, story) in ((string, string, string)[])
        [
            ("born", "#7 · new", "born"), ("split", "#6 · s", "split from#1"),
            ("merged", "#4 · n", "merged into#2"), ("dissolved", "#5 · d", "dissolved"),
        ])
        {
            await view.Page.ClickAsync($"#flow-picture .{mark}");
            await view.SaysAsync("#chosen-name", name);
            await view.SaysAsync("#story", story);
        }

        await view.SaysAsync("#facts", "no more");
    }

    private async Task<string> CoverAsync(Edge[] edges) =>
        _files.Write($"{edges.Length}.csv", (await new Shell { Input = Csv(edges) }.RunAsync("detect", "-")).Succeeded().Output);
}
