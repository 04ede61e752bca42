using Ueoc.Core;
using Ueoc.Neo4j.Bolt;

namespace Ueoc.Neo4j.Store;

/// <summary>Reads a property of users' nodes, by their ids. Values come packed.</summary>
internal sealed class NodeStore(IDatabase database, Access access)
{
    public const int NodesPerStatement = 50_000;

    public async Task ReadAsync(long[] ids, NodeProperty property, Action<long, object?> onValue, CancellationToken cancellation)
    {
        if (ids.Length == 0) return;
        await using var transaction = await database.BeginAsync(access, null, cancellation);
        foreach (long[] nodes in ids.Chunk(NodesPerStatement))
        {
            await transaction.RunAsync(
                Statements.Read(property),
                new Values { ["nodes"] = nodes },
                record => onValue(record.ReadInteger(), record.ReadValue()),
                cancellation);
        }
    }
}
