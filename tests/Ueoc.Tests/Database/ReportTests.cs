using Ueoc.Tests.Report;

namespace Ueoc.Tests.Database;

/// <summary>The reports of jobs, in a browser.</summary>
public sealed class ReportTests : DatabaseTest
{
    private const string Hostile = PageTests.Hostile;

    [Fact]
    public async Task A_jobs_report_shows_its_cover_as_text_and_its_Cypher_runs()
    {
        await LoadAsync([.. BowTie, new("loner", "loner")]);
        await Server.QueryAsync(Own("MATCH (n:Character {name: 'x'}) SET n.name = $name"), new() { ["name"] = Hostile });
        (await RunAsync()).Succeeded();
        await QueryAsync("MATCH (c:UeocCommunity {job: 'default', id: 2}) SET c.name = '<b>Chess</b>'");
        await using var view = await ReportView.OfAsync(Ueoc, "--job", Job);

        Assert.Equal($"{Hostile}#1#2", await view.TextAsync("#bridges"));
        Assert.Equal("loner0 edges", await view.TextAsync("#outliers"));
        await view.SaysAsync("#changes-note", "The first run made 10 memberships", "2 born");
        await view.Page.ClickAsync("#overlaps a");
        Assert.Equal("#2 · <b>Chess</b>", await view.TextAsync("#chosen-name"));
        Assert.Contains("<b>Chess</b>", await view.TextsAsync("#map .label"));
        Assert.Equal(SetOf([Hostile, .. Names("b", 4)]), SetOf((await AnswerAsync(view)).Select(row => row.Text("member")!)));

        await view.SearchAsync("ONERROR");
        Assert.Equal([1L, 2L], (await AnswerAsync(view)).Select(row => row.Integer("community")).Order());
        Assert.Empty(await view.TextsAsync("img, main b"));
    }

    [Fact]
    public async Task A_jobs_history_shows_each_runs_loss_and_flow_with_the_captions_of_the_dissolved()
    {
        foreach (var day in (Edge[][])[ChangesTests.Before, ChangesTests.After])
        {
            await QueryAsync("MATCH (:Character)-[r:MEETS]->() DELETE r");
            await LoadAsync(day);
            (await RunAsync("--caption", "name", "--force")).Succeeded();
        }

        Assert.Equal(
            ["4 n", "5 d"],
            await RowsAsync("""
                MATCH (r:UeocRun {job: 'default', number: 2}) UNWIND range(0, size(r.dissolved) - 1) AS i
                RETURN r.dissolved[i] AS id, left(r.dissolvedCaptions[i], 1) ORDER BY id
                """));
        await using (var latest = await ReportView.OfAsync(Ueoc, "--job", Job)) await ChangesTests.AssertFlowAsync(latest);

        (await RunAsync("--caption", "name")).Succeeded();
        await using var view = await ReportView.OfAsync(Ueoc, "--job", Job);
        await view.SaysAsync("#latest", "Run 3", "0% of the memberships were lost");
        Assert.Equal(
            ",37.7,0.0",
            await view.ValueAsync<string>("echarts.getInstanceByDom(loss).getOption().series[0].data.map(bar => bar.value?.toFixed(1)).join()"));

        await view.Page.FocusAsync("#run");
        await view.PressAsync("ArrowDown");
        await view.SaysAsync("#changes-note", "2 dissolved");
    }

    [Fact]
    public async Task A_stored_tree_is_walked_under_its_stored_ids()
    {
        await LoadAsync(Hierarchy);
        (await RunAsync("--levels", "all")).Succeeded();
        await using var view = await ReportView.OfAsync(Ueoc, "--job", Job);
        await view.Page.ClickAsync("#map .label[data-dot='5']");
        await view.SaysAsync("#map-note", "4 communities");
        await view.Page.ClickAsync("#map .label[data-dot='1']");
        Assert.Equal(SetOf(await view.TextsAsync("#member-list a")), SetOf((await AnswerAsync(view)).Select(row => row.Text("member")!)));
        await view.Page.ClickAsync("#member-list a");
        Assert.Equal([-1L, 0L], (await AnswerAsync(view)).Select(row => row.Integer("level")));
    }

    [Fact]
    public async Task Partitions_with_the_same_keys_are_told_apart_and_their_runs_are_one_step()
    {
        await LoadAsync([.. "pq".SelectMany(tenant => BowTie.Select(edge => new Edge($"{tenant}{edge.Source}", $"{tenant}{edge.Target}")))]);
        await QueryAsync("MATCH (n:Character) SET n.tenant = left(n.name, 1), n.name = substring(n.name, 1)");
        (await RunAsync("--partition-by", "tenant")).Succeeded();
        (await RunAsync("--partition-by", "tenant")).Succeeded();
        await using var view = await ReportView.OfAsync(Ueoc, "--job", Job);
        Assert.Equal(4, (await view.AssertReadableAsync("#map")).Circles);
        Assert.Equal(2, (await view.TextsAsync("#run option")).Length);

        await view.VisitAsync("#node=x&partition=q");
        await view.SaysAsync("#facts", "is in 2 communities", "Partition q");
        Assert.Equal(
            await RowsAsync("MATCH (c:UeocCommunity {job: 'default', partition: 'q'}) RETURN c.id ORDER BY c.id"),
            (await AnswerAsync(view)).Select(row => $"{row.Integer("community")}").Order(StringComparer.Ordinal));
    }

    [Fact]
    public async Task A_graph_that_has_changed_since_its_run_still_gets_a_page_that_says_what_is_missing()
    {
        await LoadAsync(BowTie);
        (await RunAsync()).Succeeded();
        await QueryAsync("MATCH (n:Character {name: 'a1'}) REMOVE n.name");
        await QueryAsync($"MATCH (n:Character {{name: 'b1'}}) REMOVE n:Character SET n:Former{Suffix}");
        await using var view = await ReportView.OfAsync(Ueoc, "--job", Job);
        await view.SaysAsync("#caveats", "Left out: 1 membership", "missing from 1 node");
        await view.VisitAsync("#node=x");
        Assert.Equal(2, (await AnswerAsync(view)).Count);
    }

    [Fact]
    public async Task A_job_that_has_not_run_is_named() =>
        (await Ueoc.RunAsync("report", "--job", Job, "-o", Files["report.html"])).Failed(2, Job, "ueoc run");

    private async Task<List<Values>> AnswerAsync(ReportView view) => await Server.QueryAsync(await view.TextAsync("#cypher"));
}
