using Ueoc.Core;
using Ueoc.Neo4j.Bolt;
using Ueoc.Neo4j.Model;

namespace Ueoc.Neo4j.Store;

/// <summary>What one worker writes to <c>UeocJob</c> nodes. They are always locked in the order of their names.</summary>
internal sealed class LeaseStore(JobOptions job)
{
    public string Owner { get; } = $"{Environment.MachineName}/{Environment.ProcessId}/{Guid.NewGuid().ToString("N")[..8]}";

    /// <summary>Gives the scopes a last batch before they have had one, by which a reader knows that a write is under way.</summary>
    public static Task AnnounceAsync(ITransaction transaction, Scope[] scopes, CancellationToken cancellation)
    {
        var changes = scopes.ByName(scope => (scope, new Values()));
        var parameters = new Values { ["names"] = changes.Keys.ToArray(), ["changes"] = changes, ["batch"] = "" };
        return transaction.RunAsync(Statements.Get("jobs-update"), parameters, null, cancellation);
    }

    /// <summary>Takes the leases that are free, and returns every scope as it then is.</summary>
    public async Task<List<JobState>> TakeAsync(ITransaction transaction, IReadOnlyList<Scope> scopes, CancellationToken cancellation)
    {
        var parameters = Parameters([]);
        parameters["scopes"] = scopes.OrderBy(scope => scope.Name, StringComparer.Ordinal)
            .Select(scope => new Values { ["name"] = scope.Name, ["partition"] = scope.Partition }).ToArray();
        return JobProperties.StatesOf(scopes, (await transaction.RowsAsync(Statements.Get("lease-take"), parameters, cancellation))[0]);
    }

    /// <summary>Locks the scopes and extends their leases. False if another worker has taken any.</summary>
    public async Task<bool> RenewAsync(ITransaction transaction, IReadOnlyCollection<Scope> scopes, CancellationToken cancellation) =>
        await transaction.CountAsync(Statements.Get("lease-renew"), Parameters(scopes), cancellation) >= scopes.Count;

    /// <summary>Frees the leases. A partition that failed keeps the reason, for the status.</summary>
    public Task ReleaseAsync(ITransaction transaction, HashSet<Scope> scopes, Func<Scope, string?> failureOf, CancellationToken cancellation)
    {
        var parameters = Parameters(scopes);
        parameters["failures"] = scopes.Where(scope => scope.Partition is not null).ByName(scope => (scope, failureOf(scope)));
        return transaction.RunAsync(Statements.Get("lease-release"), parameters, null, cancellation);
    }

    /// <summary>Reserves ids for partitions' communities, all above a given one, and returns the one before the first.</summary>
    public async Task<long> ReserveIdsAsync(ITransaction transaction, int count, long above, CancellationToken cancellation)
    {
        var parameters = Parameters([]);
        parameters["count"] = count;
        parameters["above"] = above;
        return (await transaction.RowsAsync(Statements.Get("reserve-ids"), parameters, cancellation))[0].Integer("lastId");
    }

    /// <summary>Gives a partitioned job's own node today's format, and clears an expired lease and any failure up to a time.</summary>
    public Task FinishPartitionsAsync(IDatabase database, long? clearsUpTo, CancellationToken cancellation)
    {
        var parameters = Parameters([]);
        parameters["clearsUpTo"] = clearsUpTo;
        return database.RowsAsync(Access.Write, Statements.Get("job-finish"), parameters, cancellation, TimeSpan.FromSeconds(job.LeaseSeconds));
    }

    /// <summary>Records on the job's own node why a run failed. It needs no lease, and makes the node if there is none.</summary>
    public Task FailAsync(IDatabase database, string failure, TimeSpan timeout, CancellationToken cancellation)
    {
        var parameters = Parameters([]);
        parameters["failure"] = failure;
        parameters["state"] = job.PartitionBy is null ? Format.New : Format.Partitioned;
        return database.RowsAsync(Access.Write, Statements.Get("job-fail"), parameters, cancellation, timeout);
    }

    /// <summary>Before a batch's steps, says of each write that it begins and does not end what that is to store.</summary>
    public Task OpenAsync(ITransaction transaction, Batch batch, CancellationToken cancellation)
    {
        var opening = batch.Slices.Where(slice => slice is { Opens: true, Closes: false });
        return MarkAsync(transaction, batch, opening.ByName(slice => (slice.Update.Scope, JobProperties.Opening(slice, job))), cancellation);
    }

    /// <summary>After its steps, notes the batch on its scopes, with the state that it leaves them in.</summary>
    public Task EndAsync(ITransaction transaction, Batch batch, CancellationToken cancellation) =>
        MarkAsync(transaction, batch, batch.Slices.ByName(slice => (slice.Update.Scope, JobProperties.Ending(slice, job, Owner))), cancellation);

    /// <summary>Deletes the scopes' nodes and their runs. Those that a user has annotated are retired.</summary>
    public async Task DeleteAsync(ITransaction transaction, List<Scope> scopes, CancellationToken cancellation)
    {
        var parameters = Parameters(scopes);
        await RunStore.PruneAsync(transaction, scopes.Select(scope => (scope, long.MaxValue)), kept: 0, cancellation);
        await transaction.RunAsync(Statements.Get("runs-retire"), parameters, null, cancellation);
        Ownership.AddOfJob(parameters);
        await transaction.RunAsync(Statements.Get("jobs-delete"), parameters, null, cancellation);
    }

    private static async Task MarkAsync(ITransaction transaction, Batch batch, Values changes, CancellationToken cancellation)
    {
        var parameters = new Values { ["names"] = changes.Keys.ToArray(), ["changes"] = changes, ["batch"] = batch.Id };
        if (changes.Count > 0) await transaction.RunAsync(Statements.Get("jobs-update"), parameters, null, cancellation);
    }

    private Values Parameters(IEnumerable<Scope> scopes) => new()
    {
        ["names"] = scopes.Select(scope => scope.Name).ToArray(),
        ["job"] = job.Name,
        ["owner"] = Owner,
        ["milliseconds"] = job.LeaseSeconds * 1000L,
        ["formatVersion"] = Format.Version,
    };
}
