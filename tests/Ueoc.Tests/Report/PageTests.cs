using PuppeteerSharp;

namespace Ueoc.Tests.Report;

/// <summary>The report's links, keys, layouts and text, in a browser.</summary>
public sealed class PageTests
{
    internal const string Hostile = "</script><img src=x onerror=alert(1)>{a|b} it's \\u0027 <!--data--> &amp; #=%41+";

    [Fact]
    public async Task A_copied_link_opens_the_same_node_in_the_next_days_report()
    {
        string link;
        await using (var today = await ReportView.OfAsync(Trees.TreeOf([.. BowTie, .. Join([Hostile], Names("a", 4))])))
        {
            await today.SearchAsync("onerror");
            await today.Page.EvaluateExpressionAsync("navigator.clipboard.writeText = async text => { window.copied = text; }");
            await today.Page.ClickAsync("#copy-link");
            link = await today.ValueAsync<string>("copied");
        }

        await using var tomorrow = await ReportView.OfAsync(Trees.TreeOf([.. Necklace(5), .. Join([Hostile], Names("g3_", 6))]));
        await tomorrow.VisitAsync(link[link.IndexOf('#', StringComparison.Ordinal)..]);
        Assert.Equal(Hostile, await tomorrow.TextAsync("#chosen-name"));
        await tomorrow.Page.ClickAsync("#why .chip");
        Assert.Contains(Hostile, await tomorrow.TextsAsync("#member-list a"));
        await tomorrow.Page.GoBackAsync();
        Assert.Equal(Hostile, await tomorrow.TextAsync("#chosen-name"));
    }

    [Fact]
    public async Task A_link_to_what_is_not_there_says_so()
    {
        await using var view = await ReportView.OfAsync(BowTie);
        foreach (string fragment in (string[])["#node=nobody", "#community=99", "#community=<img src=x>", "#node=%E0%A4", "#node=x&partition=p"])
        {
            await view.VisitAsync(fragment);
            Assert.Equal("Not in this report", await view.TextAsync("#chosen-name"));
            Assert.Equal(2, (await view.AssertReadableAsync("#map")).Circles);
        }
    }

    [Fact]
    public async Task The_keyboard_alone_goes_down_the_tree_and_up_and_to_a_search_result()
    {
        await using var view = await ReportView.OfAsync(Hierarchy, "--levels", "all");
        for (int stops = 0; await view.ValueAsync<string>("document.activeElement.id") != "map"; stops++)
        {
            Assert.InRange(stops, 0, 10);
            await view.PressAsync("Tab");
        }

        await view.PressAsync("ArrowLeft");
        string first = await view.TextAsync("#map-status");
        await view.PressAsync("ArrowLeft");
        if (await view.TextAsync("#map-status") == first) await view.PressAsync("ArrowRight");
        string reached = await view.TextAsync("#map-status");
        Assert.NotEqual(first, reached);

        await view.PressAsync("Enter");
        Assert.StartsWith(await view.TextAsync("#trail [aria-current]") + ": 32 members", reached, StringComparison.Ordinal);
        await view.PressAsync("Backspace");
        Assert.Equal(["Top"], await view.TextsAsync("#trail a"));

        await view.PressAsync("/", "3", "1", "9", "ArrowDown", "Enter");
        Assert.Equal("319", await view.TextAsync("#chosen-name"));
        Assert.Equal("chosen-name", await view.ValueAsync<string>("document.activeElement.id"));
    }

    [Fact]
    public async Task A_narrow_screen_has_no_sideways_scrolling_even_with_long_names()
    {
        string[] names = Names(new string('W', 300), 7);
        using var files = new Scratch();
        await using var view = await ReportView.OfAsync(
            [.. Hierarchy, .. Clique(names), .. Join([names[0]], Names("", 7))],
            "--levels", "all", "--previous", files.Write("before.txt", "0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15\n"));
        await view.Page.SetViewportAsync(new ViewPortOptions { Width = 340, Height = 700 });
        foreach (string fragment in (string[])["", $"#node={names[0]}", "#community=1"])
        {
            await view.VisitAsync(fragment);
            Assert.Equal(0, await view.ValueAsync<int>("document.documentElement.scrollWidth - document.documentElement.clientWidth"));
            await view.AssertReadableAsync("#map");
            await view.AssertReadableAsync("#network");
        }
    }

    [Theory]
    [InlineData("light", 200, 255)]
    [InlineData("dark", 0, 55)]
    public async Task Text_and_charts_stand_out_from_the_page_in_either_scheme(string scheme, int darkest, int lightest)
    {
        await using var view = await ReportView.OfAsync(BowTie);
        await view.Page.EmulateMediaFeaturesAsync([new MediaFeatureValue { MediaFeature = MediaFeature.PrefersColorScheme, Value = scheme }]);
        int page = await GreenAsync(".map", "backgroundColor");
        Assert.InRange(page, darkest, lightest);
        foreach (var (selector, property) in ((string, string)[])[(".label", "color"), ("#facts", "color"), ("#quality text", "fill")])
            Assert.InRange(Math.Abs(await GreenAsync(selector, property) - page), 120, 255);

        Task<int> GreenAsync(string selector, string property) =>
            view.ValueAsync<int>($"Number(getComputedStyle(document.querySelector('{selector}')).{property}.split(',')[1])");
    }

    [Theory]
    [InlineData(2)]
    [InlineData(150)]
    public async Task A_point_of_the_chart_names_its_community_as_text_and_opens_it(int others)
    {
        await using var view = await ReportView.OfAsync(Trees.TreeOf([.. Necklace(others), .. Clique(Names("<img src=x>", 30))], new()));
        await view.VisitAsync("#community=2");
        double[] point = await view.ValueAsync<double[]>("""
            quality.scrollIntoView();
            echarts.getInstanceByDom(quality).convertToPixel({seriesIndex: 0}, [30, 0])
              .map((pixels, axis) => pixels + quality.getBoundingClientRect()[axis ? 'top' : 'left'] - axis)
            """);
        await view.Page.Mouse.MoveAsync((decimal)point[0], (decimal)point[1]);
        await view.Page.WaitForSelectorAsync(".tip");
        await view.SaysAsync(".tip", "#1 · <img src=x>", "30 members");
        await view.Page.Mouse.ClickAsync((decimal)point[0], (decimal)point[1]);
        await view.SaysAsync("#chosen-name", "#1 · <img src=x>");
        Assert.Empty(await view.TextsAsync("img"));
    }

    [Fact]
    public async Task A_graph_without_communities_says_so_and_still_explains_its_nodes()
    {
        await using var view = await ReportView.OfAsync([new("a", "b")]);
        await view.SaysAsync("#verdict", "No structure");
        await view.SaysAsync("#totals", "2 nodes1 edge0 communities");
        await view.Page.ClickAsync("#outliers a");
        await view.SaysAsync("#facts", "An outlier. The graph has no communities");
    }
}
