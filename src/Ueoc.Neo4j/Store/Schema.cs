using Ueoc.Neo4j.Bolt;

namespace Ueoc.Neo4j.Store;

/// <summary>A constraint or an index. Neo4j 3 names no type.</summary>
internal sealed record SchemaEntry(string Name, string? Type, string[] Labels, string[] Properties, string? OwningConstraint);

/// <summary>Shows and changes a database's constraints and indexes, in the spelling that its server knows.</summary>
internal sealed class Schema(IDatabase database, Access access = Access.ReadLatest)
{
    private static readonly TimeSpan Timeout = TimeSpan.FromMinutes(5);

    // It is known once anything has been shown.
    private bool _isLegacy;

    public static bool IsForbidden(DatabaseException failure) => failure.Code == "Neo.ClientError.Security.Forbidden";

    /// <summary>Whether the role may not ask, or the server does not know the question.</summary>
    public static bool WillNotSay(DatabaseException failure) => IsForbidden(failure) || failure is { Remedy: Remedy.GiveUp, Code: not null };

    /// <summary>Null if the server will not show them.</summary>
    public Task<List<SchemaEntry>?> ConstraintsAsync(CancellationToken cancellation) => ShowAsync("show-constraints", cancellation);

    /// <inheritdoc cref="ConstraintsAsync"/>
    public Task<List<SchemaEntry>?> IndexesAsync(CancellationToken cancellation) => ShowAsync("show-indexes", cancellation);

    public string Creation(UniqueRule rule) => Statements.Schema(rule.Statement, _isLegacy, rule.Name);

    public string Dropping(UniqueRule rule, string index) => Statements.Schema("drop-index", _isLegacy, index, rule.Label, rule.Property);

    public Task ChangeAsync(string statement, CancellationToken cancellation) =>
        database.RowsAsync(Access.Write, statement, null, cancellation, Timeout);

    private async Task<List<SchemaEntry>?> ShowAsync(string statement, CancellationToken cancellation)
    {
        await using var transaction = await database.BeginAsync(access, null, cancellation);
        _isLegacy = transaction.IsLegacy;
        try
        {
            var rows = await transaction.RowsAsync(Statements.Schema(statement, _isLegacy), null, cancellation);
            return rows.ConvertAll(row => new SchemaEntry(
                row.Text("name") ?? "",
                row.Text("type"),
                [.. row.List<string>("labelsOrTypes")],
                [.. row.List<string>("properties")],
                row.Text("owningConstraint")));
        }
        catch (DatabaseException failure) when (WillNotSay(failure))
        {
            return null;
        }
    }
}
