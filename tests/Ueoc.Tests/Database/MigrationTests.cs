using Ueoc.Neo4j;

namespace Ueoc.Tests.Database;

/// <summary>Whole databases as 0.3.0 left them, in formats 1 to 3. All but the interrupted one have retired a community.</summary>
public sealed class MigrationTests : DatabaseTest
{
    private const string Versions = "MATCH (j:UeocJob {job: 'default'}) RETURN DISTINCT j.formatVersion";
    private const string Settings = "MATCH (j:UeocJob {job: 'default'}) WHERE j.memberships > 0 RETURN DISTINCT j.settings";
    private const string CountRetired = "MATCH (c:UeocRetired {job: 'default'}) RETURN count(c)";
    private const string Communities = "MATCH (c:UeocCommunity {job: 'default'}) RETURN c.id, labels(c), c.caption, c.changedRun ORDER BY c.id";

    public static TheoryData<string> Whole => ["flat", "tree", "tagging", "partitions"];

    // The records of members are hashed with the job's name.
    internal override string Suffix => "_recorded";

    [Theory]
    [MemberData(nameof(Whole))]
    public async Task It_is_read_as_it_is_and_repeating_it_changes_only_the_format(string name)
    {
        string[] flags = await RestoreAsync(name);
        var versions = await RowsAsync(Versions);
        string exported = (await Ueoc.RunAsync("export", "--job", Job)).Succeeded().Output;
        string[] stored = [.. await SnapshotAsync(), .. await StoredRowsAsync(), .. await RowsAsync(Communities)];
        (await Ueoc.RunAsync("explain", "g0_1", "--job", Job)).Succeeded();
        Assert.Equal(versions, await RowsAsync(Versions));

        Assert.Equal(NoChanges, (await Ueoc.RunAsync("run", "--job", Job, "--summary", "-")).Changes);
        string[] settings = [.. await RowsAsync(Settings)];
        Assert.Equal(NoChanges, (await RunAsync(flags)).Changes);
        Assert.Equal(settings, await RowsAsync(Settings));
        Assert.Equal(["4"], await RowsAsync(Versions));
        Assert.Equal(stored, (string[])[.. await SnapshotAsync(), .. await StoredRowsAsync(), .. await RowsAsync(Communities)]);
        Assert.Equal(exported, (await Ueoc.RunAsync("export", "--job", Job)).Output);

        // The person was deleted before the last recorded run.
        Assert.DoesNotContain("Ada", string.Concat(await RowsAsync("MATCH (n {job: 'default'}) RETURN properties(n)")), StringComparison.Ordinal);
    }

    [Theory]
    [MemberData(nameof(Whole))]
    public async Task Nothing_that_it_wrote_passes_for_a_users_work(string name)
    {
        await RestoreAsync(name);
        long retired = await CountAsync(CountRetired);
        await QueryAsync("MATCH (c:UeocCommunity {job: 'default', id: 1}) SET c.summary = 'mine'");

        (await Ueoc.RunAsync("clean", "--job", Job)).Succeeded();
        Assert.Equal(retired + 1, await CountAsync(CountRetired));
        Assert.Equal(retired + 1, await CountAsync("MATCH (n {job: 'default'}) RETURN count(n)"));
        Assert.Equal(0, await CountAsync("MATCH (n:Character) RETURN count(n.ring)"));
    }

    [Fact]
    public async Task An_interrupted_first_write_is_completed()
    {
        string[] flags = await RestoreAsync("interrupted");
        Assert.Equal(8, (await RunAsync(flags)).Summary.Integer("communities"));
        Assert.Equal(["1 8 8"], await RowsAsync("MATCH (c:UeocCommunity {job: 'default'}) RETURN min(c.id), max(c.id), count(c.caption)"));
        Assert.Equal(["4 ready 1"], await RowsAsync("MATCH (j:UeocJob {job: 'default'}) RETURN j.formatVersion, j.state, j.runs"));
        Assert.Equal(NoChanges, (await RunAsync(flags)).Changes);
    }

    /// <summary>Puts a recording into the database, and returns the flags that its job ran with.</summary>
    private async Task<string[]> RestoreAsync(string name)
    {
        string path = InRepository($"tests/Ueoc.Tests/Recordings/database-0.3.0-{name}.json");
        var recording = (Values)JsonValues.Parse(await File.ReadAllTextAsync(path, Token))!;
        List<long> ids = [];
        foreach (var node in recording.List<Values>("nodes"))
        {
            string labels = string.Join(':', node.List<string>("labels").Select(Identifier.Quote));
            ids.Add((await Server.QueryAsync($"CREATE (n:{labels}) SET n = $properties RETURN id(n) AS id", node))[0].Integer("id"));
        }

        foreach (var (type, rows) in recording.Map("relationships")!)
        {
            string create = $"""
                UNWIND $rows AS row MATCH (a) WHERE id(a) = $ids[row[0]] MATCH (b) WHERE id(b) = $ids[row[1]]
                CREATE (a)-[r:{Identifier.Quote(type)}]->(b) SET r = row[2]
                """;
            await Server.QueryAsync(create, new() { ["rows"] = rows, ["ids"] = ids.ToArray() });
        }

        return [.. recording.List<string>("flags")];
    }
}
