namespace Ueoc.Tests.Database;

/// <summary>A consumer that applies each file of changes holds exactly what is stored, whatever happened in between.</summary>
[Collection(Lanes.Kills)]
public sealed class ExportSoakTests : DatabaseTest
{
    private const int Rounds = 16;

    [Theory]
    [InlineData(1, "csv", "--tolerance 0.02")]
    [InlineData(2, "parquet", "--levels all --no-incremental")]
    [InlineData(3, "jsonl", "--partition-by tenant")]
    public async Task The_copy_is_exact_after_every_round(int seed, string ending, string settings)
    {
        var random = new Random(seed);
        string[] flags = [.. settings.Split(' '), "--force", "--batch-size", "40"];
        string export = Files.Write($"export.{ending}", "");
        var consumer = new Consumer();
        await LoadAsync(Necklace(12));
        await QueryAsync("MATCH (n:Character) SET n.tenant = CASE WHEN n.name < 'g4' THEN 'one' ELSE 'two' END");
        Func<Task>[] events =
            [RunQuietlyAsync, KillAsync, RaceAsync, DeleteDuringWriteAsync, ChangeSettingsAsync, CleanAsync, () => Task.CompletedTask];
        var applied = new HashSet<string?>();
        for (int round = 0; round < Rounds; round++)
        {
            // Every event happens at least once.
            await ChangeGraphAsync(random, round);
            await events[round < events.Length ? round : random.Next(events.Length)]();
            if (await TryExportAsync() is { } changes) applied.UnionWith(changes.Select(row => row.Text("change")));
            else Assert.NotEqual(0, await CountAsync("MATCH (j:UeocJob {job: 'default', state: 'writing'}) RETURN count(j)"));
        }

        await RunQuietlyAsync();
        Assert.NotNull(await TryExportAsync());
        Assert.Empty((await TryExportAsync())!);
        Assert.Equal(["joined", "left", "updated"], applied.Order());

        async Task RunQuietlyAsync() => (await RunAsync(flags)).Succeeded();

        async Task CleanAsync() => await Ueoc.RunAsync("clean", "--job", Job);

        async Task ChangeSettingsAsync() => (await RunAsync("--force", "--levels", "-1..1", "--key", $"{Label}=name")).Succeeded();

        async Task KillAsync()
        {
            await LoadAsync(Necklace(12));
            await QueryAsync("MATCH (n:Character) WHERE n.tenant IS NULL SET n.tenant = 'one'");
            await QueryAsync("MATCH (:Character)-[m:MEMBER_OF]->() SET m.strength = 2");
            await RunAndKillAsync(commits: random.Next(2), flags);
        }

        // The export between them must be one of the whole covers, and the next one is checked against the database.
        async Task RaceAsync()
        {
            var runs = Task.WhenAll(RunAsync(flags), RunAsync(flags), RunAsync(flags));
            while (!runs.IsCompleted) await TryExportAsync(isQuiet: false);
            Assert.All(await runs, run => Assert.Contains(run.Code, (int[])[0, 3]));
        }

        async Task DeleteDuringWriteAsync()
        {
            string deletion = $"MATCH (n:Character) WITH n ORDER BY n.name SKIP {random.Next(40)} LIMIT 2 DETACH DELETE n";
            (await RunAroundAsync(packet => packet.Has("memberDigests AS"), deletion, [.. Run, .. flags])).Succeeded();
        }

        async Task<List<Values>?> TryExportAsync(bool isQuiet = true)
        {
            string file = Files["changes.jsonl"];
            var outcome = await Ueoc.RunAsync("export", "--job", Job, "-o", export, "--previous", export, "--changes", file, "--force");
            if (outcome.Code == 1 && outcome.Error.Contains("interrupted", StringComparison.Ordinal)) return null;
            outcome.Succeeded();
            var changes = Consumer.Read(await File.ReadAllTextAsync(file, Token));
            for (int times = random.Next(1, 3); times > 0; times--) consumer.Apply(changes);
            if (isQuiet) Assert.Equal(await StoredAsync(), consumer.Rows);
            return changes;
        }
    }

    private async Task ChangeGraphAsync(Random random, int round)
    {
        string Some(string name) => $"MATCH ({name}:Character) WITH * ORDER BY {name}.name SKIP {random.Next(50)} LIMIT 1";
        await QueryAsync($"{Some("n")} DETACH DELETE n");
        await QueryAsync($"{Some("n")} SET n.name = n.name + '_{round}'");
        await QueryAsync($"{Some("n")} SET n.tenant = 'two'");
        await QueryAsync($"{Some("n")} MATCH (n)-[:MEETS]-(m) WITH n, collect(m) AS all CREATE (new:Character {{name: 'new{round}', tenant: n.tenant}}) "
            + "FOREACH (m IN all | CREATE (new)-[:MEETS]->(m))");
        for (int edge = 0; edge < 4; edge++) await QueryAsync($"{Some("a")} {Some("b")} CREATE (a)-[:MEETS]->(b)");
    }

    private async Task<string[]> StoredAsync()
    {
        var rows = await QueryAsync("""
            MATCH (j:UeocJob {job: 'default'}) WHERE j.settings IS NOT NULL WITH j ORDER BY j.finishedAt DESC LIMIT 1
            MATCH (n)-[m:MEMBER_OF]->(c:UeocCommunity {job: 'default'}) OPTIONAL MATCH (c)-[:PART_OF]->(parent)
            RETURN n.name AS node, CASE WHEN j.settings CONTAINS '=name' THEN labels(n)[0] END AS label, c.partition AS partition,
              c.id AS community, m.strength AS strength, m.primary AS primary, m.conductance AS conductance, c.level AS level, parent.id AS parent
            """);
        return [.. rows.Select(Consumer.LineOf).Order(StringComparer.Ordinal)];
    }
}
