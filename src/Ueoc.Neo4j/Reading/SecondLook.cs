using Ueoc.Neo4j.Bolt;

namespace Ueoc.Neo4j.Reading;

/// <summary>
/// Reads doubtful nodes once more before the data is blamed. A read is no snapshot: a node that is deleted meanwhile can
/// come without labels and properties, and one that is made again under its key can come twice.
/// </summary>
internal sealed class SecondLook(IDatabase database, Access access, JobOptions job, TimeProvider time)
{
    // The second look can meet a deletion too. It meets few, so more doubts than this are the data's fault.
    private const int MostForThirdLook = 1_000;

    private static readonly TimeSpan PauseBeforeThirdLook = TimeSpan.FromMilliseconds(100);

    /// <summary>Admits the doubtful nodes that prove good, and forgets those that are gone. The rest stay as faults.</summary>
    public async Task ReviewAsync(Builders builders, CancellationToken cancellation)
    {
        await LookAsync(builders, cancellation);
        if (builders.All.Sum(builder => builder.Roster.DoubtCount) is 0 or > MostForThirdLook) return;
        await Task.Delay(PauseBeforeThirdLook, time, cancellation);
        await LookAsync(builders, cancellation);
    }

    /// <summary>Whether any of these nodes is still there, and in no partition.</summary>
    public async Task<bool> AnyLacksPartitionAsync(long[] ids, CancellationToken cancellation)
    {
        bool lacks = false;
        await ReadAsync(ids, node => lacks |= node.Partition is null, cancellation);
        return lacks;
    }

    private Task LookAsync(Builders builders, CancellationToken cancellation)
    {
        var doubts = builders.All.SelectMany(builder => builder.Roster.TakeDoubts().Select(id => (Builder: builder, Id: id))).ToHashSet();
        return ReadAsync([.. doubts.Select(doubt => doubt.Id).Distinct()], node =>
        {
            if (builders[node.Partition] is { } builder && doubts.Contains((builder, node.Id))) builder.Roster.Enter(node.Id, node.Key, node.Labels);
        }, cancellation);
    }

    private async Task ReadAsync(long[] ids, Action<NodeRow> onNode, CancellationToken cancellation)
    {
        if (ids.Length == 0) return;
        await using var transaction = await database.BeginAsync(access, null, cancellation);
        await NodeFinder.ReadAsync(transaction, job, ids, onNode, cancellation);
    }
}
