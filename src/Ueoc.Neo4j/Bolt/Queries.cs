namespace Ueoc.Neo4j.Bolt;

/// <summary>Short ways to run a statement whose answer is small.</summary>
internal static class Queries
{
    public static async Task<List<Values>> RowsAsync(this ITransaction transaction, string cypher, Values? parameters, CancellationToken cancellation)
    {
        var records = new List<List<object?>>();
        var summary = await transaction.RunAsync(cypher, parameters, record => records.Add([.. Enumerable.Range(0, record.Width).Select(_ => record.ReadValue())]), cancellation);
        return records.ConvertAll(record =>
        {
            var row = new Values();
            foreach (var (column, value) in summary.Columns.Zip(record)) row[column] = value;
            return row;
        });
    }

    /// <summary>Runs one statement in a transaction of its own.</summary>
    public static async Task<List<Values>> RowsAsync(this IDatabase database, Access access, string cypher, Values? parameters, CancellationToken cancellation, TimeSpan? timeout = null)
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
