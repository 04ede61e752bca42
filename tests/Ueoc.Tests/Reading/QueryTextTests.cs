using Ueoc.Neo4j.Reading;

namespace Ueoc.Tests.Reading;

public sealed class QueryTextTests
{
    [Theory]
    [InlineData("RETURN 1", "", "RETURN 1")]
    [InlineData("// About it.\r\ncypher 5 runtime=slotted\nRETURN ';' ; // Done;\r\n", "cypher 5 runtime=slotted", "RETURN ';'")]
    [InlineData("RETURN 'CYPHER 5 // \\' ;' AS `a;`;;", "", "RETURN 'CYPHER 5 // \\' ;' AS `a;`")]
    public void The_prefix_and_the_ending_are_set_apart(string query, string prefix, string body) =>
        Assert.Equal((prefix, body), new QueryText(query) is var text ? (text.Prefix, text.Body) : default);

    [Theory]
    [InlineData("USE other MATCH (n) RETURN n", "other")]
    [InlineData("CYPHER 25 use/* which? */`the other` MATCH (n) RETURN n", "the other")]
    [InlineData("CALL { USE all.shard MATCH (n) RETURN n } RETURN n", "all.shard")]
    [InlineData("MATCH (n) RETURN n UNION USE graph.byName($name) MATCH (n) RETURN n", "graph.byName")]
    [InlineData("MATCH (use:USE {use: 'USE other'})-[:USE]->(n) WHERE n.use IS NULL WITH use AS `use it` RETURN $use // USE x", null)]
    public void A_USE_clause_is_told_from_a_name(string query, string? graph) =>
        Assert.Equal(graph, new QueryText(query).UsedGraphs.SingleOrDefault());

    [Fact]
    public void Any_text_is_taken_apart_and_checked_or_refused()
    {
        string[] pieces = [.. "()[]-><'\"`\\\n;{}:*a".Select(letter => $"{letter}"), "//", "/*", "*/", "CYPHER ", "USE "];
        var random = new Random(1);
        for (int round = 0; round < 3000; round++)
        {
            string query = string.Concat(random.GetItems(pieces, random.Next(30)));
            var text = new QueryText(query);
            Assert.Contains(text.Body, query, StringComparison.Ordinal);
            Assert.True(Record.Exception(() => Feedback.Check(new QueryText(text.Body + "\n source target"))) is null or InputException, query);
        }
    }
}
