namespace Ueoc.Tests.Database;

/// <summary>A run that looks like a mistake is refused before it writes.</summary>
public sealed class GuardTests : DatabaseTest
{
    private string Product => $"Product{Suffix}";

    [Fact]
    public async Task A_run_that_would_remove_most_memberships_needs_force()
    {
        await LoadAsync(Necklace(10));
        (await RunAsync()).Succeeded();
        await QueryAsync("MATCH (a:Character)-[r:MEETS]->() WHERE a.name >= 'g2' DELETE r");

        await AssertRefusedAsync(Run, "of the 60 memberships", "import upstream", "give --force");
        Assert.Contains("would be refused", (await RunAsync("--dry-run")).Succeeded().Error, StringComparison.Ordinal);
        (await RunAsync("--force")).Succeeded();
        Assert.Equal(2, (await StoredSetsAsync()).Count);
    }

    [Fact]
    public async Task Half_of_the_relationships_are_refused_though_every_membership_would_last()
    {
        Edge[] edges = Necklace(8, 12);
        await LoadAsync(edges);
        (await RunAsync()).Succeeded();
        await QueryAsync("MATCH (:Character)-[r:MEETS]->() DELETE r");
        await LoadAsync([.. edges.Where((_, index) => index % 2 == 0)]);
        await AssertRefusedAsync(Run, $"only {edges.Length / 2} edges where the last run saw {edges.Length}");

        await LoadAsync(edges);
        Assert.Equal(NoChanges, (await RunAsync()).Changes);
    }

    [Fact]
    public async Task A_rule_may_drop_many_edges()
    {
        Edge[] edges = Necklace(8);
        await LoadAsync([.. edges, .. Join(Names("hub", 3), [.. edges.Select(edge => edge.Source).Distinct()])]);
        long before = (await RunAsync()).Summary.Integer("edges");
        Assert.InRange((await RunAsync("--max-degree", "20")).Summary.Integer("edges"), 1, before * 0.6);
    }

    [Fact]
    public async Task All_levels_of_a_tree_count()
    {
        await LoadAsync(Trees.Nested(2));
        long memberships = (await RunAsync("--levels", "all", "--leaf-size", "5")).Summary.Integer("memberships");
        await AssertRefusedAsync(Run, $"of the {memberships} memberships", "has not shrunk");
    }

    [Fact]
    public async Task A_selection_that_drops_a_label_or_a_type_shows_the_difference()
    {
        await LoadAsync(Necklace(10));
        await QueryAsync("MATCH (n:Character) WHERE n.name STARTS WITH 'g0_' REMOVE n:Character SET n:Product");
        await QueryAsync("MATCH (a:Character {name: 'g1_5'}), (b:Character {name: 'g2_5'}) CREATE (a)-[:CALLED]->(b)");
        string[] untyped = ["run", "--job", Job, "--key", "name", "--label", Label, "--label", Product];
        (await Ueoc.RunAsync(untyped)).Succeeded();

        await AssertRefusedAsync(untyped[..^2], $"leaves out the label '{Product}'. To keep both results, give this run another --job. If");
        await AssertRefusedAsync([.. untyped[..^1], "Prodcut"], $"the label '{Product}' (it adds 'Prodcut')");
        await AssertRefusedAsync([.. untyped, "--type", Type], "only some of the labels or types");
        (await Ueoc.RunAsync([.. untyped, "--type", Type, "--type", $"CALLED{Suffix}"])).Succeeded();
        await AssertRefusedAsync([.. untyped, "--type", Type], $"the type 'CALLED{Suffix}'");
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Summaries_do_not_pass_to_other_nodes_that_have_the_same_keys(bool byQuery)
    {
        await LoadAsync(Necklace(4));
        (await Ueoc.RunAsync("load", Files["edges.csv"], "--label", Product, "--type", Type)).Succeeded();
        (await Ueoc.RunAsync(RunOn(Label))).Succeeded();
        await QueryAsync("MATCH (c:UeocCommunity {job: 'default'}) SET c.summary = 'People'");

        await AssertRefusedAsync(RunOn(Product), byQuery ? "would remove 24 of the 24" : "leaves out the label");
        (await Ueoc.RunAsync([.. RunOn(Product), "--force"])).Succeeded();
        Assert.Equal(0, await CountAsync("MATCH (c:UeocCommunity {job: 'default'}) RETURN count(c.summary)"));
        Assert.Equal(["4 0"], await RowsAsync("MATCH (c:UeocRetired {job: 'default'}) RETURN count(c.summary), count(c.successor)"));

        string[] RunOn(string label) =>
            ["run", "--job", Job, "--key", "name", byQuery ? "--query" : "--label", byQuery ? $"MATCH (:{label})-[r:{Type}]->() RETURN r" : label];
    }

    [Fact]
    public async Task A_forced_run_that_was_killed_is_completed_without_force()
    {
        await LoadAsync(Necklace(10));
        await QueryAsync("MATCH (n:Character) WHERE n.name >= 'g3' REMOVE n:Character SET n:Product");
        (await RunAsync("--label", Product)).Succeeded();
        await RunAndKillAsync(commits: 1, "--force", "--batch-size", "10");
        Assert.Equal(3, (await RunAsync()).Summary.Integer("communities"));
    }

    [Fact]
    public async Task A_worker_is_advised_one_forced_run()
    {
        await LoadAsync(Necklace(4));
        (await RunAsync("--label", Product)).Succeeded();
        string config = Files.Write(
            "ueoc.json",
            $$"""{ "jobs": { "{{Job}}": { "schedule": "@daily", "runOnStart": true, "labels": "{{Label}}" } } }""");
        using var worker = Ueoc.Spawn("worker", "--config", config, "--log-format", "text");
        await worker.SaysAsync("leaves out the label");
        await worker.SaysAsync($"make one run with: ueoc run --config FILE --job '{Job}' --force");
        Assert.Equal(1, await CountAsync("MATCH (j:UeocJob {name: 'default'}) RETURN j.runs"));
    }

    private async Task AssertRefusedAsync(string[] command, params string[] words)
    {
        var before = await SnapshotAsync();
        (await Ueoc.RunAsync(command)).Failed(1, ["changed nothing", .. words]);
        Assert.Equal(before, await SnapshotAsync());
    }
}
