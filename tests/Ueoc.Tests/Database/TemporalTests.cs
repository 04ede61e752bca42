using Ueoc.Neo4j.Bolt;

namespace Ueoc.Tests.Database;

/// <summary>Dates and times, which Neo4j 3 lacks. A scripted member sends them for texts that stand in, and takes only them back.</summary>
public sealed class TemporalTests : DatabaseTest
{
    // The first six are those of the recordings.
    private static readonly (string Name, Structure Value, string Iso)[] Times =
    [
        ("a1", new((byte)'D', [18321L]), "2020-02-29"),
        ("a2", new((byte)'T', [43201000000000L, 3600L]), "12:00:01+01:00"),
        ("a3", new((byte)'t', [43200000000000L]), "12:00:00"),
        ("a4", new((byte)'I', [1582974000L, 0L, 3600L]), "2020-02-29T12:00:00+01:00"),
        ("b1", new((byte)'i', [1582974000L, 0L, "Europe/Berlin"]), "2020-02-29T11:00:00Z[Europe/Berlin]"),
        ("b2", new((byte)'d', [1582977600L, 0L]), "2020-02-29T12:00:00"),
        ("b3", new((byte)'d', [-1L, 500000001L]), "1969-12-31T23:59:59.500000001"),
        ("b4", new((byte)'I', [0L, 0L, -12600L]), "1969-12-31T20:30:00-03:30"),
        ("x", new((byte)'I', [0L, 0L, 0L]), "1970-01-01T00:00:00Z"),
    ];

    [Fact]
    public async Task They_are_keys_and_captions_in_their_ISO_spelling()
    {
        await LoadAsync(BowTie);
        await using var member = new ClusterMember(Server) { StandIns = Times.ToDictionary(time => time.Name, time => time.Value) };
        (await member.Ueoc.RunAsync([.. Run, "--caption", "name"])).Succeeded();

        Assert.Equal(BowTieSets, await StoredSetsAsync());
        string[] rows = (await member.Ueoc.RunAsync("export", "--job", Job)).Succeeded().Output.TrimEnd().Split('\n');
        Assert.Equal(Times.Select(time => time.Iso).Order(), rows.Skip(1).Select(row => row.Split(',')[0]).Distinct().Order());
        var captions = await RowsAsync("MATCH (c:UeocCommunity {job: 'default'}) UNWIND split(c.caption, ', ') AS name RETURN name");
        Assert.Equal(6, captions.Intersect(Times.Select(time => time.Iso)).Count());
    }

    [Theory]
    [InlineData(null)]
    [InlineData("MATCH (a:Character)-[:MEETS]->(b) WHERE $partition IS NULL OR a.tenant = $partition RETURN a AS source, b AS target")]
    public async Task They_are_partitions(string? query)
    {
        await LoadTenantsAsync(["day", "time"]);
        await using var member = new ClusterMember(Server) { StandIns = { ["day"] = Times[0].Value, ["time"] = Times[1].Value } };
        string[] run = query is null ? Run : ["run", "--job", Job, "--query", Own(query), "--key", "name", "--summary", "-"];
        (await member.Ueoc.RunAsync([.. run, "--partition-by", "tenant"])).Succeeded();

        Assert.Equal(
            ["12:00:01+01:00 10", "2020-02-29 10"],
            await RowsAsync("MATCH (c:UeocCommunity {job: 'default'})<--() RETURN c.partition AS partition, count(*) ORDER BY partition"));
        Assert.Equal(NoChanges, (await member.Ueoc.RunAsync([.. run, "--partition-by", "tenant"])).Changes);
        var explained = await member.Ueoc.RunAsync("explain", "x", "--job", Job, "--partition", "2020-02-29");
        Assert.Contains("is in 2 communities", explained.Succeeded().Output, StringComparison.Ordinal);
    }
}
