using Ueoc.Core;
using Ueoc.Neo4j.Bolt;

namespace Ueoc.Neo4j.Store;

/// <summary>Shows and changes a database's constraints and indexes, in the spelling that its server knows.</summary>
internal sealed class Schema(IDatabase database)
{
    private static readonly TimeSpan Timeout = TimeSpan.FromMinutes(5);

    // It is known once anything has been shown.
    private bool _isLegacy;

    public static bool IsForbidden(DatabaseException failure) => failure.Code == "Neo.ClientError.Security.Forbidden";

    /// <summary>Null if the server will not show them.</summary>
    public Task<List<Values>?> ConstraintsAsync(CancellationToken cancellation) => ShowAsync("show-constraints", cancellation);

    /// <inheritdoc cref="ConstraintsAsync"/>
    public Task<List<Values>?> IndexesAsync(CancellationToken cancellation) => ShowAsync("show-indexes", cancellation);

    public string Creation(UniqueRule rule) => Statements.Schema(rule.Statement, _isLegacy, rule.Name);

    public string Dropping(UniqueRule rule, string index) => Statements.Schema("drop-index", _isLegacy, index, rule.Label, rule.Property);

    public Task ChangeAsync(string statement, CancellationToken cancellation) =>
        database.RowsAsync(Access.Write, statement, null, cancellation, Timeout);

    private async Task<List<Values>?> ShowAsync(string statement, CancellationToken cancellation)
    {
        await using var transaction = await database.BeginAsync(Access.ReadLatest, null, cancellation);
        _isLegacy = transaction.IsLegacy;
        try
        {
            return await transaction.RowsAsync(Statements.Schema(statement, _isLegacy), null, cancellation);
        }
        catch (DatabaseException failure) when (IsForbidden(failure) || failure is { Remedy: Remedy.GiveUp, Code: not null })
        {
            return null;
        }
    }
}
