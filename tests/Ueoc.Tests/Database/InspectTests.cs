using System.Text.RegularExpressions;
using Ueoc.TestServer;

namespace Ueoc.Tests.Database;

/// <summary>A survey is of the whole database, so each of these starts a server of its own.</summary>
public sealed partial class InspectTests : DatabaseTest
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
    public async Task Of_a_large_type_it_reads_a_sample_that_reaches_the_newest_relationships()
    {
        await Server.QueryAsync("""
            CREATE (:Tag {name: 'everything'}) WITH 1 AS one UNWIND range(1, 25000) AS number
            CREATE (:Post {id: number})-[:HAS]->(:Tag {name: 'tag' + number})
            """);
        await Server.QueryAsync("""
            MATCH (tag:Tag {name: 'everything'}) UNWIND range(1, 5000) AS number
            CREATE (:Photo {id: number})-[:HAS]->(tag)
            """);
        var survey = (await Ueoc.RunAsync("inspect", "--json")).Summary;
        Assert.Equal(["Post HAS Tag 25000", "Photo HAS Tag 5000"], Rows(survey, "patterns", 4));
        Assert.Equal("everything", Assert.Single(survey.List<Values>("hubs"))["node"]);
    }

    [Fact]
    public async Task A_users_constraint_on_the_shared_label_keeps_a_job_off_it_unless_it_is_asked_for()
    {
        await LoadAsync(BowTie);
        bool isLegacy = (await Server.DescribeAsync()).StartsWith("Neo4j 3", StringComparison.Ordinal);
        await Server.QueryAsync($"CREATE CONSTRAINT {(isLegacy ? "ON (c:Community) ASSERT" : "FOR (c:Community) REQUIRE")} c.id IS UNIQUE");
        Assert.Contains("already yours", (await RunAsync()).Succeeded().Error, StringComparison.Ordinal);
        await Server.QueryAsync("CREATE (:Community {id: 1})");
        (await RunAsync("--community-label", "Community")).Failed(1, "--community-label");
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

    internal override async Task<Server> StartAsync() => await ThrowawayServer.StartAsync();

    internal override async Task CleanUpAsync() => await Server.DisposeAsync();

    private static string[] Rows(Values survey, string key, int columns) =>
        [.. survey.List<Values>(key).Select(row => string.Join(' ', row.Values.Take(columns).Select(Cookbook.Text)))];

    [GeneratedRegex("```(\\w+)\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex Block();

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
