using PuppeteerSharp;
using Ueoc.TestServer;

namespace Ueoc.Tests.Database;

/// <summary>Opens reports in headless Chromium.</summary>
public sealed class ReportTests : DatabaseTest
{
    private const string Hostile = "</script><img src=x onerror=alert(1)>{a|b} it's \\u0027 <!--";

    private readonly List<string> _incidents = [];

    [Fact]
    public async Task A_jobs_report_shows_its_cover_and_its_Cypher_runs()
    {
        await LoadAsync([.. BowTie, new("loner", "loner")]);
        await Server.QueryAsync(
            Own("MATCH (n:Character) SET n.title = CASE n.name WHEN 'x' THEN $title ELSE n.name END"),
            new() { ["title"] = Hostile });
        (await RunAsync()).Succeeded();
        await QueryAsync("MATCH (c:UeocCommunity {job: 'default', id: 2}) SET c.name = '<b>Chess</b>'");
        await using var browser = await Chromium.LaunchAsync();
        var page = await OpenAsync(browser, "--job", Job, "--caption", "title");

        Assert.Equal($"{Hostile}#1#2", await TextAsync(page, "#bridges"));
        Assert.Equal("loner0", await TextAsync(page, "#outliers"));
        Assert.StartsWith("2 born", await TextAsync(page, "#changes"), StringComparison.Ordinal);
        await page.ClickAsync("#overlaps button");
        Assert.Equal("#2 · <b>Chess</b>", await TextAsync(page, "#community"));
        Assert.Equal(
            SetOf([Hostile, .. Names("b", 4)]),
            SetOf((await Server.QueryAsync(await TextAsync(page, "#cypher"))).Select(row => row.Text("member")!)));

        await page.TypeAsync("#search", "ONERROR\n");
        Assert.Equal([1L, 2L], (await Server.QueryAsync(await TextAsync(page, "#cypher"))).Select(row => row.Integer("community")).Order());
        await page.EvaluateExpressionAsync(
            "echarts.getInstanceByDom(document.getElementById('members')).dispatchAction({type: 'showTip', seriesIndex: 0, dataIndex: 0})");
        await page.WaitForSelectorAsync(".tip");
        Assert.Null(await page.QuerySelectorAsync("img, #community b"));
        Assert.Empty(_incidents);
    }

    [Fact]
    public async Task A_files_report_draws_shared_members_in_stripes_and_says_what_it_left_out()
    {
        await using var browser = await Chromium.LaunchAsync();
        var page = await OpenAsync(browser, Files.Write("edges.csv", Csv([.. BowTie, .. Necklace(100), .. Join(["hub"], Names("leaf", 300))])));
        Assert.Contains("all but 100", await TextAsync(page, "#left-out"), StringComparison.Ordinal);
        Assert.Contains("50 of 103", await TextAsync(page, "#map-note"), StringComparison.Ordinal);

        await page.TypeAsync("#search", "a1\n");
        const string Stripes =
            "echarts.getInstanceByDom(document.getElementById('members')).getOption().series[0].data.map(dot => "
                + "dot.itemStyle.color.colorStops?.length ?? 0).sort().join()";
        Assert.Equal("0,0,0,0,4", await page.EvaluateExpressionAsync<string>(Stripes));
        Assert.Empty(_incidents);
    }

    [Fact]
    public async Task A_graph_without_communities_still_gets_a_page()
    {
        await using var browser = await Chromium.LaunchAsync();
        Assert.Contains(
            "no communities",
            await TextAsync(await OpenAsync(browser, Files.Write("edges.csv", "source,target\na,b\n")), "#map-note"),
            StringComparison.Ordinal);
        Assert.Empty(_incidents);
    }

    [Fact]
    public async Task A_job_that_has_not_run_is_named() =>
        (await Ueoc.RunAsync("report", "--job", Job, "-o", Files["report.html"])).Failed(2, Job, "ueoc run");

    private static Task<string> TextAsync(IPage page, string selector) =>
        page.EvaluateFunctionAsync<string>("selector => document.querySelector(selector).textContent", selector);

    private async Task<IPage> OpenAsync(IBrowser browser, params string[] arguments)
    {
        (await Ueoc.RunAsync(["report", "-o", Files["report.html"], .. arguments])).Succeeded();
        var page = await browser.NewPageAsync();
        page.PageError += (_, error) => _incidents.Add(error.Message);
        page.Console += (_, line) => _incidents.Add(line.Message.Text);
        page.Request += (_, sent) => _incidents.AddRange(sent.Request.Url is ['h', ..] ? [sent.Request.Url] : []);
        await page.GoToAsync(new Uri(Files["report.html"]).AbsoluteUri);
        await page.WaitForSelectorAsync("body[data-ready]");
        return page;
    }
}
