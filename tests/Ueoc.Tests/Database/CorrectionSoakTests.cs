namespace Ueoc.Tests.Database;

/// <summary>Seeded rounds of corrections, changes, reloads and kills, under changing settings.</summary>
public sealed class CorrectionSoakTests : DatabaseTest
{
    private const string Pins = """
        MATCH (n:Character)-[m:MEMBER_OF]->(c:UeocCommunity {job: 'default'}) WHERE m.pinned OR m.job IS NULL
        RETURN n.name, c.id ORDER BY n.name
        """;

    private const string Faults = """
        MATCH (c:UeocCommunity {job: 'default'}) OPTIONAL MATCH (n)-[m:MEMBER_OF]->(c)
        WITH c, count(m) AS members, collect(CASE WHEN (n)-[:NOT_MEMBER_OF]->(c) OR (m.pinned AND NOT m.primary) THEN n.name END) AS wrong
        WHERE members <> c.size OR size(wrong) > 0 RETURN c.id, members, wrong
        """;

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 3)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public async Task Every_pin_keeps_its_id_and_every_exclusion_holds(int seed)
    {
        var random = new Random(seed);
        var edges = Trees.Nested(seed).Where((_, index) => index < 600).ToArray();
        string[] always = [.. Any([], ["--levels", "all"]), "--force", "--batch-size", "20"];
        await LoadAsync(edges);
        (await RunAsync(always)).Succeeded();
        for (int round = 0; round < 3; round++)
        {
            await CorrectAsync($"n{2 * round}", "MEMBER_OF");
            await CorrectAsync($"n{(2 * round) + 1}", "NOT_MEMBER_OF");
            var pins = await RowsAsync(Pins);
            (await RunAsync(always)).Succeeded();

            string[] flags = [.. always, .. Any([], [], ["--no-incremental"], ["--keep", "all"], ["--count", "5"], ["--max-size", "12"])];
            edges = Rewired(edges, 0.1, seed + round);
            await QueryAsync(random.Next(2) == 0 ? "MATCH (n:Character) DETACH DELETE n" : "MATCH (:Character)-[r:MEETS]->() DELETE r");
            await LoadAsync([.. edges, .. Names("n", 6, first: 0).Select(name => new Edge(name, name))]);
            if (random.Next(2) == 0) await KillAsync(random.Next(8), [.. Run, .. flags]);
            (await RunAsync(flags)).Succeeded();

            Assert.Equal(pins, await RowsAsync(Pins));
            Assert.Empty(await RowsAsync(Faults));
            if (!flags.Contains("--no-incremental")) Assert.Equal(NoChanges, (await RunAsync(flags)).Changes);
        }

        string[] Any(params string[][] choices) => random.GetItems(choices, 1)[0];

        // A pin goes to any community, and an exclusion to one that the node is in.
        Task CorrectAsync(string name, string type) => QueryAsync($$"""
            MATCH (n:Character {name: '{{name}}'}), (c:UeocCommunity {job: 'default'}) WHERE '{{type}}' = 'MEMBER_OF' OR (n)-[:MEMBER_OF]->(c)
            WITH n, c ORDER BY c.id * {{random.Next(1, 97)}} % 97 LIMIT 1
            CREATE (n)-[:{{type}}]->(c)
            """);
    }
}
