using System.Collections.Concurrent;
using Ueoc.Neo4j;
using Ueoc.Neo4j.Store;
using Ueoc.TestServer;

namespace Ueoc.Tests.Support;

/// <summary>A test on a real Neo4j. Its labels, types and jobs end in a suffix of its own, and only those are cleaned up.</summary>
[Trait("Needs", "Neo4j")]
[Collection(Lanes.Database)]
public abstract class DatabaseTest : IAsyncLifetime
{
    internal static readonly long[] NoChanges = [0, 0, 0, 0, 0, 0];

    /// <summary>What the running test's <see cref="Backend"/> has opened.</summary>
    internal static ConcurrentQueue<IAsyncDisposable> Closing { get; } = new();

    internal Server Server { get; private set; } = null!;

    internal Scratch Files { get; } = new();

    internal virtual string Suffix { get; } = $"_{Guid.NewGuid():N}"[..13];

    internal string Label => $"Character{Suffix}";

    internal string Type => $"MEETS{Suffix}";

    internal string Job => $"default{Suffix}";

    internal Shell Ueoc => new(Server.Variables);

    internal string[] Run => ["run", "--job", Job, "--label", Label, "--type", Type, "--key", "name", "--summary", "-"];

    public async ValueTask InitializeAsync() => Server = await StartAsync();

    public async ValueTask DisposeAsync()
    {
        GC.SuppressFinalize(this);
        Files.Dispose();
        while (Closing.TryDequeue(out var opened)) await opened.DisposeAsync();
        await CleanUpAsync();
    }

    internal virtual async Task<Server> StartAsync() => await (await TestContext.Current.GetFixture<Lanes>())!.ServerAsync();

    internal virtual async Task CleanUpAsync()
    {
        var labels = await Server.QueryAsync(
            "CALL db.labels() YIELD label WHERE label ENDS WITH $suffix RETURN label",
            new Values { ["suffix"] = Suffix });
        string[] matches =
        [
            .. labels.Select(row => $"(n:{Identifier.Quote(row.Text("label")!)})"),
            .. Format.OwnLabels.Select(label => $"(n:{label}) WHERE n.job ENDS WITH $suffix"),
        ];
        foreach (string match in matches)
        {
            while (await CountAsync($"MATCH {match} WITH n LIMIT 10000 DETACH DELETE n RETURN count(*)") > 0)
            {
            }
        }
    }

    /// <summary>Runs Cypher in which Character, MEETS and the job 'default' stand for this test's own.</summary>
    internal Task<List<Values>> QueryAsync(string cypher) => Server.QueryAsync(Own(cypher), new Values { ["suffix"] = Suffix });

    internal string Own(string cypher) => Cookbook.WithSuffix(cypher, Suffix);

    internal async Task<IReadOnlyList<string>> RowsAsync(string cypher) =>
        [.. (await QueryAsync(cypher)).Select(row => string.Join(' ', row.Values.Select(Cookbook.Text)))];

    internal async Task<long> CountAsync(string cypher) => (long)(await QueryAsync(cypher))[0].Values.First()!;

    internal async Task LoadAsync(params Edge[] edges) => await LoadAsync(Files.Write("edges.csv", Csv(edges)));

    internal async Task LoadAsync(string file) => (await Ueoc.RunAsync("load", file, "--label", Label, "--type", Type)).Succeeded();

    internal Task<Outcome> RunAsync(params string[] more) => Ueoc.RunAsync([.. Run, .. more]);

    /// <summary>Kills a run at a commit of its write, or with -1 lets it end. Its lease is over afterwards.</summary>
    internal async Task RunAndKillAsync(int commits, params string[] more) =>
        Assert.Equal(commits < 0 ? 0 : 137, (await KillAsync(commits, [.. Run, .. more])).Code);

    /// <summary>The same for any command that writes. It may end before that commit.</summary>
    internal async Task<Outcome> KillAsync(int commits, string[] command)
    {
        int seen = 0;
        Child? child = null;
        bool IsFatal(Packet packet) => packet is { InWrite: true, IsCommit: true } && seen++ == commits;
        await using var proxy = Proxy.Once(Server, IsFatal, () =>
        {
            child!.Kill();
            return Task.FromResult(Cut.Request);
        });
        using var spawned = child = proxy.Ueoc.Spawn([.. command, "--lease-seconds", "1"]);
        var outcome = await spawned.EndAsync();
        await LeaseEndsAsync();
        return outcome;
    }

    /// <summary>Runs a command, and some Cypher just before the server gets the first packet that matches.</summary>
    internal async Task<Outcome> RunAroundAsync(Func<Packet, bool> matches, string cypher, params string[] command)
    {
        bool hasRun = false;
        await using var proxy = Proxy.Once(Server, matches, async () =>
        {
            await QueryAsync(cypher);
            hasRun = true;
            return Cut.None;
        });
        var outcome = await proxy.Ueoc.RunAsync(command);
        Assert.True(hasRun, $"No packet matched: {outcome.Error}");
        return outcome;
    }

    /// <summary>Loads a bow tie for each tenant. Nodes get the property tenant, and have the same names in all of them.</summary>
    internal async Task LoadTenantsAsync(string[] tenants, params Edge[] between)
    {
        static IEnumerable<Edge> EdgesIn(string tenant) => BowTie.Select(edge => new Edge($"{tenant}.{edge.Source}", $"{tenant}.{edge.Target}"));
        await LoadAsync([.. tenants.SelectMany(EdgesIn), .. between]);
        await QueryAsync("MATCH (n:Character) WITH n, split(n.name, '.') AS parts SET n.tenant = parts[0], n.name = parts[1]");
    }

    internal async Task<IReadOnlyList<string>> StoredSetsAsync(string job = "'default'") =>
    [
        .. (await QueryAsync($"MATCH (c:UeocCommunity {{job: {job}}}) RETURN [(n)-[:MEMBER_OF]->(c) | n.name] AS names"))
            .Select(row => SetOf(row.List<string>("names"))).Order(StringComparer.Ordinal),
    ];

    /// <summary>Each stored community as its level, id, parent's id and members.</summary>
    internal async Task<string[]> StoredRowsAsync() =>
    [
        .. (await QueryAsync("""
            MATCH (c:UeocCommunity {job: 'default'}) WITH c, [(n)-[:MEMBER_OF]->(c) | n.name] AS names
            OPTIONAL MATCH (c)-[:PART_OF {job: 'default'}]->(parent)
            RETURN c.level AS level, c.id AS id, parent.id AS parent, names ORDER BY id
            """)).Select(row => $"{row["level"]} {row["id"]} {row["parent"] ?? 0} {SetOf(row.List<string>("names"))}"),
    ];

    /// <summary>Every stored community and membership with all its properties.</summary>
    internal Task<IReadOnlyList<string>> SnapshotAsync() => RowsAsync("""
        MATCH (c:UeocCommunity {job: 'default'}) OPTIONAL MATCH (n)-[m:MEMBER_OF]->(c)
        RETURN c.id, c.uid, c.size, c.conductance, c.volume, c.boundary, n.name, m.job, m.conductance, m.strength, m.primary ORDER BY c.id, n.name
        """);

    internal Task<long> IdOfAsync(string member) =>
        CountAsync(
            $"MATCH (:Character {{name: '{member}'}})-[:MEMBER_OF {{primary: true}}]->(c:UeocCommunity {{job: 'default'}}) RETURN c.id");

    internal async Task AssertNoTraceAsync()
    {
        foreach (string label in Format.OwnLabels) Assert.Equal(0, await CountAsync($"MATCH (n:{label} {{job: 'default'}}) RETURN count(n)"));
    }

    internal Task LeaseEndsAsync() =>
        Shell.UntilAsync(async () => await CountAsync("MATCH (j:UeocJob {job: 'default'}) WHERE j.leaseUntil >= timestamp() RETURN count(j)") == 0);
}
