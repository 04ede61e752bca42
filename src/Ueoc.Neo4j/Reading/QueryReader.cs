using Ueoc.Core;
using Ueoc.Neo4j.Bolt;
using Ueoc.Neo4j.Store;

namespace Ueoc.Neo4j.Reading;

/// <summary>
/// Reads the subgraph that a user's query returns, after the server has confirmed that the query cannot write. Where the server
/// can, the query is wrapped so that only ids come back.
/// </summary>
internal sealed class QueryReader(IDatabase database, Access access, JobOptions job, Warnings warnings, TimeProvider time) : IGraphSource
{
    private readonly QueryText _text = new(job.Query!);
    private readonly FullPool _pool = new(time);
    private bool _isChecked;
    private QueryWrapper? _wrapper;

    // The server runs the whole query for each group, unless the query picks its partition.
    public int Shares => _text.UsesPartition ? 8 : 2;

    public async Task<List<PartitionSize>> SurveyAsync(CancellationToken cancellation) =>
        (await ReadAsync(null, () => new Census(), budget: null, cancellation)).Sizes;

    public async Task<long[]> IdsAsync(CancellationToken cancellation) =>
        [.. (await ReadAsync(null, () => new IdList(), budget: null, cancellation)).Ids];

    public Task<T> ReadAsync<T>(object[]? partitions, Func<T> newSinks, CancellationToken cancellation)
        where T : IGraphSinks => ReadAsync(partitions, newSinks, new MemoryBudget(job), cancellation);

    public async Task ValidateAsync(CancellationToken cancellation)
    {
        try
        {
            await CheckAsync(cancellation);
        }
        catch (DatabaseException failure) when (IsQuerysFault(failure))
        {
            throw Invalid(failure);
        }
    }

    private static InputException Invalid(DatabaseException failure) => new($"The query is not valid. {failure.Message}", failure);

    private static bool IsQuerysFault(DatabaseException failure) =>
        failure is { Remedy: Remedy.GiveUp, Code: { } code }
        && (code.StartsWith("Neo.ClientError.Statement.", StringComparison.Ordinal) || code.Contains(".Procedure.", StringComparison.Ordinal));

    private async Task<T> ReadAsync<T>(object[]? partitions, Func<T> newSinks, MemoryBudget? budget, CancellationToken cancellation)
        where T : IGraphSinks
    {
        try
        {
            if (!_isChecked && await CheckAsync(cancellation) is { } columns) await WrapAsync(columns, cancellation);
            _isChecked = true;
            var sinks = newSinks();
            await RunAsync(partitions, sinks, new RowTally(budget), cancellation);
            _pool.Clear();
            return sinks;
        }
        catch (DatabaseException failure) when (_wrapper is not null && QueryWrapper.MayBeAtFault(failure, _pool))
        {
            _wrapper = null;
            _isChecked = true;
            var sinks = await ReadAsync(partitions, newSinks, budget, cancellation);
            warnings.NotWrapped(failure.WithFlags());
            return sinks;
        }
        catch (DatabaseException failure) when (IsQuerysFault(failure))
        {
            throw Invalid(failure);
        }
    }

    /// <summary>Refuses a query that could do harm, and returns its columns if it can be wrapped.</summary>
    private async Task<QueryColumns?> CheckAsync(CancellationToken cancellation)
    {
        await using var transaction = await database.BeginAsync(access, null, cancellation);
        await RefuseOtherDatabasesAsync(transaction, cancellation);
        var plan = await transaction.RunAsync($"EXPLAIN {_text.WithPrefix(_text.Body)}", Parameters(null), null, cancellation);
        if (plan.Type != "r")
        {
            throw new InputException(
                "The query could write to the database. It must be read-only: no CREATE, MERGE, SET, DELETE or writing procedure.");
        }

        if (Feedback.Check(_text, job.SharedLabel) is { } risk) warnings.MayFeed(risk);

        // Neo4j 3 has no subqueries, and names no columns in a plan.
        if (transaction.IsLegacy || plan.Columns.Length == 0) return null;
        var columns = new QueryColumns(plan.Columns);
        if (columns.OfGraph is []) throw columns.NoEdges();
        return columns.OfGraph?.All(Identifier.IsValid) == false ? null : columns;
    }

    /// <summary>Chooses the first form that the server accepts, or fails as the last does.</summary>
    private async Task WrapAsync(QueryColumns columns, CancellationToken cancellation)
    {
        QueryWrapper[] forms = [.. QueryWrapper.FormsOf(job, _text, columns)];
        foreach (var form in forms)
        {
            _wrapper = form;
            try
            {
                await database.RowsAsync(access, $"EXPLAIN {form.Statement}", Parameters(null), cancellation);
                return;
            }
            catch (DatabaseException failure) when (IsQuerysFault(failure) && form != forms[^1])
            {
                // The server may be too old for this form.
            }
        }
    }

    // An id that was read in another database means a stranger in this one.
    private async Task RefuseOtherDatabasesAsync(ITransaction transaction, CancellationToken cancellation)
    {
        if (!_text.UsedGraphs.Any()) return;
        string? own = (await transaction.RunAsync(Statements.Get("now"), null, null, cancellation)).Database;
        if (_text.UsedGraphs.FirstOrDefault(graph => !graph.Equals(own, StringComparison.OrdinalIgnoreCase)) is not { } other) return;
        throw new InputException(
            $"The query has USE {Wording.Quote(other)}, so it may read one database while Ueoc tags another. "
            + "Leave USE out, and name the database with --database.");
    }

    private async Task RunAsync(object[]? partitions, IGraphSinks sinks, RowTally tally, CancellationToken cancellation)
    {
        await using var transaction = await database.BeginAsync(access, null, cancellation);
        object?[] rounds = partitions is not null && _text.UsesPartition ? partitions : (object?[])[null];
        foreach (object? partition in rounds)
        {
            var rows = new QueryRows(job, partition is null ? sinks : new OnePartition(sinks, partition), tally);
            var columns = _wrapper is var (statement, known)
                ? await rows.ReadWrappedAsync(transaction, statement, Parameters(partition), known, cancellation)
                : await rows.ReadPlainAsync(transaction, _text.WithPrefix(_text.Body), Parameters(partition), cancellation);
            if (partitions is null && !columns.ArePairs && tally.Edges == 0) throw columns.NoEdges();
            if (columns.Unused(rows.ColumnOfNumbers) is { } notice) warnings.Notice(notice);
        }

        await tally.CheckAsync(transaction, cancellation);
    }

    private Values Parameters(object? partition)
    {
        var parameters = new Values();
        if (job.PartitionBy is not null) parameters["partition"] = partition;
        foreach (var (name, value) in job.Parameters) parameters[name] = value;
        return parameters;
    }

    private sealed class OnePartition(IGraphSinks sinks, object wanted) : IGraphSinks
    {
        private readonly IGraphSink? _sink = sinks.For(wanted);

        public IGraphSink? For(object? partition) => sinks.For(partition) == _sink ? _sink : null;
    }
}
