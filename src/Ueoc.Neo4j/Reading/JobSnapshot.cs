using Ueoc.Core;
using Ueoc.Neo4j.Bolt;
using Ueoc.Neo4j.Planning;
using Ueoc.Neo4j.Running;

namespace Ueoc.Neo4j.Reading;

/// <summary>A job as stored, over all its partitions, beside today's graph. Reading it writes nothing.</summary>
/// <param name="Graph">What the job's selection matches today.</param>
/// <param name="Caption">The property that names nodes.</param>
/// <param name="Captions">Each node's value of it, or null.</param>
/// <param name="Communities">The stored communities.</param>
/// <param name="LastRuns">The last run of the job, or of each of its partitions.</param>
/// <param name="IsBeingWritten">Whether a batched write is under way or was interrupted.</param>
internal sealed record JobSnapshot(
    Graph Graph,
    string Caption,
    object?[] Captions,
    List<StoredCommunity> Communities,
    List<Values> LastRuns,
    bool IsBeingWritten)
{
    public static async Task<JobSnapshot> ReadAsync(Session session, string job, string? caption, CancellationToken cancellation)
    {
        var (selection, isBeingWritten) = await SelectionAsync(session.Database, job, cancellation);
        caption ??= selection.Key ?? "name";

        // A key need only be unique within a partition.
        var subgraph = await new Selection(session.Database, selection with { Key = null }, Access.Read, session.Logger).ReadAsync(
            null,
            cancellation);
        var communities = await StoredCover.ReadAsync(
            session.Database,
            Access.Read,
            new Scope(job, null),
            subgraph,
            cancellation,
            everyPartition: true);

        object?[] captions = new object?[subgraph.Ids.Length];
        await using var transaction = await session.Database.BeginAsync(Access.Read, null, cancellation);
        foreach (long[] nodes in subgraph.Ids.Chunk(50_000))
        {
            var parameters = new Values { ["nodes"] = nodes, ["caption"] = caption };
            await transaction.RunAsync(
                Statements.Get("read-captions"),
                parameters,
                record => captions[subgraph.NodeById[record.ReadInteger()]] = record.ReadValue(),
                cancellation);
        }

        var runs = await transaction.RowsAsync(Statements.Get("read-last-runs"), new Values { ["job"] = job }, cancellation);
        return new JobSnapshot(subgraph.Graph, caption, captions, communities, runs.ConvertAll(row => row.Map("run")!), isBeingWritten);
    }

    /// <summary>The selection that a job was last run with.</summary>
    public static async Task<(JobOptions Selection, bool IsBeingWritten)> SelectionAsync(
        IDatabase database,
        string job,
        CancellationToken cancellation)
    {
        var all = await JobState.ReadAllAsync(database, Access.Read, null, cancellation);
        var own = all.Where(state => state.Scope.Job == job)
            .Select(state => state.Understood())
            .OrderByDescending(state => state.Properties.Integer("finishedAt"))
            .ToList();
        if (own.Select(RunRecord.SelectionOf).FirstOrDefault(selection => selection is not null) is { } found)
            return (found, own.Exists(state => state.State == Format.Writing));
        throw new InputException(
            $"The job {Wording.Quote(job)} has not finished a run in this database. Use ueoc run first, or --job with one of: "
                + $"{Wording.List(all.Where(state => state.Runs > 0).Select(state => state.Scope.Job).Distinct())}.");
    }
}
