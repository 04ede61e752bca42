using Ueoc.Neo4j.Model;
using Ueoc.Neo4j.Planning;

namespace Ueoc.Tests.Planning;

public sealed class JournalTests
{
    [Theory]
    [InlineData(Following.MostMoves, Following.MostMoves)]
    [InlineData(Following.MostMoves + 1, 0)]
    public void A_journal_beyond_the_cap_keeps_no_moves_and_matches_no_graph(int newNodes, int kept)
    {
        var graph = GraphOf(Enumerable.Range(1, newNodes - 1).Select(node => new Edge($"{node - 1}", $"{node}")));
        var input = new ScopeInput(new JobState(new Scope("job", null), 0), Subgraph.Empty with { Graph = graph }, []);
        var lineage = Engine.Match(input.Saved, CoverTree.Of(Cover.Of(graph, [Enumerable.Range(0, newNodes)])));

        var journal = Following.JournalOf(graph, lineage, lineage.Numbered(lineage.Ids(lastId: 0)), newOrigins: []);
        Assert.Equal(kept, journal.Moves.Count());
        Assert.Equal(kept > 0, journal.GraphDigest == graph.Signature.Digest);
    }
}
