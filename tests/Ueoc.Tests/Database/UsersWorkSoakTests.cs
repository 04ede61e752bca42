using Ueoc.Benchmarks.Generators;

namespace Ueoc.Tests.Database;

/// <summary>Whatever is done to a job short of a forced clean, all that users have put on it can be found afterwards.</summary>
[Collection(Lanes.Kills)]
public sealed class UsersWorkSoakTests : DatabaseTest
{
    // Each kind of work, on one thing in several. Its value is a mark that no other piece of work has.
    private static readonly string[] Kinds =
    [
        "MATCH (x:UeocCommunity {job: 'default'}) WHERE id(x) % 5 = 0 AND x.summary IS NULL SET x.summary = MARK",
        "MATCH (:UeocCommunity {job: 'default'})<-[x:MEMBER_OF {job: 'default'}]-() WHERE id(x) % 9 = 0 AND x.note IS NULL SET x.note = MARK",
        "MATCH (:UeocCommunity {job: 'default'})<-[x:PART_OF]-() WHERE id(x) % 7 = 0 AND x.note IS NULL SET x.note = MARK",
        "MATCH (x:UeocCommunity {job: 'default'}) WHERE id(x) % 11 = 1 CREATE (:Product)-[:CALLED {note: MARK}]->(x)",
        "MATCH (x:UeocCommunity {job: 'default'}) WHERE id(x) % 11 = 2 CREATE (:Person)-[:MEMBER_OF {role: MARK}]->(x)",
        """
        MATCH (x:UeocCommunity {job: 'default'}), (n:Character) WHERE id(x) % 11 = 3 AND id(n) % 60 = ROUND
        CREATE (n)-[:MEMBER_OF {role: MARK + ' ' + id(n)}]->(x)
        """,
        "MATCH (x:Character) WHERE id(x) % 50 = ROUND AND x.ring IS NOT NULL SET x.ring = MARK",
        "MATCH (x:UeocRun {job: 'default'}) WHERE id(x) % 2 = 0 AND x.ticket IS NULL SET x.ticket = MARK",
    ];

    private static readonly string[][] Settings =
    [
        ["--no-incremental"], ["--no-gentle"], ["--levels", "all"], ["--resolution", "3"], ["--keep", "all"], ["--caption", "name"],
        ["--community-label", "none"], ["--history", "1"], ["--partition-by", "tenant"], ["--batch-size", "30"],
    ];

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public async Task No_change_setting_kill_or_clean_loses_any(int seed)
    {
        var random = new Random(seed);
        Edge[] edges = [.. EdgesOf(new Lfr(150, 0.3, 10, 0.1, seed).Generate())];
        await LoadAsync(edges);
        await QueryAsync("MATCH (n:Character) SET n.tenant = toInteger(n.name) % 2");
        string[] property = ["--write-property", "ring"];
        (await RunAsync(property)).Succeeded();

        for (int round = 0; round < 10; round++)
        {
            foreach (var (kind, cypher) in Kinds.Index())
            {
                string mark = $"'work {round} {kind} ' + id(x)";
                await QueryAsync(cypher.Replace("MARK", mark, StringComparison.Ordinal).Replace("ROUND", $"{round}", StringComparison.Ordinal));
            }

            var marks = await MarksAsync();
            await QueryAsync("MATCH (:Character)-[r:MEETS]->() DELETE r");
            await LoadAsync(Rewired(edges, random.NextDouble() / 2, random.Next(3)));

            string[] flags = [.. Settings.Where(_ => random.Next(3) == 0).SelectMany(flag => flag), .. round < 7 ? property : [], "--force"];
            int fate = random.Next(5);
            if (fate == 0) await InterruptAsync(random.Next(1, 8), [.. Run, .. flags]);
            if (fate == 1) await InterruptAsync(random.Next(1, 8), ["clean", "--job", Job]);
            if (fate == 2) (await Ueoc.RunAsync("clean", "--job", Job)).Succeeded();

            // After a clean the property is new to the job, and users have values in it.
            if (fate is 1 or 2) (flags, property) = ([.. flags.Where(flag => !property.Contains(flag))], []);
            (await RunAsync(flags)).Succeeded();
            Assert.Equal(marks, await MarksAsync());
            Assert.Equal(0, await CountAsync("""
                MATCH (n:Character)-[m:MEMBER_OF|WAS_MEMBER_OF {job: 'default'}]->(c) WITH n, c, count(m) AS count WHERE count > 1 RETURN count(*)
                """));
        }

        Assert.NotEqual(0, await CountAsync("MATCH (:UeocRetired {job: 'default'})<-[m:WAS_MEMBER_OF]-() RETURN count(m)"));
    }

    /// <summary>Kills a command at a commit of its write, unless it ends before that.</summary>
    private async Task InterruptAsync(int commits, string[] command)
    {
        var outcome = await KillAsync(commits, command.Contains("--batch-size") ? command : [.. command, "--batch-size", "30"]);
        Assert.True(outcome.Code is 0 or 137, outcome.Error);
    }

    /// <summary>Every mark, with the id of the community that it is on or leads to.</summary>
    private async Task<string[]> MarksAsync()
    {
        string[] holders =
        [
            "MATCH (c {job: 'default'}) WITH c, c AS x",
            "MATCH (c {job: 'default'})<-[x]-() WITH c, x",
            "MATCH (x:Character) WITH null AS c, x",
        ];
        List<string> marks = [];
        foreach (string holder in holders)
        {
            var rows = await RowsAsync($"{holder} UNWIND [x.summary, x.note, x.role, x.ring, x.ticket] AS mark RETURN DISTINCT mark, c.id");
            marks.AddRange(rows.Where(row => row.StartsWith("work ", StringComparison.Ordinal)));
        }

        return [.. marks.Order(StringComparer.Ordinal)];
    }
}
