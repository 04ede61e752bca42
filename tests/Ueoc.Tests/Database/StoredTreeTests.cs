using static Ueoc.Tests.Support.Trees;

namespace Ueoc.Tests.Database;

/// <summary><c>run --levels</c>.</summary>
[Collection(Lanes.Kills)]
public sealed class StoredTreeTests : DatabaseTest
{
    private const string IsTree = "MATCH (j:UeocJob {job: 'default'}) WHERE j.runs > 0 RETURN DISTINCT j.tree";

    private static readonly string[] Tree = ["--levels", "all"];

    [Fact]
    public async Task The_stored_tree_is_the_librarys_and_follows_the_graph_as_that_does()
    {
        var edges = Nested(2);
        await LoadAsync(edges);
        (await RunAsync(Tree)).Succeeded();
        var tree = TreeOf(edges);
        Assert.InRange(tree.Levels.Count, 2, 5);
        await AssertStoredAsync(tree);
        Assert.Equal(NoChanges, (await RunAsync(Tree)).Changes);

        var added = Rewired(edges, 0.1, 1).Except(edges).ToArray();
        await LoadAsync(added);
        (await RunAsync(Tree)).Succeeded();
        await AssertStoredAsync(Communities.FollowTree(GraphOf([.. edges, .. added]), tree, AllLevels, null, Token));
        Assert.Equal(NoChanges, (await RunAsync([.. Tree, "--tolerance", "0.02"])).Changes);

        (await Ueoc.RunAsync("clean", "--job", Job)).Succeeded();
        await AssertNoTraceAsync();
    }

    [Theory]
    [InlineData("--no-incremental")]
    [InlineData]
    [InlineData("--partition-by", "tenant", "--no-incremental")]
    [InlineData("--partition-by", "tenant", "--batch-size", "100")]
    public async Task A_job_goes_to_several_levels_and_back_with_the_same_ids_at_level_0(params string[] flags)
    {
        await LoadAsync([.. Hierarchy, .. BowTie]);
        await QueryAsync("MATCH (n:Character) SET n.tenant = toInteger(n.name) IS NULL");
        (await RunAsync(flags)).Succeeded();
        var flat = await SnapshotAsync();
        Assert.Equal(["false"], await RowsAsync(IsTree));

        (await RunAsync([.. flags, .. Tree])).Succeeded();
        Assert.Equal(["true"], await RowsAsync(IsTree));
        Assert.Equal(flat, (await SnapshotAsync()).Take(flat.Count));
        Assert.Equal(42, await CountAsync("MATCH (c:UeocCommunity {job: 'default', level: 0}) WHERE c.id <= 42 RETURN count(c)"));
        Assert.InRange(await CountAsync("MATCH (:UeocCommunity {job: 'default'})-[r:PART_OF]->() RETURN count(r)"), 40, 42);

        (await RunAsync([.. flags, "--force"])).Succeeded();
        Assert.Equal(["false"], await RowsAsync(IsTree));
        Assert.Equal(flat, await SnapshotAsync());
        Assert.Equal(0, await CountAsync("""
            MATCH (c {job: 'default'})-[r]-() WHERE c.level IS NOT NULL OR r.level IS NOT NULL OR type(r) = 'PART_OF' RETURN count(r)
            """));
    }

    [Fact]
    public async Task Our_links_are_never_input_and_a_users_own_are_and_stay()
    {
        await LoadAsync(Hierarchy);
        await QueryAsync("MATCH (a:Character)-[r:MEETS]->(b) CREATE (a)-[:PART_OF]->(b) DELETE r");
        string[] run = ["run", "--job", Job, "--label", Label, "--type", "PART_OF", "--key", "name", "--summary", "-", .. Tree];
        (await Ueoc.RunAsync(run)).Succeeded();
        await AssertStoredAsync(TreeOf(Hierarchy));

        await QueryAsync("MATCH (a:UeocCommunity {job: 'default', id: 1}), (b:UeocCommunity {job: 'default', id: 2}) CREATE (a)-[:PART_OF]->(b)");
        Assert.Equal(NoChanges, (await Ueoc.RunAsync(run)).Changes);
        var untyped = await Ueoc.RunAsync("run", "--job", Job, "--type", "PART_OF", "--dry-run", "--summary", "-");
        Assert.Equal(Hierarchy.Length, untyped.Summary.Number("edges"));
        Assert.Equal(2, await CountAsync("MATCH (:UeocCommunity {job: 'default', id: 1})-[r:PART_OF]->() RETURN count(r)"));

        (await Ueoc.RunAsync("clean", "--job", Job)).Succeeded();
        Assert.Equal(Hierarchy.Length, await CountAsync("MATCH (:Character)-[r:PART_OF]->() RETURN count(r)"));
    }

    [Fact]
    public async Task A_damaged_tree_is_repaired()
    {
        await LoadAsync(Hierarchy);
        (await RunAsync(Tree)).Succeeded();
        await QueryAsync("MATCH (c:UeocCommunity {job: 'default', id: 1})-[r:PART_OF]->() DELETE r");
        await QueryAsync("MATCH (c:UeocCommunity {job: 'default', id: 2})-[:PART_OF]->(p) CREATE (c)-[:PART_OF {job: c.job}]->(p)");
        await QueryAsync("MATCH (c:UeocCommunity {job: 'default', id: 3})<-[m:MEMBER_OF]-() REMOVE c.level, m.level");
        (await RunAsync(Tree)).Succeeded();
        await AssertStoredAsync(TreeOf(Hierarchy));
    }

    [Fact]
    public async Task A_flat_job_leaves_a_users_level_and_caption_alone()
    {
        await LoadAsync(Necklace(4));
        (await RunAsync()).Succeeded();
        await QueryAsync("MATCH (c:UeocCommunity {job: 'default'})<-[m:MEMBER_OF]-() SET c.level = 7, c.caption = 'mine', m.level = 8");
        await LoadAsync(new Edge("g0_5", "g2_5"));
        Assert.NotEqual(NoChanges, (await RunAsync("--communities", Files["communities.csv"])).Changes);
        Assert.Equal(
            ["7 mine 8"],
            await RowsAsync("MATCH (c:UeocCommunity {job: 'default'})<-[m:MEMBER_OF]-() RETURN DISTINCT c.level, c.caption, m.level"));
    }

    [Theory]
    [InlineData("", "--levels all --no-incremental")]
    [InlineData("--levels all", "--levels all")]
    [InlineData("", "--levels all")]
    [InlineData("--levels all", "")]
    public async Task A_killed_run_is_completed_to_the_tree_that_an_undisturbed_one_gives(string first, string second)
    {
        IReadOnlyList<string>? expected = null;
        string[] flags = [.. second.Split(' ', StringSplitOptions.RemoveEmptyEntries), "--caption", "name"];
        foreach (int commits in (int[])[-1, 1, 3, 6])
        {
            await CleanUpAsync();
            await LoadAsync(Nested(2));
            (await RunAsync(first.Split(' ', StringSplitOptions.RemoveEmptyEntries))).Succeeded();
            await LoadAsync(Rewired(Nested(2), 0.15, 1));
            await RunAndKillAsync(commits, [.. flags, "--batch-size", "40", "--force"]);
            if (commits > 0) Assert.Equal(["true"], await RowsAsync(IsTree));

            (await RunAsync(flags)).Succeeded();
            string[] stored = [.. await SnapshotAsync(), .. await StoredRowsAsync(), .. await RowsAsync(IsTree)];
            Assert.Equal(expected ??= stored, stored);
        }
    }

    private async Task AssertStoredAsync(CoverTree tree)
    {
        Assert.Equal(Rows(tree), await StoredRowsAsync());
        Assert.Equal(["true 1"], await RowsAsync("""
            MATCH (n:Character)-[m:MEMBER_OF]->(c:UeocCommunity {job: 'default'})
            WITH n, c.level AS level, m.level = c.level AS agrees, sum(CASE WHEN m.primary THEN 1 ELSE 0 END) AS primaries
            RETURN DISTINCT agrees, primaries
            """));
    }
}
