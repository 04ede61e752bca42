using Ueoc.Neo4j;
using Ueoc.Neo4j.Reading;
using Ueoc.Neo4j.Store;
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
            new() { Labels = ["A"], CommunityLabel = "none" },
            new() { Types = ["T"], PartitionBy = "p" },
            new() { Labels = ["A", "b`c"], Keys = [new("A", "k"), new("b`c", "the key")], Weight = "w", CommunityLabel = "my `own`" },
            new() { Labels = ["A", "B"], Keys = [new("A", "k")], Key = "name", PartitionBy = "p" },
        ];
        string[] relabelling = ["communities-retire", "communities-relabel"];
        string[] withOtherSlots =
        [
            "wrap-query", "wrap-graph", "drop-index", "constraint-job", "constraint-community", "find-node", "read-property", "read-cover",
            "nodes-tag", "survey-value", .. relabelling,
        ];
        string[] schema =
        [
            Statements.Schema("drop-index", false, "ueoc_job_name"),
            Statements.Schema("drop-index", false, "my `own` index"),
            .. UniqueRule.All.SelectMany(rule => (UniqueRule[])[rule, rule.Unnamed])
                .Select(rule => Statements.Schema(rule.Statement, false, rule.Name)),
        ];
        var names = Statements.Names.Where(name => !name.EndsWith(".neo4j3", StringComparison.Ordinal)).Except(withOtherSlots);
        var statements = schema.Concat(names.SelectMany(name => selections
            .Where(job => !name.StartsWith("load", StringComparison.Ordinal) || job == selections[0])
            .Select(job => Statements.Get(name, job, job.PartitionBy is not null))));
        statements = statements.Concat(selections.SelectMany(job =>
            (string[])[Statements.Find(job, job.EachLabel.Last(), "k`"), Statements.Read(job.CaptionOrDefault)]));
        statements = statements.Concat(selections.Select(job => Statements.ReadCover(job.KeyProperty)))
            .Concat(selections.Select(job => job.KeyProperty).OfType<PropertyRules>().Select(Statements.ReadPossibleKeys));
        statements = statements.Concat(selections.SelectMany(job => relabelling
            .SelectMany(name => (string[])[Statements.Relabelling(name, job, []), Statements.Relabelling(name, job, ["Community", "a`b"])])
            .Append(Statements.Tagging(job, "my `p`"))));
        var recipes = Directory
            .GetFiles(InRepository("cypher/selections"))
            .Select(File.ReadAllText)
            .SelectMany(recipe => (string[])[recipe, $"EXPLAIN {recipe}"]);
        string[] privileges = (await File.ReadAllTextAsync(InRepository("deploy/privileges.cypher"), Token)).Split(
            ';',
            StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        string sample = await File.ReadAllTextAsync(InRepository(Database.GuideTests.Sample), Token);
        Assert.Empty(await ErrorsAsync([.. statements.Distinct(), .. Database.CookbookTests.Published(), .. recipes, .. privileges, sample]));
    }

    [Fact]
    public async Task Every_shape_of_query_is_valid_when_wrapped()
    {
        (string Query, string[] Columns)[] shapes =
        [
            ("MATCH (a:A)-[:T]->(b) RETURN a AS source, b AS target", ["source", "target"]),
            ("CYPHER 5 MATCH (source:A)-[r:T]->(target) WITH *, r.w AS weight RETURN *; // Done.", ["r", "source", "target", "weight"]),
            ("MATCH (a:A) OPTIONAL MATCH (a)-[:T]->(b) RETURN a AS source, b AS target, a AS n, 1 AS out LIMIT 5", ["source", "target", "n", "out"]),
            ("MATCH (a)-[:T]->(b) RETURN a AS source, b AS target UNION MATCH (a)-[:U]->(b) RETURN b AS source, a AS target", ["source", "target"]),
            ("MATCH (a)-[r]->(b) RETURN a AS source, b AS target, type(r) AS type, 1 AS weight", ["source", "target", "type", "weight"]),
            ("MATCH (a)-[r]->(b) RETURN r, 1 AS type", ["r", "type"]),
            ("MATCH (a)-[r:T]->(b) RETURN a, r, b", ["a", "r", "b"]),
            ("MATCH (a)-[r:T]->(b) RETURN a, r, b, r.w AS weight, a.name AS `the name`", ["a", "r", "b", "weight", "the name"]),
            ("MATCH p = (a)-[:T*1..2]->() RETURN p", ["p"]),
            ("MATCH ()-[r:T*1..2]->() RETURN r", ["r"]),
            ("MATCH (source)-[cell:T]->(item) RETURN source, cell, item", ["source", "cell", "item"]),
        ];
        JobOptions[] jobs = [new(), new() { Key = "a`b", PartitionBy = "tenant" }];
        var wrapped = jobs.SelectMany(job => shapes.SelectMany(shape =>
            QueryWrapper.FormsOf(job, new QueryText(shape.Query), new QueryColumns(shape.Columns))));
        Assert.Empty(await ErrorsAsync([.. wrapped.SelectMany(form => (string[])[form.Statement, $"EXPLAIN {form.Statement}"])]));
    }

    [Theory]
    [InlineData("MATCH (a)-[:T]->(b) RETURN a, b NEXT RETURN a AS source, b AS target")]
    [InlineData("WHEN true THEN MATCH (a)-->(b) RETURN a AS source, b AS target ELSE MATCH (a)<--(b) RETURN a AS source, b AS target")]
    [InlineData("{ MATCH (a)-[:T]->(b) RETURN a AS source, b AS target } UNION { MATCH (a)-[:U]->(b) RETURN a AS source, b AS target }")]
    public async Task The_first_form_holds_what_only_Cypher_25_has(string query)
    {
        var forms = QueryWrapper.FormsOf(new JobOptions(), new QueryText($"CYPHER 25 {query}"), new QueryColumns(["source", "target"]));
        Assert.Empty(await ErrorsAsync([forms.First().Statement]));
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
        string answer = await Tool.RunAsync("node", InRepository("tests/check-cypher.js"), files.Write("queries.json", JsonValues.Write(queries)));
        return [.. ((Values)JsonValues.Parse(answer)!).List<string>("errors")];
    }
}
