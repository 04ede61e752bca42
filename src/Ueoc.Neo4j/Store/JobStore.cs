using Ueoc.Core;
using Ueoc.Neo4j.Bolt;
using Ueoc.Neo4j.Model;

namespace Ueoc.Neo4j.Store;

/// <summary>Reads <c>UeocJob</c> nodes. All but <see cref="StatusAsync"/> refuse one that a later release wrote.</summary>
internal sealed class JobStore(IDatabase database, Access access)
{
    /// <summary>The server's clock.</summary>
    public static async Task<long> NowAsync(ITransaction transaction, CancellationToken cancellation) =>
        (await transaction.RowsAsync(Statements.Get("now"), null, cancellation))[0].Integer("now");

    /// <summary>Who runs the transaction. Where servers pass transactions on to the leader, the address does not tell.</summary>
    public static async Task<string> ServerOfAsync(ITransaction transaction, CancellationToken cancellation) =>
        string.Concat((await transaction.RowsAsync(Statements.Get("server-identity"), null, cancellation))
            .Select(row => $"{row["process"]} (started at {row["started"]})"));

    /// <summary>The state of each scope, whether it is stored or not.</summary>
    public static async Task<List<JobState>> ReadAsync(ITransaction transaction, IReadOnlyList<Scope> scopes, CancellationToken cancellation)
    {
        var parameters = new Values { ["names"] = scopes.Select(scope => scope.Name).ToArray() };
        var row = (await transaction.RowsAsync(Statements.Get("read-scopes"), parameters, cancellation))[0];
        return JobProperties.StatesOf(scopes, row);
    }

    /// <summary>The states of a job and of its partitions.</summary>
    public static async Task<List<JobState>> ReadAllAsync(ITransaction transaction, string job, CancellationToken cancellation) =>
        (await transaction.RowsAsync(Statements.Get("read-jobs"), new Values { ["job"] = job }, cancellation))
            .ConvertAll(row => JobProperties.StateOf(row.Map("job")!, row.Integer("now")));

    public async Task<long> NowAsync(CancellationToken cancellation)
    {
        await using var transaction = await database.BeginAsync(access, null, cancellation);
        return await NowAsync(transaction, cancellation);
    }

    /// <summary>Whether any job has run in this database.</summary>
    public async Task<bool> AnyAsync(CancellationToken cancellation) =>
        (await database.RowsAsync(access, Statements.Get("count-jobs"), null, cancellation))[0].Integer("count") > 0;

    public async Task<List<JobState>> ReadAsync(IReadOnlyList<Scope> scopes, CancellationToken cancellation)
    {
        await using var transaction = await database.BeginAsync(access, null, cancellation);
        return await ReadAsync(transaction, scopes, cancellation);
    }

    /// <inheritdoc cref="ReadAllAsync(ITransaction, string, CancellationToken)"/>
    public async Task<List<JobState>> ReadAllAsync(string job, CancellationToken cancellation)
    {
        await using var transaction = await database.BeginAsync(access, null, cancellation);
        return await ReadAllAsync(transaction, job, cancellation);
    }

    /// <summary>The status of a job and of its partitions, or of all jobs.</summary>
    public async Task<List<JobStatus>> StatusAsync(string? job, CancellationToken cancellation) =>
        (await database.RowsAsync(access, Statements.Get("read-jobs"), new Values { ["job"] = job }, cancellation))
            .ConvertAll(row => JobProperties.StatusOf(row.Map("job")!, row.Integer("now")));
}
