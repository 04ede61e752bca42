using Ueoc.Neo4j;
using Ueoc.Neo4j.Bolt;
using Ueoc.TestServer;

namespace Ueoc.Tests.Bolt;

/// <summary>Passes Cypher through Neo4j's own checker, as Cypher 5 and as Cypher 25, since the real server may be an old one.</summary>
public sealed class CurrentCypherTests
{
    [Fact]
    public async Task Every_statement_and_published_query_is_valid()
    {
        JobOptions[] selections =
        [
            new() { Labels = ["A"], Types = ["T"] },
            new() { Labels = ["a b", "c`d"], Types = ["社区", "T"], Key = "k", PartitionBy = "p`q" },
            new() { Labels = ["A"] },
            new() { Types = ["T"], PartitionBy = "p" },
        ];
        var statements = Statements.Names.Where(name => !name.EndsWith(".neo4j3", StringComparison.Ordinal)).SelectMany(name => selections
            .Where(job => !name.StartsWith("load", StringComparison.Ordinal) || job == selections[0])
            .Select(job => Statements.Get(name, job, job.PartitionBy is not null)));
        var recipes = Directory
            .GetFiles(InRepository("cypher/selections"))
            .Select(File.ReadAllText)
            .SelectMany(recipe => (string[])[recipe, $"EXPLAIN {recipe}"]);
        string[] privileges = (await File.ReadAllTextAsync(InRepository("deploy/privileges.cypher"), Token)).Split(
            ';',
            StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        Assert.Empty(await ErrorsAsync([.. statements.Distinct(), .. Database.CookbookTests.Published(), .. recipes, .. privileges]));
    }

    [Fact]
    public async Task The_checker_rejects_what_only_old_servers_accept()
    {
        string[] old = [Statements.Get("constraint-job.neo4j3"), "MATCH (n) RETURN size((n)--())", "MATCH (n) WHERE exists(n.p) RETURN n"];
        Assert.Equal(old, (await ErrorsAsync(old)).Select(error => error.Split('\n')[0]).Distinct());
    }

    private static async Task<List<string>> ErrorsAsync(string[] queries)
    {
        using var files = new Scratch();
        string answer = await Tool.RunAsync("node", InRepository("tests/check-cypher.js"), files.Write("queries.json", Json.Write(queries)));
        return [.. ((Values)Json.Parse(answer)!).List<string>("errors")];
    }
}
