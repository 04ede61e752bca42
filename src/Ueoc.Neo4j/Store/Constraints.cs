using System.Text.RegularExpressions;
using Microsoft.Extensions.Logging;
using Ueoc.Core;
using Ueoc.Neo4j.Bolt;

namespace Ueoc.Neo4j.Store;

/// <summary>Makes sure of the two uniqueness constraints that leases and ids depend on.</summary>
internal sealed class Constraints(IDatabase database, TimeProvider time, ILogger logger)
{
    // An index looks the same while another worker is creating its constraint as when that worker has died.
    private const int TriesBeforeDropping = 3;

    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(1);

    private readonly Schema _schema = new(database);

    /// <summary>The failure with its remedy, if a user's constraint on the shared label caused it.</summary>
    public static DatabaseException? Explain(DatabaseException failure, JobOptions job)
    {
        bool isViolation = failure.Code?.Contains(".Schema.Constraint", StringComparison.Ordinal) == true && !failure.IsAboutSchema;
        if (!isViolation || job.SharedLabel is not { } label) return null;
        if (!Regex.IsMatch(failure.WithFlags(), $@"(?<!\w){Regex.Escape(label)}(?!\w)")) return null;
        string advice = $"A constraint of yours on the label {Wording.Quote(label)} also binds Ueoc's communities. "
            + "Give them another with --community-label, or --community-label none.";
        return new DatabaseException($"{failure.WithFlags()}\n{advice}", Remedy.GiveUp, failure.Code, failure) { IsAboutSchema = true };
    }

    /// <summary>Creates those that are missing. In a database without jobs it first checks the input, which may throw.</summary>
    public async Task EnsureAsync(Func<Task> checkInput, CancellationToken cancellation)
    {
        var shown = await _schema.ConstraintsAsync(cancellation);
        UniqueRule[] missing = [.. UniqueRule.All.Where(rule => shown?.Exists(rule.IsEnforcedBy) != true)];
        if (missing.Length == 0) return;
        bool isFirstRun = !await new JobStore(database, Access.ReadLatest).AnyAsync(cancellation);
        if (isFirstRun) await checkInput();

        List<SchemaEntry> named = [.. shown ?? [], .. await _schema.IndexesAsync(cancellation) ?? []];
        missing = Array.ConvertAll(missing, rule => rule.NamedApartFrom(named));
        try
        {
            foreach (var rule in missing) await EnsureAsync(rule, cancellation);
        }
        catch (DatabaseException failure) when (Schema.IsForbidden(failure))
        {
            string statements = string.Join(' ', missing.Select(rule => $"{_schema.Creation(rule)};"));
            string advice = shown is null
                ? "This role may neither see nor create Ueoc's constraints. Grant it SHOW CONSTRAINT, and have an administrator run: "
                : "Ueoc's constraints are missing, and this role may not create them. Have an administrator run: ";

            // A role that was made for 0.1.0 cannot see them, and may have lost the right to create them after its first run.
            if (shown is not null || isFirstRun) throw new DatabaseException(advice + statements, Remedy.Reconfigure, failure.Code, failure);
            Log.ConstraintsUnseen(logger, advice + statements);
        }
    }

    /// <summary>The server answers "done" and makes nothing if any other constraint has the name, so the result is checked.</summary>
    private async Task EnsureAsync(UniqueRule rule, CancellationToken cancellation)
    {
        await CreateAsync(rule, cancellation);
        if (await IsEnforcedAsync(rule, cancellation) == true) return;

        // A name of the server's choice is always free, and with it nothing is made if the constraint is there after all.
        await CreateAsync(rule.Unnamed, cancellation);
        if (await IsEnforcedAsync(rule, cancellation) == false) throw Unmendable(rule, "Neo4j accepted the statement, and made nothing.");
    }

    /// <summary>Null if the server will not say.</summary>
    private async Task<bool?> IsEnforcedAsync(UniqueRule rule, CancellationToken cancellation) =>
        (await _schema.ConstraintsAsync(cancellation))?.Exists(rule.IsEnforcedBy);

    private async Task CreateAsync(UniqueRule rule, CancellationToken cancellation)
    {
        for (int tries = 1; ; tries++)
        {
            try
            {
                await _schema.ChangeAsync(_schema.Creation(rule), cancellation);
                return;
            }
            catch (DatabaseException failure) when (failure.Code?.Contains(".Schema.", StringComparison.Ordinal) == true)
            {
                if (tries < TriesBeforeDropping) await Task.Delay(Pause * tries, time, cancellation);
                else if (tries == TriesBeforeDropping && await DropStrayIndexesAsync(rule, cancellation)) continue;
                else if (IsNameTaken(failure) && rule.Name is not null) return;
                else if (IsIndexInTheWay(failure) && await _schema.IndexesAsync(cancellation) is null) throw MayNotDrop(rule, rule.UsualName);
                else throw Unmendable(rule, failure.WithFlags(), failure);
            }
        }

        static bool IsNameTaken(DatabaseException failure) => failure.Code!.EndsWith("WithNameAlreadyExists", StringComparison.Ordinal);

        static bool IsIndexInTheWay(DatabaseException failure) => failure.Code!.Contains(".Index", StringComparison.Ordinal);
    }

    /// <summary>Drops the indexes that stand in a constraint's way, and says whether there were any.</summary>
    private async Task<bool> DropStrayIndexesAsync(UniqueRule rule, CancellationToken cancellation)
    {
        var shown = await _schema.IndexesAsync(cancellation) ?? [];
        string[] strays = [.. shown.Where(rule.IsBlockedBy).Select(index => index.Name)];
        foreach (string index in strays)
        {
            try
            {
                await _schema.ChangeAsync(_schema.Dropping(rule, index), cancellation);
                Log.IndexDropped(logger, Wording.Quote(index), rule.Name ?? rule.UsualName);
            }
            catch (DatabaseException failure) when (Schema.IsForbidden(failure))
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

    private DatabaseException MayNotDrop(UniqueRule rule, string index) => new(
        $"An index stands in the way of the constraint {rule.UsualName}, and this role may not drop it. "
        + $"Have an administrator run: {Wording.Printable(_schema.Dropping(rule, index))}; {_schema.Creation(rule)};",
        Remedy.Reconfigure);

    private DatabaseException Unmendable(UniqueRule rule, string reason, DatabaseException? failure = null) => new(
        $"Cannot create the constraint {rule.UsualName}. {reason}\n"
        + $"If two {rule.Label} nodes have the same {rule.Property}, delete one. Then run: {_schema.Creation(rule)};",
        Remedy.GiveUp,
        failure?.Code,
        failure)
    { IsAboutSchema = true };
}
