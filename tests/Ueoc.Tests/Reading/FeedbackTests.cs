using Ueoc.Neo4j.Reading;

namespace Ueoc.Tests.Reading;

public sealed class FeedbackTests
{
    private const string Pairs = " RETURN a AS source, b AS target";

    [Theory]
    [InlineData("MATCH (a:Person) CALL apoc.neighbors.tohop(a, '', 2) YIELD node AS b")]
    [InlineData("MATCH (a:Person)-->(y), (b:Person)-->(y) WHERE NOT a:UeocCommunity")]
    [InlineData("MATCH (a:Person)-->(y), (b:Person)-->(y) WHERE NOT y:UeocCommunity")]
    [InlineData("MATCH (a:Person)-[:WAS_MEMBER_OF]->(y)<-[:WAS_MEMBER_OF]-(b:Person) WHERE NOT y:UeocCommunity")]
    [InlineData("MATCH p = (a:Person)-[*2]-(b:Person) WHERE none(x IN nodes(p) WHERE x:UeocCommunity)")]
    [InlineData("MATCH (a:P)-[p]->(y)<-[q]-(b:P) WHERE type(p) = 'BOUGHT' AND type(q) = 'BOUGHT'")]
    [InlineData("MATCH (a:P)-[p]->(y), (b:P)-[q]->(y) WHERE p:BOUGHT AND q:BOUGHT")]
    [InlineData("MATCH (a:P)-->(y), (b:P)-->(y) WHERE y:Product")]
    [InlineData("MATCH (y:Product) MATCH (a:P)-->(y)<--(b:P)")]
    [InlineData("MATCH (a:P)-->(:Group&!Old)<--(b:P)")]
    [InlineData("MATCH (a:P)-[:!MEMBER_OF]-{2}(b:P)")]
    [InlineData("MATCH (a:P)-[:KNOWS]->(b) WHERE size([(a)-->() | 1]) > 3")]
    public void A_way_that_may_lead_through_our_communities_gets_a_warning(string match) =>
        Assert.Contains("NOT (x:UeocCommunity OR x:UeocRetired)", Check(match + Pairs), StringComparison.Ordinal);

    [Theory]
    [InlineData("MATCH (a:Person)-[:MEMBER_OF]->()<-[:MEMBER_OF]-(b)")]
    [InlineData("MATCH (a:Person)-[:MEMBER_OF]->(c:Community)<-[:MEMBER_OF]-(b)")]
    [InlineData("MATCH (a:Person)-->()<--(b)")]
    [InlineData("MATCH (a:Person)-[*2]-(b)")]
    [InlineData("MATCH (y:$($label))<-[:KNOWS|MEMBER_OF]-(a:Person) WITH y, a MATCH (y)<-[:MEMBER_OF]-(b)")]
    [InlineData("MATCH (a:Person)-[:WAS_MEMBER_OF]->()<-[:WAS_MEMBER_OF]-(b)")]
    [InlineData("MATCH (a:Person)-->(:UeocRetired)<--(b)")]
    [InlineData("MATCH (a:Person)-[p]->(y) MATCH (b:Person)-[q]->(y)")]
    [InlineData("MATCH (a:Person)-->(y), (b:Person)-->(y)")]
    [InlineData("MATCH (a:Person)--{1,2}(b:Person)")]
    [InlineData("MATCH (a:Person)-[:!LIKES]-{2}(b:Person)")]
    [InlineData("MATCH (a:Person)(()-[]-()){1,2}(b:Person)")]
    [InlineData("MATCH (a:Person)-[:$('MEMBER_OF')]->(y)<-[:$('MEMBER_OF')]-(b:Person)")]
    [InlineData("MATCH (a:Person)-[:MEMBER_OF]->(y:Group|Community)<-[:MEMBER_OF]-(b:Person)")]
    [InlineData("MATCH (a:Person)-[:%]->(y:!Person)<-[:%]-(b:Person)")]
    [InlineData("MATCH p = shortestPath((a:Person)-[:KNOWS|MEMBER_OF*..2]-(b:Person))")]
    [InlineData("MATCH (a:Person)-->(y), (b:Person)-->(y) // WHERE NOT y:UeocCommunity\n")]
    [InlineData("MATCH (a:P)--{2}(b:P)")]
    [InlineData("MATCH (a:P)--+(b:P)")]
    [InlineData("MATCH (a:P)((x)-[r]-(y) WHERE r.at > 1)+(b:P)")]
    [InlineData("MATCH (a:P)-[p]->(y)<-[q]-(b:P) WHERE type(p) = type(q)")]
    [InlineData("MATCH (p:P)-->(y) WITH y, collect(p) AS all UNWIND all AS a UNWIND all AS b")]
    public void A_plain_invitation_is_refused(string match) =>
        Assert.Contains("UeocCommunity", Assert.Throws<InputException>(() => Check(match + Pairs)).Message, StringComparison.Ordinal);

    [Fact]
    public void Returned_relationships_link_only_their_own_ends_so_they_are_never_refused() =>
        Assert.Contains("UeocCommunity", Check("MATCH p = ()-[:MEMBER_OF]->() RETURN p"), StringComparison.Ordinal);

    [Theory]
    [InlineData("MATCH (a:Person)-[:MEMBER_OF]->(y IS Group)<-[:MEMBER_OF]-(b:Person)")]
    [InlineData("MATCH (a:Person)-[:MEMBER_OF]->(y:Group:Community)<-[:MEMBER_OF]-(b:Person)")]
    [InlineData("MATCH (a:Person)-[:MEMBER_OF]->(y)<-[:MEMBER_OF]-(b:Person) WHERE NOT y:UeocCommunity")]
    [InlineData("MATCH (a)-[:KNOWS|LIKES*1..3]-(b)")]
    [InlineData("MATCH (a)-[:BOUGHT]->()<-[:BOUGHT]-(b) WHERE a.note = '()--()--()'")]
    [InlineData("MATCH (a)-->(b)")]
    [InlineData("MATCH (a:Person)-->(y)<--(b:Person) WHERE NOT (y:UeocCommunity OR y:UeocRetired)")]
    [InlineData("MATCH (a:Person)-->(y)<--(b:Person) WHERE NOT y:UeocRetired AND NOT y:UeocCommunity")]
    [InlineData("MATCH (a:Person)-->(y)<--(b:Person) WHERE NOT y:UeocCommunity|UeocRetired")]
    [InlineData("MATCH (a:Person)-->(y:!UeocCommunity&!UeocRetired)<--(b:Person)")]
    [InlineData("MATCH p = (a:Person)-[*2]-(b:Person) WHERE none(x IN nodes(p) WHERE x:UeocCommunity OR x:UeocRetired)")]
    [InlineData("MATCH (a:P)-[:$('BOUGHT')]->(y)<-[:$('BOUGHT')]-(b:P)")]
    [InlineData("MATCH (a:P)-[:!MEMBER_OF&!WAS_MEMBER_OF]-{2}(b:P)")]
    [InlineData("MATCH (a:P)((x:P)--(y:P)){1,3}(b:P)")]
    [InlineData("MATCH (a:P)-[:KNOWS]-{2}(b:P)")]
    [InlineData("MATCH (a:P)-->{1,2}(b:P)")]
    public void A_safe_query_passes_in_silence(string match) => Assert.Null(Check(match + Pairs));

    [Fact]
    public void A_refusal_shows_the_pattern_with_its_texts()
    {
        var refusal = Assert.Throws<InputException>(() => Check("MATCH (a)-[:MEMBER_OF {job: 'other'}]->()<-[:MEMBER_OF]-(b)" + Pairs));
        Assert.Contains("{job: 'other'}", refusal.Message, StringComparison.Ordinal);
    }

    private static string? Check(string query) => Feedback.Check(new QueryText(query));
}
