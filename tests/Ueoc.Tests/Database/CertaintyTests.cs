namespace Ueoc.Tests.Database;

/// <summary>What a job stores of how sure its communities are, and of what it keeps.</summary>
public sealed class CertaintyTests : DatabaseTest
{
    private const string Stored = "MATCH (c:UeocCommunity {job: 'default'}) RETURN c.id, c.evidence, c.significant ORDER BY c.id";

    [Fact]
    public async Task Evidence_and_significance_are_stored_exported_counted_and_repaired()
    {
        await LoadAsync(InRepository("samples/example.csv"));
        var run = await RunAsync("--communities", Files["communities.csv"]);
        string[] expected = ["1 9.68 true", "2 7.66 true", "3 6.86 false"];
        Assert.Equal(expected, await RowsAsync(Stored));
        Assert.EndsWith(",6.86,0,,false,", (await File.ReadAllLinesAsync(Files["communities.csv"], Token))[3], StringComparison.Ordinal);
        Assert.Equal(2, run.Summary.Integer("significantCommunities"));
        Assert.Equal(2, await CountAsync("MATCH (r:UeocRun {job: 'default'}) RETURN r.significantCommunities"));

        await QueryAsync("MATCH (c:UeocCommunity {job: 'default'}) SET c.evidence = 'lost', c.significant = c.id = 3");
        (await RunAsync()).Succeeded();
        Assert.Equal(expected, await RowsAsync(Stored));
    }

    [Fact]
    public async Task An_unchanged_component_gets_new_evidence_only_when_that_has_moved_by_a_hundredth()
    {
        await LoadAsync(Necklace(40));
        (await RunAsync()).Succeeded();
        var first = await RowsAsync(Stored);

        await LoadAsync(Clique("t1", "t2", "t3"));
        (await RunAsync()).Succeeded();
        Assert.Equal(first, (await RowsAsync(Stored)).Take(first.Count));

        await LoadAsync(Clique(Names("k", 20)));
        Assert.Equal([1, 0, 0, 20, 0, 0], (await RunAsync()).Changes);
        Assert.Empty(first.Intersect(await RowsAsync(Stored)));
    }

    [Fact]
    public async Task A_change_of_keep_starts_afresh_and_its_refusal_does_not_blame_the_import()
    {
        await LoadAsync(InRepository("tests/Ueoc.Tests/Inputs/shared-identifiers.csv"));
        (await RunAsync()).Succeeded();

        var refused = await RunAsync("--keep", "significant");
        refused.Failed(1, "would remove", "The graph has not shrunk", "--force");
        Assert.DoesNotContain("import", refused.Error, StringComparison.Ordinal);
        Assert.Equal(8, (await RunAsync("--keep", "significant", "--force")).Summary.Integer("communities"));
        Assert.Equal(NoChanges, (await RunAsync("--keep", "significant")).Changes);
    }

    [Fact]
    public async Task Leaves_are_stored_followed_and_removed_with_their_flag()
    {
        const string Largest = "MATCH (c:UeocCommunity {job: 'default'}) WHERE NOT ()-[:PART_OF]->(c) RETURN max(c.size)";
        string[] tree = ["--keep", "all", "--levels", "all"];
        await LoadAsync(InRepository("tests/Ueoc.Tests/Inputs/kg-day1.csv"));
        (await RunAsync(tree)).Succeeded();
        string[] withoutLeaves = await StoredRowsAsync();

        (await RunAsync([.. tree, "--leaf-size", "10"])).Succeeded();
        Assert.Equal(10, await CountAsync(Largest));
        Assert.Equal(withoutLeaves, (await StoredRowsAsync()).Take(withoutLeaves.Length));
        Assert.Equal(NoChanges, (await RunAsync([.. tree, "--leaf-size", "10"])).Changes);

        (await RunAsync(tree)).Succeeded();
        Assert.Equal(withoutLeaves, await StoredRowsAsync());
    }
}
