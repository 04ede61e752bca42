using Ueoc.Core;
using Ueoc.Neo4j.Bolt;
using Ueoc.Neo4j.Store;

namespace Ueoc.Neo4j.Reading;

/// <summary>
/// Fetches what an <see cref="IExploration"/> asks for, in one transaction. It gives up at anything unusual, such as a bad key or
/// weight, since a read of the whole selection explains those.
/// </summary>
internal sealed class NeighbourhoodReader(IDatabase database, Access access, JobOptions job)
{
    private readonly PropertyRules _key = job.KeyProperty!;
    private bool _isFaulty, _hasWeights;

    /// <summary>A cover that holds the node's community, and its graph's node ids. Null if it takes the whole selection to tell.</summary>
    public async Task<(Cover Cover, long[] NodeIds)?> AroundAsync(string name, CancellationToken cancellation)
    {
        if (job.Query is not null || job.PartitionBy is not null || !job.Rules.IsDefault) return null;
        await using var transaction = await database.BeginAsync(access, null, cancellation);
        long edges = await CountAsync(transaction, "count-types", cancellation);
        if (!Engine.CanExplore(edges, job.Detection)) return null;
        if (await NodeFinder.FindByKeyAsync(transaction, job, name, cancellation) is not { } origin) return null;

        var exploration = Engine.Explore(origin, await CountAsync(transaction, "count-label", cancellation), edges, job.Detection);
        string statement = Statements.Get("read-neighbours", job);
        for (long[] wanted = [origin]; wanted.Length > 0; wanted = exploration.Wanted(cancellation))
        {
            int missing = wanted.Length;
            await transaction.RunAsync(statement, new Values { ["nodes"] = wanted }, record => missing -= ReadRow(record, exploration), cancellation);
            if (_isFaulty || missing > 0) return null;
        }

        return job.Weight is null || _hasWeights ? exploration.Result : null;
    }

    /// <summary>At least the selection's count, since a node may have several of the labels and an edge may leave them.</summary>
    private async Task<long> CountAsync(ITransaction transaction, string statement, CancellationToken cancellation)
    {
        long count = 0;
        foreach (string? label in job.EachLabel) count += await transaction.CountAsync(Statements.For(statement, job, label), null, cancellation);
        return count;
    }

    /// <returns>1 if the node has a key, else 0.</returns>
    private int ReadRow(IRecord record, IExploration exploration)
    {
        var (id, row) = (record.ReadInteger(), new List<(long, double?)>());
        for (int left = record.ReadListLength(); left > 0; left--)
        {
            record.ReadListLength();
            var (neighbour, weight) = (record.ReadInteger(), Weight.Read(record, job.Rules));
            (_isFaulty, _hasWeights) = (_isFaulty || weight.Fault is not null, _hasWeights || weight.Value is not null);
            row.Add((neighbour, job.Weight is null ? null : weight.Value ?? 1));
        }

        if (_key.NameOf(record.ReadValue()) is not { } name) return 0;
        exploration.Add(id, name, row);
        return 1;
    }
}
