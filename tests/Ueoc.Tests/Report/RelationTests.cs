using PuppeteerSharp;

namespace Ueoc.Tests.Report;

/// <summary>How the page tells what communities are, and how they relate.</summary>
public sealed class RelationTests
{
    private static readonly Edge[] Chain =
    [
        .. Clique(Names("a", 9)), .. Clique(Names("b", 8)), .. Clique(Names("c", 7)),
        new("a1", "b1"), new("a2", "b2"), new("b3", "c3"), .. Join(["broker"], ["a3", "a4", "b4", "c4"]),
    ];

    [Fact]
    public async Task Edges_between_communities_are_drawn_and_the_nearest_and_the_brokers_listed()
    {
        await using var view = await ReportView.OfAsync(Chain);
        Assert.Equal(["broker"], await view.TextsAsync("#outliers a"));
        Assert.Equal(2, (await view.TextsAsync("#map .lines > .edges")).Length);
        Assert.Equal(["2 edges"], await view.TextsAsync("#overlaps .figure"));
        Assert.Equal(["brokerreaches 3"], await view.TextsAsync("#brokers li"));
    }

    [Fact]
    public async Task A_files_report_has_no_Cypher()
    {
        await using var view = await ReportView.OfAsync(BowTie);
        foreach (string address in (string[])["#community=1", "#node=x"])
        {
            await view.VisitAsync(address);
            Assert.True(await view.ValueAsync<bool>("document.getElementById('query').offsetHeight === 0"));
        }
    }

    [Fact]
    public async Task The_table_of_communities_sorts_by_each_figure()
    {
        await using var view = await ReportView.OfAsync(Chain);
        foreach (var (column, ascends) in ((int, bool)[])[(2, true), (2, false), (3, false), (1, false)])
        {
            await view.ClickAsync($"#ranking-order button:nth-child({column})");
            string[] texts = await view.TextsAsync($"#ranking .columns span:nth-child({column})");
            double[] figures = [.. texts.Select(text => double.Parse(text, System.Globalization.CultureInfo.InvariantCulture))];
            Assert.Equal(ascends ? figures.Order() : figures.OrderDescending(), figures);
            Assert.Equal(3, figures.Distinct().Count());
        }
    }

    [Fact]
    public async Task The_figures_follow_the_level_and_a_table_has_all_levels()
    {
        string sample = InRepository("samples/les-miserables.csv");
        await using var view = await ReportView.OfAsync(new Shell(), sample, "--levels", "all");
        string[] levels = await view.TextsAsync("#level-rows td:nth-child(1)"), counts = await view.TextsAsync("#level-rows td:nth-child(2)");
        Assert.True(counts.Distinct().Count() > 1);
        foreach (var (index, level) in levels.Index())
        {
            await view.ClickAsync($"#level-rows tr:nth-child({index + 1}) a");
            await view.SaysAsync("#verdict b", $"at level {level}.");
            await view.SaysAsync("#totals", $"{counts[index]} communit");
            Assert.Equal(counts[index], $"{(await view.TextsAsync("#ranking li")).Length}");
            Assert.All(await view.TextsAsync(".at-level"), mark => Assert.Equal($" at level {level}", mark));
            await view.SaysAsync("#totals", $"{(await view.TextsAsync("#bridges li > a")).Length} bridge");
        }
    }

    [Fact]
    public async Task The_trail_names_the_open_one_of_identical_communities()
    {
        Edge[] edges = [.. Clique(Names("a", 4)), .. Clique(Names("b", 4)), new("a1", "b1")];
        var graph = GraphOf(edges);
        int[] all = [.. Enumerable.Range(0, 8)];
        TreeLevel[] levels =
        [
            new(-1, Cover.Of(graph, [all]).WithIds([159])),
            new(0, Cover.Of(graph, [all]).WithIds([22]), [0]),
            new(1, Cover.Of(graph, [all[..4], all[4..]]), [0, 0]),
        ];
        await using var view = await ReportView.OfAsync(new CoverTree(levels, true));
        await view.VisitAsync("#community=22");
        Assert.StartsWith("#22 ", await view.TextAsync("#trail [aria-current]"), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(800)]
    [InlineData(1300)]
    public async Task The_open_node_and_those_of_a_caption_are_labelled(int width)
    {
        var edges = EdgesOf(Benchmarks.Generators.Planted.Generate(2, 150, 40, 2, seed: 1));
        await using var view = await ReportView.OfAsync(edges.Select(edge => new Edge($"Lannister-{edge.Source}", $"Lannister-{edge.Target}")));
        await view.Page.SetViewportAsync(new ViewPortOptions { Width = width, Height = 900 });
        await view.VisitAsync("#community=1");
        string[] caption = (await view.TextAsync("#chosen-name")).Split(" · ")[1].Split(", ");
        Assert.Empty(caption.Except(await view.TextsAsync("#network .label")));
        await view.VisitAsync($"#node={caption[0]}");
        Assert.Contains(caption[0], await view.TextsAsync("#network .label"));
    }

    [Fact]
    public async Task On_a_phone_a_second_tap_shows_the_panel_and_Back_shows_the_map()
    {
        const string IsAtPanel = "Math.abs(document.getElementById('chosen').getBoundingClientRect().top) < 20";
        await using var view = await ReportView.OfAsync(Chain);
        await view.Page.SetViewportAsync(new ViewPortOptions { Width = 390, Height = 700 });
        await view.VisitAsync("");
        foreach (int dot in (int[])[0, 0, 1])
        {
            await view.ValueAsync<object>("scrollTo(0, 200)");
            await view.ClickAsync($"#map .label[data-dot='{dot}']");
            Assert.True(await view.ValueAsync<bool>(IsAtPanel));
        }

        await view.Page.GoBackAsync();
        Assert.False(await view.ValueAsync<bool>(IsAtPanel));
    }

    [Fact]
    public async Task The_search_puts_nodes_first_folds_any_letter_and_knows_who_was_left_out()
    {
        string[] watch = ["Jon-Snow", "Samwell", "Søren", "Grenn"];
        await using var view = await ReportView.OfAsync([.. Clique(watch), .. Join(["Everybody"], Names("n", 9))], "--max-degree", "5");
        await view.SearchAsync("jon s");
        Assert.Equal("Jon-Snow", await view.TextAsync("#chosen-name"));
        await view.SearchAsync("soren");
        Assert.Equal("Søren", await view.TextAsync("#chosen-name"));
        await view.SearchAsync("everyb");
        await view.SaysAsync("#results", "Everybody has 9 edges, so --max-degree leaves it out.");
    }
}
