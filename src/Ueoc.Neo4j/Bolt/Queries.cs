using Ueoc.Core;

namespace Ueoc.Neo4j.Bolt;

/// <summary>Short ways to run a statement whose answer is small.</summary>
internal static class Queries
{
    public static async Task<List<Values>> RowsAsync(this ITransaction transaction, string cypher, Values? parameters, CancellationToken cancellation)
    {
        var rows = new List<Values>();
        await transaction.RunAsync(cypher, parameters, record =>
        {
            rows.Add([]);
            foreach (string column in record.Columns) rows[^1][column] = record.ReadValue();
        }, cancellation);
        return rows;
    }

    /// <summary>Runs one statement in a transaction of its own.</summary>
    public static async Task<List<Values>> RowsAsync(
        this IDatabase database,
        Access access,
        string cypher,
        Values? parameters,
        CancellationToken cancellation,
        TimeSpan? timeout = null)
    {
        await using var transaction = await database.BeginAsync(access, timeout, cancellation);
        var rows = await transaction.RowsAsync(cypher, parameters, cancellation);
        if (access == Access.Write) await transaction.CommitAsync(cancellation);
        return rows;
    }

    /// <summary>The integer that a statement returns as <c>count</c>.</summary>
    public static async Task<long> CountAsync(this ITransaction transaction, string cypher, Values? parameters, CancellationToken cancellation) =>
        (await transaction.RowsAsync(cypher, parameters, cancellation)).Sum(row => row.Integer("count"));
}
