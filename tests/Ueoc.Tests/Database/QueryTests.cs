namespace Ueoc.Tests.Database;

/// <summary>Selections by query: as the real server takes them, and wrapped, as over Bolt 5.</summary>
public sealed class QueryTests : DatabaseTest
{
    private const string Pairs = "MATCH (a:Character)-[r:MEETS]->(b) RETURN a AS source, b AS target";

    [Theory]
    [InlineData("MATCH (a:Character)-[r:MEETS]->(b) RETURN a, r, b")]
    [InlineData("MATCH (a:Character)-[r:MEETS]-(b) RETURN *;")]
    [InlineData("MATCH (a:Character) OPTIONAL MATCH (a)-[r:MEETS]->(b) RETURN r, a.name, b")]
    [InlineData("MATCH p = (:Character)-[:MEETS]->() RETURN p")]
    [InlineData("MATCH p = (:Character {name: 'x'})-[:MEETS*1..2]-() RETURN p")]
    [InlineData("MATCH (:Character)-[r:MEETS]->() RETURN r")]
    [InlineData("MATCH (a:Character)-[r:MEETS]->() RETURN a, collect(r) AS all")]
    [InlineData("MATCH p = (:Character)-->() RETURN p")]
    [InlineData("MATCH (:Character {name: 'x'})-[rs:MEETS*1..2]-() RETURN collect(rs) AS more")]
    [InlineData("MATCH (a:Character)-[r:MEETS]->() RETURN a, collect({name: a.name, deep: [[{edge: r}], []], none: {}}) AS maps")]
    public async Task Relationships_and_paths_are_read_as_Neo4j_Browser_draws_them(string query)
    {
        await LoadAsync(BowTie);
        (await RunAsync()).Succeeded();
        await using var member = new ClusterMember(Server);
        foreach (var shell in (Shell[])[Ueoc, member.Ueoc])
        {
            var outcome = await shell.RunAsync(ByQuery(query));
            Assert.Equal([9L, 20L], outcome.Summary.Values.Take(2));
            Assert.Equal(NoChanges, outcome.Changes);
        }
    }

    [Theory]
    [InlineData("MATCH (a:Character)-[r:MEETS]->(b) RETURN a AS source, b AS target, r.weight AS weight; // All of them.", true)]
    [InlineData("MATCH (a:Character) OPTIONAL MATCH (a)-[r:MEETS]->(b) RETURN b AS source, a AS target, r.weight AS weight", true)]
    [InlineData("MATCH (a:Character)-[r:MEETS]->(b) RETURN a AS source, b AS target, r.weight AS weight, r.since", false)]
    public async Task A_query_brings_ids_unless_the_server_cannot_wrap_it(string query, bool wraps)
    {
        await LoadAsync(InRepository("samples/les-miserables.csv"));
        (await RunAsync("--weight", "weight")).Succeeded();
        await using var member = new ClusterMember(Server);
        var outcome = await member.Ueoc.RunAsync(ByQuery(query));

        Assert.Equal(NoChanges, outcome.Changes);
        Assert.Equal(wraps, member.NodesSent == 0);
        Assert.Equal(wraps, !outcome.Error.Contains("as whole nodes", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("a AS source, b AS target, r.weight", "'r.weight'")]
    [InlineData("a AS source, b AS target, r.weight AS score", "'score'")]
    [InlineData("a, r, b, a.name AS name, r.weight AS score", "'score'")]
    [InlineData("a, r, b, a.name AS name", null)]
    [InlineData("a AS source, b AS target, r.weight AS weight, r.weight AS score", null)]
    public async Task A_column_that_may_be_meant_as_the_weight_gets_a_notice(string columns, string? named)
    {
        await LoadAsync(InRepository("samples/les-miserables.csv"));
        await using var member = new ClusterMember(Server);
        foreach (var shell in (Shell[])[Ueoc, member.Ueoc])
        {
            string said = (await shell.RunAsync(ByQuery($"MATCH (a:Character)-[r:MEETS]->(b) RETURN {columns}"))).Succeeded().Error;
            Assert.Equal(named is not null, said.Contains("AS weight", StringComparison.Ordinal));
            Assert.Contains(named is null ? "" : $"column {named}", said, StringComparison.Ordinal);
        }
    }

    // Neo4j 3 cannot run the wrapper for relationships, so the member answers as that would.
    [Theory]
    [InlineData(0, "It returns maps or lists of lists.")]
    [InlineData(2, "column 'score'")]
    public async Task What_the_wrapper_has_passed_over_is_read_or_named(int passedOver, string notice)
    {
        await LoadAsync(BowTie);
        string answer = Own($"""
            MATCH (n:Character)
            RETURN null AS passedOver, id(n) AS id, labels(n) AS labels, n.name AS key, null AS part, [(n)-[r:MEETS]->(m) | [id(m), type(r)]] AS to
            UNION ALL RETURN {passedOver} AS passedOver, null AS id, null AS labels, null AS key, null AS part, [] AS to
            """);
        await using var member = new ClusterMember(Server)
        {
            Rewrite = cypher => cypher.Contains("passedOver", StringComparison.Ordinal) ? answer : cypher,
        };
        var outcome = await member.Ueoc.RunAsync(ByQuery("MATCH (:Character)-[r:MEETS]->() RETURN r, 1 AS score"));
        Assert.Contains(notice, outcome.Succeeded().Error, StringComparison.Ordinal);
        Assert.Equal(BowTieSets, await StoredSetsAsync());
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_server_gets_the_form_of_subquery_that_it_knows(bool knowsScopes)
    {
        await LoadAsync(BowTie);
        var (known, refused) = knowsScopes ? ("CALL () {", "CALL {") : ("CALL {", "CALL () {");
        await using var member = new ClusterMember(Server)
        {
            Fault = (cypher, _) => cypher.Contains(refused, StringComparison.Ordinal) ? "Neo.ClientError.Statement.SyntaxError" : null,
        };
        Assert.DoesNotContain("whole nodes", (await member.Ueoc.RunAsync(ByQuery(Pairs))).Succeeded().Error, StringComparison.Ordinal);
        Assert.Contains(member.Statements, cypher => cypher.StartsWith(known, StringComparison.Ordinal));
        Assert.Equal(BowTieSets, await StoredSetsAsync());
    }

    [Fact]
    public async Task Names_in_place_of_nodes_are_named_as_the_fault_when_wrapped_too()
    {
        await LoadAsync(BowTie);
        await using var member = new ClusterMember(Server);
        (await member.Ueoc.RunAsync(ByQuery("MATCH (a:Character)-[:MEETS]->(b) RETURN a.name AS source, b.name AS target")))
            .Failed(2, "must hold nodes");
        await AssertNoTraceAsync();
    }

    [Fact]
    public async Task Another_database_is_refused()
    {
        await LoadAsync(BowTie);
        (await Ueoc.RunAsync(ByQuery($"USE other {Pairs}"))).Failed(2, "USE 'other'", "--database");
        await AssertNoTraceAsync();
    }

    [Theory]
    [InlineData("MATCH (a:Character)-[p]->(y) MATCH (b:Character)-[q]->(y)")]
    [InlineData("MATCH (a:Character)-->(y), (b:Character)-->(y)")]
    public async Task A_query_that_would_feed_on_our_output_is_refused_and_a_doubtful_one_warns_even_when_quiet(string match)
    {
        await LoadAsync(BowTie);
        (await Ueoc.RunAsync(ByQuery($"{match} RETURN a AS source, b AS target"))).Failed(2, "feed on the last");
        await AssertNoTraceAsync();

        var outcome = await Ueoc.RunAsync([.. ByQuery($"{match} WHERE y:Character RETURN a AS source, b AS target"), "--quiet"]);
        Assert.Contains("UeocCommunity", outcome.Succeeded().Error, StringComparison.Ordinal);
    }

    private string[] ByQuery(string query) => ["run", "--job", Job, "--query", Own(query), "--key", "name", "--summary", "-"];
}
