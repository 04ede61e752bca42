using Microsoft.Extensions.Logging;
using Ueoc.Core;
using Ueoc.Neo4j.Bolt;

namespace Ueoc.Neo4j.Store;

/// <summary>The two uniqueness constraints that leases and ids depend on.</summary>
internal sealed class Constraints(IDatabase database, TimeProvider time, ILogger logger)
{
    // An index looks the same while another worker is creating its constraint as when that worker has died.
    private const int TriesBeforeDropping = 3;

    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(1), Timeout = TimeSpan.FromMinutes(5);

    private static readonly Rule[] Rules =
    [
        new("constraint-community", "ueoc_community_uid", Format.CommunityLabel, "uid"),
        new("constraint-job", "ueoc_job_name", "UeocJob", "name"),
    ];

    private bool _isLegacy;

    /// <summary>Creates those that are missing. In a database without jobs it first asks whether they are wanted, and says if not.</summary>
    public async Task<bool> EnsureAsync(Func<Task<bool>> areWanted, CancellationToken cancellation)
    {
        var shown = await ShowAsync("show-constraints", cancellation);
        Rule[] missing = [.. Rules.Where(rule => shown?.Exists(rule.IsAbout) != true)];
        if (missing.Length == 0) return true;
        bool isFirstRun = !await new JobStore(database, Access.ReadLatest).AnyAsync(cancellation);
        if (isFirstRun && !await areWanted()) return false;
        try
        {
            foreach (var rule in missing) await CreateAsync(rule, cancellation);
        }
        catch (DatabaseException failure) when (IsForbidden(failure))
        {
            string statements = string.Join(' ', missing.Select(rule => $"{Statements.Schema(rule.Statement, _isLegacy)};"));
            string advice = shown is null
                ? "This role may neither see nor create Ueoc's constraints. Grant it SHOW CONSTRAINT, and have an administrator run: "
                : "Ueoc's constraints are missing, and this role may not create them. Have an administrator run: ";

            // A role that was made for 0.1.0 cannot see them, and may have lost the right to create them after its first run.
            if (shown is not null || isFirstRun) throw new DatabaseException(advice + statements, Remedy.Reconfigure, failure.Code, failure);
            Log.ConstraintsUnseen(logger, advice + statements);
        }

        return true;
    }

    private static bool IsForbidden(DatabaseException failure) => failure.Code == "Neo.ClientError.Security.Forbidden";

    private async Task CreateAsync(Rule rule, CancellationToken cancellation)
    {
        for (int tries = 1; ; tries++)
        {
            try
            {
                await ChangeAsync(Statements.Schema(rule.Statement, _isLegacy), cancellation);
                return;
            }
            catch (DatabaseException failure) when (failure.Code?.Contains(".Schema.", StringComparison.Ordinal) == true)
            {
                if (tries < TriesBeforeDropping) await Task.Delay(Pause * tries, time, cancellation);
                else if (tries > TriesBeforeDropping || !await DropStrayIndexesAsync(rule, failure, cancellation)) throw Unmendable(rule, failure);
            }
        }
    }

    /// <summary>Drops the indexes that stand in a constraint's way, and says whether there were any.</summary>
    private async Task<bool> DropStrayIndexesAsync(Rule rule, DatabaseException obstacle, CancellationToken cancellation)
    {
        var shown = await ShowAsync("show-indexes", cancellation);
        bool IsStray(Values index) => rule.IsAbout(index) && index.Text("owningConstraint") is null && index.Text("type") is null or "RANGE";
        if (shown is null)
        {
            if (obstacle.Code!.Contains(".Index", StringComparison.Ordinal)) throw MayNotDrop(rule, rule.Name);
            return false;
        }

        string[] strays = [.. shown.Where(IsStray).Select(index => index.Text("name")!)];
        foreach (string index in strays)
        {
            try
            {
                await ChangeAsync(Drop(rule, index), cancellation);
                Log.IndexDropped(logger, Wording.Quote(index), rule.Name);
            }
            catch (DatabaseException failure) when (IsForbidden(failure))
            {
                throw MayNotDrop(rule, index);
            }
            catch (DatabaseException failure) when (failure.Remedy == Remedy.GiveUp)
            {
                // Another worker has dropped it, or has finished its constraint. The last try will tell.
            }
        }

        return strays.Length > 0;
    }

    private string Drop(Rule rule, string index) => Statements.Schema("drop-index", _isLegacy, index, rule.Label, rule.Property);

    private DatabaseException MayNotDrop(Rule rule, string index) => new(
        $"An index stands in the way of the constraint {rule.Name}, and this role may not drop it. "
        + $"Have an administrator run: {Wording.Printable(Drop(rule, index))}; {Statements.Schema(rule.Statement, _isLegacy)};",
        Remedy.Reconfigure);

    private DatabaseException Unmendable(Rule rule, DatabaseException failure) => new(
        $"Cannot create the constraint {rule.Name}. {failure.Message}\n"
        + $"If two {rule.Label} nodes have the same {rule.Property}, delete one. Then run: {Statements.Schema(rule.Statement, _isLegacy)};",
        Remedy.GiveUp,
        failure.Code,
        failure)
    { IsAboutSchema = true };

    /// <summary>The constraints or the indexes, or null if the server will not show them.</summary>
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

    private Task<List<Values>> ChangeAsync(string statement, CancellationToken cancellation) =>
        database.RowsAsync(Access.Write, statement, null, cancellation, Timeout);

    private sealed record Rule(string Statement, string Name, string Label, string Property)
    {
        public bool IsAbout(Values shown) =>
            shown.List<string>("labelsOrTypes").SequenceEqual([Label]) && shown.List<string>("properties").SequenceEqual([Property]);
    }
}
