using Ueoc.Benchmarks.Generators;

namespace Ueoc.Tests.Database;

/// <summary>Incremental runs, the tolerance, and what pipelines are told.</summary>
[Collection(Lanes.Kills)]
public sealed class SteadinessTests : DatabaseTest
{
    private static readonly Edge[] Loose = [.. EdgesOf(new Lfr(300, 0.45, 10, 0.1, 1).Generate())];

    [Theory]
    [InlineData("0")]
    [InlineData("1")]
    [InlineData("-1")]
    public async Task An_unchanged_component_is_not_written_to_whichever_run_came_before(string level)
    {
        string[] steady = ["--level", level];
        await LoadAsync(Loose);
        (await RunAsync([.. steady, "--no-incremental"])).Succeeded();
        Assert.Equal(NoChanges, (await RunAsync([.. steady, "--steadiness", "0"])).Changes);
        await DisturbAsync();
        (await RunAsync(steady)).Succeeded();
        Assert.Equal(NoChanges, (await RunAsync(steady)).Changes);

        var sets = await StoredSetsAsync();
        await LoadAsync(Clique("t1", "t2", "t3"));
        (await RunAsync([.. steady, "--steadiness", "0"])).Succeeded();
        Assert.Equal([.. sets, "t1 t2 t3"], await StoredSetsAsync());
    }

    [Fact]
    public async Task The_database_follows_as_the_file_does_and_lists_the_same_changes_in_a_dry_run()
    {
        await LoadAsync(Loose);
        (await RunAsync("-o", Files["before.csv"])).Succeeded();
        string graph = Files.Write("today.csv", Csv(await DisturbAsync()));
        var followed = await Ueoc.RunAsync("detect", graph, "--previous", Files["before.csv"], "-o", Files["a.csv"], "--changes", "-");

        (await RunAsync("--dry-run", "--changes", Files["dry.csv"])).Succeeded();
        var run = await RunAsync("--changes", Files["real.csv"], "-o", Files["b.csv"]);
        Assert.Equal(await TextAsync("a.csv"), await TextAsync("b.csv"));
        Assert.Equal((followed.Output, followed.Output), (await TextAsync("dry.csv"), await TextAsync("real.csv")));
        Assert.Equal(run.Changes[3] + run.Changes[5], followed.Output.Count('\n') - 1);
        Assert.InRange(run.Summary.Number("lostShare"), 1e-9, 0.3);
    }

    [Fact]
    public async Task A_killed_run_is_completed_to_the_cover_that_an_undisturbed_one_gives()
    {
        IReadOnlyList<string>? expected = null;
        foreach (int commits in (int[])[-1, 1, 4, 9])
        {
            await CleanUpAsync();
            await LoadAsync(Loose);
            (await RunAsync()).Succeeded();
            await DisturbAsync();
            await RunAndKillAsync(commits, "--batch-size", "25");
            (await RunAsync()).Succeeded();
            string[] stored = [.. await SnapshotAsync(), .. await DatesAsync()];
            Assert.Equal(expected ??= stored, stored);
        }
    }

    [Fact]
    public async Task Memberships_stay_within_the_tolerance_and_communities_are_exact()
    {
        await LoadAsync(Necklace(4, 30));
        (await RunAsync()).Succeeded();
        var updates = new List<long>();
        for (int step = 3; step <= 26; step++)
        {
            await LoadAsync([new($"g0_{step}", $"g2_{step}")]);
            updates.Add((await RunAsync("--tolerance", "0.02")).Changes[4]);
            Assert.Equal(0, await CountAsync("""
                MATCH (n:Character)-[m:MEMBER_OF]->(c) WITH m, c, size([(n)-[:MEETS]-() | 1]) AS degree,
                  size([(n)-[:MEETS]-()-[:MEMBER_OF]->(c) | 1]) AS inside
                WHERE abs(m.conductance - c.conductance) > 0.02 OR abs(m.strength - 1.0 * inside / degree) > 0.02 RETURN count(m)
                """));
        }

        // Each edge changes its two ends' strengths, and the conductance of all 60 memberships by a little, which adds up.
        Assert.Equal((2, true), (updates[0], updates.Max() > 20));
        Assert.InRange(updates.Sum(), 48, 120);
        var exact = (await RunAsync()).Changes;
        Assert.Equal((0, true), (exact[1], exact[4] > 0));
    }

    [Fact]
    public async Task A_community_is_dated_by_the_last_change_of_its_members()
    {
        await LoadAsync(Necklace(5));
        (await RunAsync()).Succeeded();
        await LoadAsync([new("g0_5", "g4_5"), .. Join(["new"], Names("g1_", 4))]);
        await QueryAsync("MATCH (n:Character {name: 'g2_6'}) DETACH DELETE n");
        await QueryAsync("MATCH (n:Character {name: 'g3_6'}) REMOVE n:Character SET n:Person");
        (await RunAsync("--changes", Files["changes.jsonl"])).Succeeded();

        Assert.Equal(["1 1", "2 2", "3 2", "4 2", "5 1"], await DatesAsync());
        Assert.Equal(
            """{"node":"new","community":2,"change":"joined"}""" + "\n" + """{"node":"g3_6","community":4,"change":"left"}""" + "\n",
            await TextAsync("changes.jsonl"));

        // As an earlier release left them.
        await QueryAsync("MATCH (c:UeocCommunity {job: 'default'}) REMOVE c.changedRun");
        await QueryAsync("MATCH (j:UeocJob {job: 'default'}) REMOVE j.componentDigests");
        Assert.Equal(NoChanges, (await RunAsync()).Changes);
        Assert.Equal(["1 2", "2 2", "3 2", "4 2", "5 2"], await DatesAsync());
    }

    [Fact]
    public async Task An_id_goes_with_no_part_of_a_three_way_split_and_history_says_where_each_came_from()
    {
        string[][] parts = [Names("p", 6), Names("q", 6), Names("r", 6)];
        Edge[] whole = Clique([.. parts.SelectMany(part => part)]);
        await LoadAsync([.. Necklace(8), .. whole]);
        (await RunAsync()).Succeeded();
        await QueryAsync("MATCH (a:Character)-[r:MEETS]->(b) WHERE left(a.name, 1) <> left(b.name, 1) DELETE r");
        var split = await RunAsync("--no-incremental", "--dry-run", "--force");
        Assert.Contains("18% of the stored memberships. An incremental run", split.Error, StringComparison.Ordinal);
        Assert.DoesNotContain("incremental", (await RunAsync("--force")).Succeeded().Error, StringComparison.Ordinal);
        await LoadAsync(whole);
        (await RunAsync()).Succeeded();

        Assert.Equal(
            ["[10,11,12] [1,1,1] [1] [0]", "[13] [0] [10,11,12] [13,13,13]"],
            await RowsAsync(
                "MATCH (r:UeocRun {job: 'default'}) WHERE r.number > 1 RETURN r.born, r.bornFrom, r.dissolved, r.dissolvedInto ORDER BY r.number"));
    }

    [Fact]
    public async Task A_job_keeps_how_its_search_read_the_weights()
    {
        const string Contrast = "MATCH (j:UeocJob {job: 'default'}) RETURN j.contrast";
        string file = Files.Write("weighted.csv", "source,target,weight\n" + string.Concat(
            Core.ContrastTests.GroupsInTheWeights.Select(edge => $"{edge.Source},{edge.Target},{edge.Weight}\n")));
        (await Ueoc.RunAsync("load", file, "--label", Label, "--type", Type, "--weight", "weight")).Succeeded();
        (await RunAsync("--weight", "weight")).Succeeded();
        Assert.Equal(["sharp"], await RowsAsync(Contrast));
        double inFile = await EvidenceAsync(file);
        Assert.Equal(inFile, await EvidenceAsync("--job", Job));

        // What is stored decides, and outlasts a run that has no need to search.
        await QueryAsync("MATCH (j:UeocJob {job: 'default'}) SET j.contrast = 'soft'");
        (await RunAsync("--weight", "weight")).Succeeded();
        Assert.Equal(["soft"], await RowsAsync(Contrast));
        Assert.NotEqual(inFile, await EvidenceAsync("--job", Job));

        async Task<double> EvidenceAsync(params string[] source) =>
            (await Ueoc.RunAsync(["explain", "7", .. source, "--json"])).Summary.List<Values>("communities").First().Number("evidence");
    }

    [Theory]
    [InlineData("--no-incremental", false)]
    [InlineData("--steps 19", false)]
    [InlineData("--weight one", false)]
    [InlineData("--max-degree 1000", false)]
    [InlineData("--key Character=name", false)]
    [InlineData("--label Character --label Person --key name", false)]
    [InlineData("--label Character --type MEETS --type CALLED --key name", false)]
    [InlineData("--caption name --write-property ring --tolerance 0.1", true)]
    [InlineData("--label Character --label Character --type MEETS --key name", true)]
    public async Task A_run_starts_afresh_when_told_to_or_when_it_reads_or_searches_in_another_way(string change, bool follows)
    {
        await LoadAsync(Loose);
        (await RunAsync()).Succeeded();
        string[] fresh = Sets(Detect(GraphOf(await DisturbAsync()), new() { Steps = change == "--steps 19" ? 19 : 20 }));
        await QueryAsync("MATCH (:Character)-[r:MEETS]->() SET r.one = 1");

        string[] flags = [.. change.Split(' ').Select(word => Own($":{word}")[1..])];
        string[] selection = flags[0] switch { "--label" => Run[..3], "--key" => Run[..7], _ => Run };
        (await Ueoc.RunAsync([.. selection, .. flags, "--force"])).Succeeded();
        Assert.Equal(follows, !fresh.SequenceEqual(await StoredSetsAsync()));
    }

    [Fact]
    public async Task Another_query_starts_afresh_and_another_value_of_its_parameter_does_not()
    {
        string query = Own("MATCH (a:Character)-[r:MEETS]->(b) WHERE $day > 0 RETURN a AS source, b AS target");
        string[] run = ["run", "--job", Job, "--key", "name", "--force", "--query"];
        await LoadAsync(Loose);
        (await Ueoc.RunAsync([.. run, query, "--param", "day=1"])).Succeeded();
        string[] fresh = Sets(Detect(GraphOf(await DisturbAsync())));

        (await Ueoc.RunAsync([.. run, query, "--param", "day=2"])).Succeeded();
        Assert.NotEqual(fresh, await StoredSetsAsync());
        (await Ueoc.RunAsync([.. run, $"{query} LIMIT 100000", "--param", "day=2"])).Succeeded();
        Assert.Equal(fresh, await StoredSetsAsync());
    }

    [Fact]
    public async Task Each_flag_and_its_opposite_override_the_configuration()
    {
        await LoadAsync(Loose);
        (await RunAsync()).Succeeded();
        await DisturbAsync();
        double followed = await LossAsync("");
        double afresh = await LossAsync(""", "incremental": false""");
        Assert.True(followed < afresh);
        Assert.Equal(followed, await LossAsync(""", "incremental": false""", "--incremental"));
        Assert.Equal(afresh, await LossAsync(""", "incremental": true, "steadiness": 5""", "--no-incremental"));

        string[] emptying = ["run", "--config", ConfigWith(""", "force": true, "minSize": 1000""")];
        (await Ueoc.RunAsync([.. emptying, "--force", "--no-force"])).Failed(2, "--no-force");
        (await Ueoc.RunAsync([.. emptying, "--no-force"])).Failed(1, "would remove");
        (await Ueoc.RunAsync(emptying)).Succeeded();

        string ConfigWith(string keys) =>
            Files.Write("ueoc.json", $$"""{ "jobs": { "{{Job}}": { "labels": "{{Label}}", "types": "{{Type}}", "key": "name" {{keys}} } } }""");

        async Task<double> LossAsync(string keys, params string[] flags) =>
            (await Ueoc.RunAsync(["run", "--config", ConfigWith(keys), "--dry-run", "--summary", "-", .. flags])).Summary.Number("lostShare");
    }

    [Fact]
    public async Task A_change_of_method_starts_afresh()
    {
        await LoadAsync(Loose);
        (await RunAsync("--method", "paper")).Succeeded();
        (await RunAsync("--force")).Succeeded();
        Assert.Equal(Sets(Detect(GraphOf(Loose))), await StoredSetsAsync());
    }

    private Task<string> TextAsync(string name) => File.ReadAllTextAsync(Files[name], Token);

    private Task<IReadOnlyList<string>> DatesAsync() => RowsAsync("MATCH (c:UeocCommunity {job: 'default'}) RETURN c.id, c.changedRun ORDER BY c.id");

    /// <summary>Adds a part of another graph's edges, and returns all.</summary>
    private async Task<Edge[]> DisturbAsync()
    {
        Edge[] added = [.. EdgesOf(new Lfr(300, 0.1, 10, 0, 2).Generate()).Where((_, index) => index % 4 == 0)];
        await LoadAsync(added);
        return [.. Loose, .. added];
    }
}
