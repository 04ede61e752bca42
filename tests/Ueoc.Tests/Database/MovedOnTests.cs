using Ueoc.Tests.Report;

namespace Ueoc.Tests.Database;

/// <summary>What the report and explain say once the graph has changed, with no new run.</summary>
public sealed class MovedOnTests : DatabaseTest
{
    private const string Notice = "The graph has changed since the last run";

    // x has six edges into community 1 and four into 2. Community 3 is t1 to t3.
    private static readonly Edge[] Story =
        [.. Clique([.. Names("a", 6), "x"]), .. Clique([.. Names("b", 4), "x"]), .. Clique(Names("t", 3)), new("p", "q")];

    [Fact]
    public async Task An_unchanged_graph_brings_no_notice()
    {
        await TagAsync();
        await using var view = await ReportView.OfAsync(Ueoc, "--job", Job);
        Assert.Empty(await view.TextsAsync("#caveats li"));
        Assert.Equal("", (await ExplainAsync("x")).Error);
    }

    [Fact]
    public async Task Heavier_edges_leave_the_stored_strengths_and_the_primary_community()
    {
        await TagAsync();
        await QueryAsync("MATCH (:Character {name: 'x'})-[r:MEETS]-(b) WHERE b.name STARTS WITH 'b' SET r.weight = 6");

        var explained = await ExplainAsync("x", "--json");
        var ties = explained.Summary.List<Values>("communities")
            .Select(tie => $"{tie["id"]} {tie["primary"]} {tie["strength"]} {tie["strengthToday"]}");
        Assert.Equal(["1 True 0.6 0.2", "2 False 0.4 0.8"], ties);
        Assert.Contains(Notice, explained.Error, StringComparison.Ordinal);

        await using var view = await ReportView.OfAsync(Ueoc, "--job", Job);
        Assert.Contains(Notice, Assert.Single(await view.TextsAsync("#caveats li")), StringComparison.Ordinal);
        await view.VisitAsync("#node=x");
        await view.SaysAsync("#why li:nth-child(1)", "#1", "primary", "Strength 0.60, as stored", "20% by weight");
        await view.SaysAsync("#why li:nth-child(2)", "#2", "Strength 0.40, as stored", "80% by weight");
        await view.VisitAsync("#community=2");
        Assert.Contains("x40%", await view.TextsAsync("#member-list li"));

        string graph = (await Ueoc.RunAsync("export", "--job", Job, "--format", "graphml")).Succeeded().Output;
        Assert.Matches(">x</data>\\s*<data key=\"community\">1<.*\\s*.*\\s*<data key=\"strength\">0.6<", graph);
    }

    [Fact]
    public async Task New_nodes_are_told_from_outliers_and_the_totals_are_the_runs()
    {
        await TagAsync();
        await LoadAsync([.. Clique(Names("n", 30)), new("n1", "a1"), new("n1", "p")]);
        Assert.Contains("Added since the last run", (await ExplainAsync("n2")).Output, StringComparison.Ordinal);
        Assert.Contains("p is an outlier", (await ExplainAsync("p")).Output, StringComparison.Ordinal);

        await using var view = await ReportView.OfAsync(Ueoc, "--job", Job);
        Assert.Equal(["p", "q"], await view.TextsAsync("#outliers a"));
        Assert.Equal(30, (await view.TextsAsync("#added a")).Length);
        await view.SaysAsync("#totals", "16 nodes", "2 outliers");
        await view.VisitAsync("#node=n2");
        await view.SaysAsync("#facts", "Added since the last run");

        await QueryAsync("MATCH (j:UeocJob {name: 'default'}) REMOVE j.outlierDigests");
        Assert.Contains("may have been added", (await ExplainAsync("n2")).Output, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_community_whose_members_are_deleted_is_still_shown()
    {
        await TagAsync();
        await QueryAsync("MATCH (n:Character) WHERE n.name IN ['t1', 't2', 't3', 'a6'] DETACH DELETE n");
        await using var view = await ReportView.OfAsync(Ueoc, "--job", Job);
        await view.SaysAsync("#totals", "3 communities");
        await view.SaysAsync("#facts", "7 members", "1 of them is gone");
        await view.VisitAsync("#community=3");
        Assert.Equal("#3 · t1, t2, t3", await view.TextAsync("#chosen-name"));
        await view.SaysAsync("#facts", "3 members", "All its members are gone");
    }

    [Fact]
    public async Task A_renamed_member_leaves_the_stored_caption_and_one_without_edges_keeps_its_communities()
    {
        await TagAsync();
        await QueryAsync("MATCH (n:Character {name: 't1'}) SET n.name = 'zed'");
        var renamed = await ExplainAsync("zed");
        Assert.Contains("\"t1, t2, t3\"", renamed.Output, StringComparison.Ordinal);
        Assert.Contains(Notice, renamed.Error, StringComparison.Ordinal);

        await QueryAsync("MATCH (:Character {name: 'x'})-[r:MEETS]-() DELETE r");
        string text = (await ExplainAsync("x")).Output;
        Assert.StartsWith("The last run put x in 2 communities. Today it has 0 edges.", text, StringComparison.Ordinal);
        Assert.Contains("Strength 0.40, as stored. Today it has no edges there.", text, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("MATCH (n:Character {name: 'a1'}) SET n.name = 'a2'", "keys cannot be used")]
    [InlineData("MATCH (:Character)-[r:MEETS]->() DELETE r", "has no edges")]
    [InlineData("MATCH (n:Character) DETACH DELETE n", "has no edges")]
    public async Task What_stops_the_next_run_is_said_on_the_page(string change, string words)
    {
        await TagAsync();
        await QueryAsync(change);
        Assert.NotEqual(0, (await RunAsync("--weight", "weight")).Code);
        await using var view = await ReportView.OfAsync(Ueoc, "--job", Job);
        await view.SaysAsync("#caveats", "The last run failed", Notice, words);
        Assert.Equal(3, (await view.AssertReadableAsync("#map")).Circles);
    }

    [Fact]
    public async Task A_new_partition_is_a_change()
    {
        await LoadTenantsAsync(["one", "two"]);
        await QueryAsync("MATCH (n:Character {tenant: 'two'}) SET n.later = n.tenant REMOVE n.tenant");
        (await RunAsync("--partition-by", "tenant")).Succeeded();
        await QueryAsync("MATCH (n:Character {later: 'two'}) SET n.tenant = n.later");
        await using var view = await ReportView.OfAsync(Ueoc, "--job", Job);
        await view.SaysAsync("#caveats", Notice);
        Assert.Equal(9, (await view.TextsAsync("#added a")).Length);
    }

    [Fact]
    public async Task The_history_counts_as_status_does_and_only_the_chosen_runs_ends_stand_out()
    {
        foreach (var day in (Edge[][])[[.. ChangesTests.Before, .. Clique(Names("z", 4))], ChangesTests.Before, ChangesTests.After, ChangesTests.After[..^10]])
        {
            await QueryAsync("MATCH (:Character)-[r:MEETS]->() DELETE r");
            await LoadAsync(day);
            (await RunAsync("--history", "2")).Succeeded();
        }

        string status = (await Ueoc.RunAsync("status", "--job", Job)).Output;
        Assert.Equal(
            ["2", "2"],
            status.Split('\n').Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries)).Single(row => row is [_, "3", ..])[7..9]);
        await using var view = await ReportView.OfAsync(Ueoc, "--job", Job);
        Assert.Equal(["dissolved"], (await view.TextsAsync("#flow-news li")).Where(news => news != ""));
        Assert.Single(await view.TextsAsync("#flow-picture :is(.born, .split, .merged, .dissolved):not(.earlier)"));
        await view.Page.EvaluateExpressionAsync("run.selectedIndex = 1; run.dispatchEvent(new Event('change'))");
        await view.SaysAsync("#changes-note", "2 born", "2 dissolved");

        await view.VisitAsync("#community=6");
        await view.SaysAsync("#facts", "no more", "before the runs that are on record");
        await view.VisitAsync("#community=99");
        await view.SaysAsync("#facts", "Try the search");
    }

    private async Task TagAsync()
    {
        await LoadAsync(Story);
        await QueryAsync("MATCH (:Character)-[r:MEETS]->() SET r.weight = 1");
        (await RunAsync("--weight", "weight", "--caption", "name")).Succeeded();
    }

    private async Task<Outcome> ExplainAsync(string node, params string[] flags) =>
        (await Ueoc.RunAsync(["explain", node, "--job", Job, .. flags])).Succeeded();
}
