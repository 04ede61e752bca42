using Ueoc.TestServer;

namespace Ueoc.Tests.Database;

/// <summary>Each mistake gets a message that names it, and changes nothing.</summary>
public sealed class RefusalTests : DatabaseTest
{
    [Theory]
    [InlineData("MATCH (a:Character RETURN a", "not valid")]
    [InlineData("MATCH (a:Character)-->(b) SET a.x = 1 RETURN a AS source, b AS target", "read-only")]
    [InlineData("MATCH (a:Character)-->(b) RETURN a, b", "source and target")]
    [InlineData("MATCH (a:Character)-->(b) RETURN a.name AS source, b.name AS target", "must hold nodes")]
    [InlineData("MATCH (a:Character)-->(b) RETURN a AS source, b AS target, -1 AS weight", "negative")]
    [InlineData("MATCH (a:Character)-->(b) WHERE a.x = $missing RETURN a AS source, b AS target", "missing")]
    public async Task A_bad_query(string query, string cause)
    {
        await LoadAsync(BowTie);
        (await Ueoc.RunAsync("run", "--job", Job, "--query", Own(query))).Failed(2, cause);
        await AssertNoTraceAsync();
        Assert.Equal(0, await CountAsync("MATCH (n:Character) RETURN count(n.x)"));
    }

    [Theory]
    [InlineData("SET r.w = -2", "negative")]
    [InlineData("SET r.w = 'heavy'", "'heavy', which is not a number")]
    [InlineData("SET r.other = 1", "No selected relationship has the property 'w'")]
    [InlineData("SET r.w = 1 REMOVE n.name", "has no property 'name'")]
    [InlineData("SET r.w = 1, n.name = 'x'", "'x' is repeated")]
    public async Task Bad_data(string damage, string cause)
    {
        await LoadAsync(BowTie);
        await QueryAsync($"MATCH (n:Character {{name: 'a1'}})-[r]->() {damage}");
        (await RunAsync("--weight", "w")).Failed(2, cause);
        await AssertNoTraceAsync();
    }

    [Fact]
    public async Task A_selection_that_matches_nothing_names_the_label_that_exists()
    {
        await LoadAsync(BowTie);
        (await Ueoc.RunAsync("run", "--job", Job, "--label", $"Charakter{Suffix}")).Failed(
            2,
            "matches no relationships",
            $"Did you mean '{Label}'",
            "Labels in the database");
        await AssertNoTraceAsync();
    }

    [Fact]
    public async Task A_server_that_is_down() =>
        (await RunAsync("-a", $"bolt://127.0.0.1:{Server.FreePort()}")).Failed(1, "Cannot connect", "running");

    [Fact]
    public async Task An_unknown_database() => (await RunAsync("-d", "nowhere")).Failed(2, "nowhere", "--database");

    [Fact]
    public async Task A_graph_too_large_for_the_memory_limit()
    {
        await LoadAsync(BowTie);
        (await RunAsync("--max-memory", "10")).Failed(2, "9 nodes", "would need", "limit is 10 MB");
        (await Ueoc.RunAsync(
            "run",
            "--job",
            Job,
            "--max-memory",
            "10",
            "--query",
            Own("MATCH (a:Character)-->(b) RETURN a AS source, b AS target"))).Failed(2, "20 relationships", "would need");
        await AssertNoTraceAsync();
    }

    [Fact]
    public async Task A_newer_format()
    {
        await LoadAsync(BowTie);
        (await RunAsync()).Succeeded();
        await QueryAsync("MATCH (j:UeocJob {name: 'default'}) SET j.formatVersion = 5");
        await LoadAsync(Clique(Names("c", 4)));
        const string State = "MATCH (j:UeocJob {name: 'default'}) RETURN properties(j)";
        string[] before = [.. await RowsAsync(State), .. await SnapshotAsync()];

        (await RunAsync("--force")).Failed(1, "format 5", "Upgrade");
        (await Ueoc.RunAsync("clean", "--job", Job)).Failed(1, "format 5");
        Assert.Equal(before, (string[])[.. await RowsAsync(State), .. await SnapshotAsync()]);
    }
}
