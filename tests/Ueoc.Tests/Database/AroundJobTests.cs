namespace Ueoc.Tests.Database;

/// <summary>What <c>around</c> and <c>explain</c> take from the job that they are given.</summary>
public sealed class AroundJobTests : DatabaseTest
{
    [Theory]
    [InlineData("")]
    [InlineData("--levels all")]
    [InlineData("--keep all --min-strength 0.1")]
    public async Task The_community_is_the_stored_one_that_matches_or_else_empty(string flags)
    {
        await LoadAsync(Necklace(4));
        (await RunAsync(flags.Split(' ', StringSplitOptions.RemoveEmptyEntries))).Succeeded();
        foreach (string node in (string[])["g0_4", "g2_4", "g3_4"])
        {
            var stored = await RowsAsync(
                $"MATCH (:Character {{name: '{node}'}})-[:MEMBER_OF]->(c {{job: 'default'}}) WHERE coalesce(c.level, 0) = 0 RETURN c.id");
            Assert.Equal(stored, await ColumnAsync(1, node));
        }

        await LoadAsync(Clique(Names("new", 5)));
        Assert.Equal([""], await ColumnAsync(1, "new1"));
    }

    [Fact]
    public async Task A_community_that_has_more_than_doubled_has_the_id_that_the_next_run_keeps()
    {
        await LoadAsync([.. Clique(Names("a", 6)), .. Clique(Names("b", 4))]);
        (await RunAsync()).Succeeded();
        await LoadAsync(Clique(Names("b", 12)));
        Assert.Equal(["2"], await ColumnAsync(1, "b1"));
    }

    [Fact]
    public async Task The_answer_stays_inside_the_nodes_partition()
    {
        await LoadAsync(Clique([.. Names("a", 4), .. Names("b", 4)]));
        await QueryAsync("MATCH (n:Character) SET n.tenant = left(n.name, 1), n.number = right(n.name, 1)");
        (await RunAsync("--partition-by", "tenant")).Succeeded();
        Assert.Equal(Names("b", 4), await ColumnAsync(0, "b2"));

        // These keys are unique only in a partition.
        (await Ueoc.RunAsync("run", "--job", Job, "--key", "number")).Succeeded();
        (await Ueoc.RunAsync("around", "2", "--job", Job)).Failed(2, "--partition", "'a', 'b'");
        (await Ueoc.RunAsync("around", "2", "--job", Job, "--partition", "c")).Failed(2, "no partition 'c'");
        Assert.Equal(["1", "2", "3", "4"], await ColumnAsync(0, "2", "--partition", "b"));
        Assert.Equal(
            await RowsAsync("MATCH (c:UeocCommunity {job: 'default', partition: 'b'}) RETURN c.id"),
            await ColumnAsync(1, "2", "--partition", "b"));
    }

    [Theory]
    [InlineData("explain")]
    [InlineData("around")]
    public async Task A_node_that_a_maximum_degree_leaves_out_is_named_as_such_with_or_without_its_label(string command)
    {
        await LoadAsync([.. Necklace(3), .. Join(["best"], Names("g0_", 6))]);
        (await RunAsync("--key", $"{Label}=name", "--max-degree", "7")).Succeeded();
        await LoadAsync(Join(["best"], Names("g1_", 6)));
        foreach (string name in (string[])["best", $"{Label}:best"])
            (await Ueoc.RunAsync(command, name, "--job", Job)).Failed(2, "--max-degree");
    }

    [Fact]
    public async Task A_ring_that_loses_its_phone_dissolves_and_the_other_keeps_conductance_0()
    {
        await LoadAsync([.. Join(Names("a", 3), ["phoneA"]), .. Join(Names("b", 3), ["phoneB"])]);
        await QueryAsync("MATCH (n:Character) WHERE NOT n.name STARTS WITH 'phone' SET n:Person");
        (await RunAsync("--members", $"Person{Suffix}")).Succeeded();
        await QueryAsync("MATCH (n:Character {name: 'phoneA'}) DETACH DELETE n");
        (await RunAsync("--members", $"Person{Suffix}")).Succeeded();
        Assert.Equal(["b1 b2 b3"], await StoredSetsAsync());
        Assert.Equal(["0"], await RowsAsync("MATCH (c:UeocCommunity {job: 'default'}) RETURN c.conductance"));
    }

    /// <summary>The different values in one column of the answer.</summary>
    private async Task<string[]> ColumnAsync(int column, string node, params string[] flags)
    {
        string output = (await Ueoc.RunAsync(["around", node, "--job", Job, .. flags])).Succeeded().Output;
        return [.. output.TrimEnd().Split('\n').Skip(1).Select(row => row.Split(',')[column]).Distinct()];
    }
}
