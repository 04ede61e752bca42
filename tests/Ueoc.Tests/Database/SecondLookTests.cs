namespace Ueoc.Tests.Database;

/// <summary>A read is no snapshot, so what looks like bad data is read again.</summary>
public sealed class SecondLookTests : DatabaseTest
{
    private const string Pairs = "MATCH (a:Character)-[:MEETS]->(b) RETURN a AS source, b AS target";

    // Each node stands for one as a read sees it while it is being deleted, and is gone by the second look.
    private static readonly string[] Ghosts = ["{}", "{name: 'a1'}"];

    public static TheoryData<string, string, bool> Cases =>
    [
        .. from ghost in Ghosts
           from selection in (string[])["labels", "query", "relationships"]
           from partitioned in (bool[])[false, true]
           select (ghost, selection, partitioned),
    ];

    [Theory]
    [MemberData(nameof(Cases))]
    public async Task A_doubtful_node_that_is_gone_is_dropped_with_its_edges(string ghost, string selection, bool partitioned)
    {
        await LoadTenantsAsync(["t"]);
        await QueryAsync($"""
            MATCH (b:Character) WHERE b.name STARTS WITH 'b' WITH collect(b) AS others
            CREATE (ghost:Character {ghost}) SET ghost.tenant = 't', ghost.isGhost = true
            FOREACH (other IN others | CREATE (ghost)-[:MEETS]->(other))
            """);
        string[] command = [.. Command(selection), "--dry-run", "--caption", "name", .. partitioned ? ["--partition-by", "tenant"] : (string[])[]];
        (await Ueoc.RunAsync(command)).Failed(2, "--key");

        // A query for relationships fetches their ends with the same statement, which then comes with more ids.
        static bool IsSecondLook(Packet packet) => packet.Has("\u0085nodes\u0091") || packet.Has("\u0085nodes\u0092");
        var outcome = await RunAroundAsync(IsSecondLook, "MATCH (n:Character {isGhost: true}) DETACH DELETE n", command);
        Assert.Equal([9L, 20L, 2L], outcome.Summary.Values.Take(3));
    }

    [Theory]
    [InlineData("--key name")]
    [InlineData("")]
    [InlineData("--key name --partition-by tenant")]
    public async Task The_row_that_a_wrapped_query_gives_for_a_deleted_node_is_dropped(string flags)
    {
        await LoadTenantsAsync(["t"]);
        long neighbour = await CountAsync("MATCH (n:Character {name: 'x'}) RETURN id(n)");

        // As in the recording node-deleted-during-a-wrapped-query.
        string ghost = $" UNION ALL RETURN {int.MaxValue} AS id, [] AS labels, null AS key, null AS partition, [{neighbour}] AS targets";
        await using var member = new ClusterMember(Server)
        {
            Rewrite = cypher => cypher.StartsWith("CALL () {", StringComparison.Ordinal) ? cypher + ghost : cypher,
        };
        string[] more = flags.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var outcome = await member.Ueoc.RunAsync(["run", "--job", Job, "--query", Own(Pairs), "--summary", "-", "--quiet", .. more]);

        Assert.Equal([9L, 20L, 2L], outcome.Summary.Values.Take(3));
        Assert.Equal((0, ""), (member.NodesSent, outcome.Error));
    }

    [Fact]
    public async Task A_node_that_has_its_key_by_the_second_look_is_kept()
    {
        await LoadAsync(BowTie);
        await QueryAsync("MATCH (n:Character {name: 'x'}) REMOVE n.name");
        (await RunAroundAsync(packet => packet.Has("$nodes"), "MATCH (n:Character) WHERE n.name IS NULL SET n.name = 'x'", Run)).Succeeded();
        Assert.Equal(BowTieSets, await StoredSetsAsync());
    }

    [Fact]
    public async Task A_node_that_is_gone_when_captions_are_read_is_dropped()
    {
        await LoadAsync(BowTie);
        const string Delete = "MATCH (n:Character {name: 'a1'}) DETACH DELETE n";
        var outcome = await RunAroundAsync(packet => packet.Has("AS value"), Delete, [.. Run, "--caption", "name"]);
        Assert.Equal([8L, 16L], outcome.Summary.Values.Take(2));
        Assert.Equal(0L, outcome.Summary.Map("skipped")!["nodes"]);
    }

    [Theory]
    [InlineData("labels")]
    [InlineData("query")]
    public async Task Only_a_node_that_is_still_there_is_said_to_lack_a_partition(string selection)
    {
        await LoadTenantsAsync(["t"]);
        await QueryAsync("MATCH (n:Character {name: 'a1'}) REMOVE n.tenant");
        string[] command = [.. Command(selection), "--partition-by", "tenant", "--dry-run", "--quiet"];
        Assert.Contains("in no partition", (await Ueoc.RunAsync(command)).Succeeded().Error, StringComparison.Ordinal);

        var outcome = await RunAroundAsync(packet => packet.Has("$nodes"), "MATCH (n:Character {name: 'a1'}) DETACH DELETE n", command);
        Assert.DoesNotContain("in no partition", outcome.Succeeded().Error, StringComparison.Ordinal);
    }

    private string[] Command(string selection) => selection switch
    {
        "labels" => Run,
        "query" => ["run", "--job", Job, "--query", Own(Pairs), "--key", "name", "--summary", "-"],
        _ => ["run", "--job", Job, "--query", Own("MATCH (:Character)-[r:MEETS]->() RETURN r"), "--key", "name", "--summary", "-"],
    };
}
