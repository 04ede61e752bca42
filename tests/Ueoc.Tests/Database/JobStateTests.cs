using static Ueoc.Tests.Support.PropertyGraphs;
using static Ueoc.Tests.Support.Trees;

namespace Ueoc.Tests.Database;

/// <summary>A job keeps the same state as a file, and its settings.</summary>
[Collection(Lanes.Kills)]
public sealed class JobStateTests : DatabaseTest
{
    private const string Origins = "MATCH (c:UeocCommunity {job: 'default'}) RETURN c.id, c.ueocState ORDER BY c.id";
    private const string Settings = "MATCH (j:UeocJob {job: 'default'}) RETURN j.settings";

    private string[] Repeat => ["run", "--job", Job, "--summary", "-"];

    [Theory]
    [InlineData("--level 1")]
    [InlineData("--level -1 --max-size 60")]
    [InlineData("--resolution 2 --max-size 12 --levels all")]
    public async Task It_follows_as_a_state_file_does_also_through_a_kill(string settings)
    {
        string[] flags = settings.Split(' ');
        Edge[] edges = Nested(2), added = Rewired(edges, 0.1, 1);
        string[] detect = ["detect", "--state", Files["state.json"], .. flags];
        (await Ueoc.RunAsync([.. detect, Files.Write("before.csv", Csv(edges))])).Succeeded();
        string inFile = (await Ueoc.RunAsync([.. detect, Files.Write("today.csv", Csv([.. edges, .. added]))])).Succeeded().Output;

        IReadOnlyList<string>? origins = null;
        foreach (int commits in (int[])[-1, 2])
        {
            await CleanUpAsync();
            await LoadAsync(edges);
            (await RunAsync(flags)).Succeeded();
            await LoadAsync(added);
            await RunAndKillAsync(commits, [.. flags, "--batch-size", "40"]);
            (await RunAsync(flags)).Succeeded();
            Assert.Equal(inFile, (await Ueoc.RunAsync("export", "--job", Job)).Succeeded().Output);
            Assert.Equal(origins ??= await RowsAsync(Origins), await RowsAsync(Origins));
        }
    }

    [Fact]
    public async Task A_followed_tree_of_members_keeps_no_readable_key()
    {
        await LoadAsync(Shop(1));
        string member = $"Customer{Suffix}";
        await QueryAsync($"MATCH (n:Character) WHERE n.name STARTS WITH 'Customer' SET n:{member}");
        (await RunAsync("--members", member, "--levels", "all")).Succeeded();
        Assert.Equal(NoChanges, (await Ueoc.RunAsync(Repeat)).Changes);

        await LoadAsync(Rewired(Shop(1), 0.02, 1));
        Assert.InRange((await Ueoc.RunAsync(Repeat)).Summary.Number("lostShare"), 0, 0.05);
        Assert.Equal(NoChanges, (await Ueoc.RunAsync(Repeat)).Changes);
        string origins = string.Concat(await RowsAsync(Origins));
        Assert.Contains("others", origins, StringComparison.Ordinal);
        Assert.DoesNotContain("Product", origins, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_state_that_somebody_has_overwritten_costs_no_community()
    {
        await LoadAsync(Hierarchy);
        (await RunAsync("--level", "-1")).Succeeded();
        var sets = await StoredSetsAsync();
        await QueryAsync("MATCH (c:UeocCommunity {job: 'default'}) WHERE c.id < 4 SET c.ueocState = ['{', 7][c.id - 1]");
        await LoadAsync(new Edge("0", "300"));
        (await Ueoc.RunAsync(Repeat)).Succeeded();
        Assert.Equal(sets, await StoredSetsAsync());
        Assert.Equal(sets.Count, await CountAsync("MATCH (c:UeocCommunity {job: 'default'}) WHERE c.ueocState CONTAINS 'shares' RETURN count(c)"));
    }

    [Fact]
    public async Task A_deleted_community_is_found_again_under_a_new_id()
    {
        await LoadAsync(Necklace(6));
        (await RunAsync()).Succeeded();
        await QueryAsync("MATCH (c:UeocCommunity {job: 'default', id: 1}) DETACH DELETE c");

        (await RunAsync()).Succeeded();
        const string Sizes = "MATCH (:Character)-[:MEMBER_OF]->(c) RETURN c.id, count(*) ORDER BY c.id";
        Assert.Equal(["2 6", "3 6", "4 6", "5 6", "6 6", "7 6"], await RowsAsync(Sizes));
    }

    [Fact]
    public async Task A_job_is_repeated_by_its_name_and_flags_change_what_it_has_stored()
    {
        await LoadAsync(Necklace(6));
        (await Ueoc.RunAsync(Repeat)).Failed(2, "has not finished a run");
        (await RunAsync("--write-property", "ring", "--steadiness", "3", "--force", "--no-gentle")).Succeeded();
        string selection = $$"""{"labels":["{{Label}}"],"types":["{{Type}}"],"key":["name"],""";
        string[] stored = [selection + """ "steadiness":["3"],"writeProperty":["ring"],"gentle":["false"]}"""[1..]];
        Assert.Equal(stored, await RowsAsync(Settings));

        Assert.Equal(NoChanges, (await Ueoc.RunAsync([.. Repeat, "--no-incremental"])).Changes);
        (await Ueoc.RunAsync([.. Repeat, "--caption", "name", "--dry-run"])).Succeeded();
        (await Ueoc.RunAsync([.. Repeat, "--min-size", "99"])).Failed(1, "--force");
        Assert.Equal(stored, await RowsAsync(Settings));

        (await Ueoc.RunAsync([.. Repeat, "--caption", "name"])).Succeeded();
        Assert.Equal(NoChanges, (await Ueoc.RunAsync(Repeat)).Changes);
        Assert.Equal(["36 36"], await RowsAsync("MATCH (n:Character)-[:MEMBER_OF]->(c) RETURN count(n.ring), count(c.caption)"));

        // With a selection, nothing is inherited.
        (await RunAsync()).Succeeded();
        Assert.Equal([$"{selection[..^1]}}}"], await RowsAsync(Settings));
    }
}
