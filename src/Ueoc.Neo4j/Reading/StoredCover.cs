using Ueoc.Core;
using Ueoc.Neo4j.Bolt;
using Ueoc.Neo4j.Planning;

namespace Ueoc.Neo4j.Reading;

/// <summary>Reads the communities that a job has stored.</summary>
internal static class StoredCover
{
    /// <summary>The communities by id. A member that is not in <paramref name="subgraph"/> is node -1.</summary>
    public static async Task<List<StoredCommunity>> ReadAsync(
        IDatabase database,
        Access access,
        Scope scope,
        Subgraph subgraph,
        CancellationToken cancellation,
        bool everyPartition = false)
    {
        var communities = new List<StoredCommunity>();
        await using var transaction = await database.BeginAsync(access, null, cancellation);
        await transaction.RunAsync(
            Statements.Get("read-cover"),
            new Values
            {
                ["job"] = scope.Job,
                ["partition"] = scope.Partition,
                ["everyPartition"] = everyPartition,
            },
            record =>
            {
                long id =
                    record.ReadValue() as long?
                    ?? throw new DatabaseException(
                        $"A UeocCommunity of the job {Wording.Quote(scope.Job)} has lost its id. Restore it from its uid, or delete the node.");
                var measures = new Measured(record.ReadValue() as long? ?? 0, Number(record), Number(record), Number(record));
                string? name = record.ReadValue() as string;
                var members = new StoredMember[record.ReadListLength()];
                foreach (ref var member in members.AsSpan())
                {
                    record.ReadListLength();
                    member = new StoredMember(
                        record.ReadInteger(),
                        subgraph.NodeById.GetValueOrDefault(record.ReadInteger(), -1),
                        Number(record),
                        Number(record),
                        record.ReadValue() as bool?);
                }

                communities.Add(new StoredCommunity(id, measures, members, name));
            }, cancellation);
        communities.Sort((a, b) => a.Id.CompareTo(b.Id));
        return communities;
    }

    // What somebody has overwritten reads as NaN, which differs from any value and so is repaired.
    private static double Number(IRecord record)
    {
        if (record.TryReadNumber(out double number)) return number;
        record.Skip();
        return double.NaN;
    }
}
