using Ueoc.Neo4j.Bolt;
using Ueoc.Neo4j.Store;

namespace Ueoc.Neo4j.Reading;

/// <summary>Counts a query's graph as it arrives. Once it is too large, the rest is only counted, for the message.</summary>
internal sealed class RowTally(MemoryBudget? budget)
{
    private long _unreadRows;

    public long Nodes { get; set; }

    public long Edges { get; set; }

    public bool IsOver => budget?.Fits(Nodes, Edges) == false;

    /// <summary>Counts a row that is taken for one edge without being read.</summary>
    public void Skip() => (_unreadRows, Edges) = (_unreadRows + 1, Edges + 1);

    public async Task CheckAsync(ITransaction transaction, CancellationToken cancellation)
    {
        if (!IsOver) return;
        long atMost = Math.Min(2 * _unreadRows, await transaction.CountAsync(Statements.Get("count-nodes"), null, cancellation));
        budget!.Check(Math.Max(Nodes, atMost), Edges);
    }
}
