using Ueoc.Core;
using Ueoc.Neo4j.Bolt;

namespace Ueoc.Neo4j.Store;

/// <summary>Reads a property of users' nodes, by their ids. Values come packed.</summary>
internal sealed class NodeStore(IDatabase database, Access access)
{
    public const int NodesPerStatement = 50_000;

    public Task ReadAsync(long[] ids, PropertyRules property, Action<long, object?> onValue, CancellationToken cancellation) =>
        ReadAsync(ids, Statements.Read(property), onValue, cancellation);

    /// <summary>For each node a list: its packed key, and then its value of each rule's property, whatever its labels.</summary>
    public async Task<Dictionary<long, List<object?>>> ReadPossibleKeysAsync(long[] ids, PropertyRules key, CancellationToken cancellation)
    {
        var keys = new Dictionary<long, List<object?>>();
        await ReadAsync(ids, Statements.ReadPossibleKeys(key), (id, values) => keys[id] = (List<object?>)values!, cancellation);
        return keys;
    }

    private async Task ReadAsync(long[] ids, string statement, Action<long, object?> onValue, CancellationToken cancellation)
    {
        if (ids.Length == 0) return;
        await using var transaction = await database.BeginAsync(access, null, cancellation);
        foreach (long[] nodes in ids.Chunk(NodesPerStatement))
        {
            await transaction.RunAsync(
                statement,
                new Values { ["nodes"] = nodes },
                record => onValue(record.ReadInteger(), record.ReadValue()),
                cancellation);
        }
    }
}
