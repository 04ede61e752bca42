using System.Text.RegularExpressions;
using Ueoc.TestServer;

namespace Ueoc.Tests.Database;

/// <summary>A survey is of the whole database, and so are the guides.</summary>
public sealed partial class InspectTests : EmptyDatabaseTest
{
    internal static readonly string[] Guides = ["docs/fraud-rings.md", "docs/customer-segments.md", "docs/pipelines.md", "docs/steering.md"];

    [Fact]
    public async Task It_says_what_the_database_holds_and_its_commands_run()
    {
        Assert.Contains("no relationships", (await Ueoc.RunAsync("inspect")).Succeeded().Output, StringComparison.Ordinal);
        await Server.QueryAsync("""
            UNWIND range(0, 19) AS number
            CREATE (film:`Film's`:Work {id: number, title: 'Film ' + number, year: 2000, embedding: [0.1, 0.2]})
            WITH collect(film) AS films CREATE (:Work {id: 99}), (home:Country {name: 'Big'})
            WITH films, home UNWIND range(0, 199) AS number
            CREATE (user:User {id: number, name: 'User ' + number / 2 * 2 % 190, email: number + '@example.org', createdAt: 1700000000 + number})
            FOREACH (film IN films[number % 4 * 5..number % 4 * 5 + 5] |
              CREATE (user)-[:RATED {rating: (number + film.id) % 6 - 1, at: 1700000000 + number, distance: number}]->(film))
            FOREACH (_ IN CASE WHEN number < 190 THEN [1] ELSE [] END | CREATE (user)-[:MEMBER_OF]->(home))
            FOREACH (_ IN CASE WHEN number < 190 THEN [] ELSE [1] END | CREATE (user)-[:MEMBER_OF]->(:Country {name: 'Small ' + number}))
            """);
        string before = (await Ueoc.RunAsync("inspect", "--json")).Output;
        (await Ueoc.RunAsync("run", "--job", "earlier", "--type", "RATED", "--levels", "all")).Succeeded();
        var survey = (await Ueoc.RunAsync("inspect", "--json")).Summary;

        Assert.Equal(JsonValues.Write(JsonValues.Parse(before)), JsonValues.Write(survey));
        Assert.Equal(["User RATED Film's 1000", "User RATED Work 1000", "User MEMBER_OF Country 200"], Rows(survey, "patterns", 4));
        Assert.Equal("""User 200 ["id","email"] ["email"]""", Rows(survey, "labels", 4)[0]);
        Assert.Equal(["""RATED 1000 ["rating"]""", "MEMBER_OF 200 []"], Rows(survey, "types", 3));
        Assert.Equal(["Big Country Big 190"], Rows(survey, "hubs", 4));

        string text = (await Ueoc.RunAsync("inspect", "--username", Server.Connection.Username, "--password", Server.Connection.Password!)).Output;
        Assert.DoesNotContain(Server.Connection.Password!, text, StringComparison.Ordinal);
        string[] commands = [.. text.Split('\n').Where(line => line.StartsWith("ueoc run --username ", StringComparison.Ordinal))];
        Assert.InRange(commands.Length, 1, 3);
        Assert.All(["--members User", "--max-degree Country=", "--dry-run"], flag => Assert.Contains(flag, commands[0], StringComparison.Ordinal));
        foreach (string command in commands) Assert.Contains("A real run would write", await RunInShellAsync(command), StringComparison.Ordinal);
    }

    [Fact]
    public async Task Patterns_and_hubs_are_found_behind_any_gap_in_the_ids()
    {
        await CreateAsync(25_000, "CREATE (:Post {id: number})-[:HAS]->(:Tag {name: 'tag' + number})");
        await CreateAsync(60_000, "CREATE (:Other)-[:FILLS]->(:Other)");
        await Server.QueryAsync("CREATE (:Tag {name: 'everything'})");
        await CreateAsync(80_000, "CREATE (:Photo {id: number})-[:HAS]->(hub)", first: "MATCH (hub:Tag {name: 'everything'})");
        while (await CountAsync("MATCH (n:Other) WITH n LIMIT 20000 DETACH DELETE n RETURN count(*)") > 0)
        {
        }

        var survey = (await Ueoc.RunAsync("inspect", "--json")).Summary;
        Assert.Equal(["Photo HAS Tag 80000 false", "Post HAS Tag 25000 false"], Rows(survey, "patterns", 5));
        Assert.Equal("everything", Assert.Single(survey.List<Values>("hubs"))["node"]);

        // With a choice of label at both ends, the counts prove only the pattern that was read whole.
        await CreateAsync(50, "CREATE (:Photo {id: -number})-[:HAS]->(:Place)");
        await CreateAsync(25_000, "CREATE (:Song)-[:HAS]->(:Genre)");
        var patterns = (await Ueoc.RunAsync("inspect", "--json")).Summary.List<Values>("patterns");
        Assert.Equal(
            ["Photo Tag 80 True", "Post Tag 25 True", "Song Genre 25 True", "Photo Place 0 False"],
            patterns.Select(own => $"{own["source"]} {own["target"]} {own.Integer("count") / 1000.0:0} {own["estimated"]}"));
    }

    [Fact]
    public async Task Many_rare_types_cost_one_scan()
    {
        await Server.QueryAsync($"CREATE {string.Join(", ", Enumerable.Range(0, 40).Select(type => $"(:A)-[:T{type}]->()"))}");
        await using var member = new ClusterMember(Server);
        Assert.Equal(40, Rows((await member.Ueoc.RunAsync("inspect", "--json")).Summary, "patterns", 4).Length);
        Assert.Single(member.Statements, cypher => cypher.Contains("(a)-[r", StringComparison.Ordinal));
    }

    [Fact]
    public async Task Large_values_are_neither_held_nor_sent()
    {
        var large = new Values { ["text"] = new string('x', 100_000), ["vector"] = new double[10_000] };
        await Server.QueryAsync("""
            UNWIND range(1, 40) AS number
            CREATE (:Page {id: number, text: $text + number, vector: $vector, title: CASE WHEN number < 40 THEN 'Page ' + number ELSE $text END})
              -[:CITES {quote: $text, vector: $vector, score: number}]->(:Site)
            """, large);
        await using var member = new ClusterMember(Server);
        var survey = (await member.Ueoc.RunAsync("inspect", "--json")).Summary;

        Assert.Equal("""Page 40 ["id"] ["title"]""", Rows(survey, "labels", 4)[0]);
        Assert.Equal(["""CITES 40 ["score"]"""], Rows(survey, "types", 3));
        Assert.InRange(member.LargestRecord, 1, 1_000);
        Assert.All(member.Statements, cypher => Assert.DoesNotMatch(@"DISTINCT|collect\(", cypher));
    }

    [Theory]
    [InlineData("memory-limit-of-one-transaction")]
    [InlineData("shared-memory-pool-is-full")]
    public async Task A_sample_that_fails_for_memory_is_taken_smaller(string recording)
    {
        await CreateAsync(2_000, "CREATE (:A {id: number})-[:T]->(:B)");
        var (code, message) = Recording.FailureIn(recording);
        await using var member = new ClusterMember(Server)
        {
            Fault = (_, parameters) => parameters.Integer("limit") > 300 ? code : null,
            FaultMessage = message,
        };
        var outcome = await member.Ueoc.RunAsync("inspect", "--json");
        Assert.Equal(["A T B 2000 false"], Rows(outcome.Summary, "patterns", 5));
        Assert.Equal("", outcome.Error);
    }

    [Fact]
    public async Task Patterns_that_do_not_add_up_say_so()
    {
        await CreateAsync(3, "CREATE (:A)-[:T]->(:B), (:C)-[:T]->(:D), (:E)-[:T]->(:F)");
        await using var member = new ClusterMember(Server)
        {
            Rewrite = cypher => cypher.Replace("WITH a, r, b", "AND a:A WITH a, r, b", StringComparison.Ordinal),
        };
        Assert.Matches(@"do not add up.*\nT +9 +about 6\n", (await member.Ueoc.RunAsync("inspect")).Succeeded().Output);
        Assert.Equal(["T 9 [] 6"], Rows((await member.Ueoc.RunAsync("inspect", "--json")).Summary, "types", 4));
    }

    [Fact]
    public async Task A_users_constraint_on_the_shared_label_keeps_a_job_off_it_unless_it_is_asked_for()
    {
        await LoadAsync(BowTie);
        bool isLegacy = (await Server.DescribeAsync()).StartsWith("Neo4j 3", StringComparison.Ordinal);
        const string Old = "CONSTRAINT ON (c:Community) ASSERT c.id IS UNIQUE";
        await Server.QueryAsync(isLegacy ? $"CREATE {Old}" : "CREATE CONSTRAINT users_own FOR (c:Community) REQUIRE c.id IS UNIQUE");
        try
        {
            Assert.Contains("already yours", (await RunAsync()).Succeeded().Error, StringComparison.Ordinal);
            await Server.QueryAsync("CREATE (:Community {id: 1})");
            (await RunAsync("--community-label", "Community")).Failed(1, "--community-label");
        }
        finally
        {
            await Server.QueryAsync(isLegacy ? $"DROP {Old}" : "DROP CONSTRAINT users_own");
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public async Task A_guides_commands_print_what_it_shows(int guide)
    {
        string output = "";
        foreach (Match block in Block().Matches(await File.ReadAllTextAsync(InRepository(Guides[guide]), Token)))
        {
            string text = block.Groups[2].Value;
            if (block.Groups[1].Value == "sh") output = await RunInShellAsync(text);
            else if (block.Groups[1].Value == "cypher") output = string.Join('\n', Cookbook.Table(await Server.QueryAsync(text)));
            else if (block.Groups[1].Value == "text")
                Assert.All(text.TrimEnd().Split('\n'), line => Assert.Contains(line, output, StringComparison.Ordinal));
        }

        Assert.NotEqual("", output);
    }

    [Fact]
    public async Task The_SQLite_copy_has_names_as_they_are_and_outlasts_a_mistyped_job()
    {
        string[] names = ["+49 171 5550", "007", "=1+1", "@alice", "a\"b,\u001f'c", "ü😀"];
        await LoadAsync(Clique(Names("n", names.Length, first: 0)));
        await Server.QueryAsync(Own("MATCH (n:Character) SET n.name = $names[toInteger(substring(n.name, 1))]"), new() { ["names"] = names });
        (await RunAsync()).Succeeded();

        Assert.Equal("6 joined", (await RunInShellAsync($"samples/sync-sqlite.sh {Job} copy.db; samples/sync-sqlite.sh {Job} copy.db")).Trim());
        string rows = await RunInShellAsync("""
            ! samples/sync-sqlite.sh poeple copy.db >/dev/null
            sqlite3 copy.db "SELECT node FROM memberships WHERE \"primary\" = 'true' ORDER BY node"
            """);
        Assert.Equal(names, rows.TrimEnd().Split('\n'));
    }

    private static string[] Rows(Values survey, string key, int columns) =>
        [.. survey.List<Values>(key).Select(row => string.Join(' ', row.Values.Take(columns).Select(Cookbook.Text)))];

    [GeneratedRegex("```(\\w+)\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex Block();

    private async Task CreateAsync(int count, string creation, string first = "")
    {
        foreach (int[] numbers in Enumerable.Range(1, count).Chunk(20_000))
            await Server.QueryAsync($"{first} UNWIND range({numbers[0]}, {numbers[^1]}) AS number {creation}");
    }

    /// <summary>Runs commands as they are pasted, in a folder that has the repository's samples and recipes.</summary>
    private Task<string> RunInShellAsync(string commands)
    {
        Files.Write("ueoc", $"#!/bin/sh\nexec dotnet '{Path.Combine(AppContext.BaseDirectory, "ueoc.dll")}' \"$@\" 2>&1\n");
        string script = $$"""
            set -e
            {{string.Concat(Server.Variables.Select(variable => $"export {variable.Key}='{variable.Value}'\n"))}}
            cd '{{Files.Folder}}'
            chmod +x ueoc
            PATH=$PWD:$PATH
            ln -sf '{{InRepository("samples")}}' '{{InRepository("cypher")}}' .
            {{commands}}
            """;
        return Tool.RunAsync("sh", "-c", script);
    }
}
