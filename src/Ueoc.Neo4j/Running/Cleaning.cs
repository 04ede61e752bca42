using Ueoc.Neo4j.Bolt;
using Ueoc.Neo4j.Planning;
using Ueoc.Neo4j.Reading;
using Ueoc.Neo4j.Writing;

namespace Ueoc.Neo4j.Running;

/// <summary>Removes all that a job wrote, by the same plans and leases as a run.</summary>
internal sealed class Cleaning(Session session, JobOptions job)
{
    private readonly IDatabase _database = session.Database;
    private readonly Retries _retries = session.RetriesFor(job.Name);

    /// <summary>What was removed, or null if there is no such job.</summary>
    public async Task<Changes?> RunAsync(CancellationToken cancellation)
    {
        var states = (
            await _retries.WorkAsync(() => JobState.ReadAllAsync(_database, Access.ReadLatest, job.Name, cancellation), cancellation)
        ).ConvertAll(state => state.Understood());
        if (!job.DryRun && states.Find(state => state.LeaseMilliseconds > 0) is { } held) throw held.Held();

        // The job's own node goes last, since it holds the partitions' id counter.
        Changes? total = null;
        foreach (var scope in states.Select(state => state.Scope).OrderBy(scope => scope.Partition is null))
        {
            await using var lease = new Lease(_database, scope, job.LeaseSeconds, session.Time);
            var changes = await _retries.WorkAsync(() => CleanAsync(scope, lease, cancellation), cancellation);
            total = total?.Plus(changes) ?? changes;
        }

        return total;
    }

    private async Task<Changes> CleanAsync(Scope scope, Lease lease, CancellationToken cancellation)
    {
        await using var guard = job.DryRun ? null : await IdGuard.OpenAsync(_database, session.Time, cancellation);
        if (guard is not null) await lease.TakeAsync(cancellation);
        var plan = Planner.Plan(await StoredCover.ReadAsync(_database, Access.ReadLatest, scope, Subgraph.Empty, cancellation), null, []);
        if (guard is null) return plan.Changes;

        var books = new Bookkeeping(
            new Values
            {
                ["pendingCover"] = null,
                ["pendingIds"] = null,
                ["settings"] = null,
            },
            [],
            [],
            _ => Task.CompletedTask,
            _ => Task.CompletedTask);
        await new PlanWriter(lease, guard, _retries, scope.Name, session.Logger).WriteAsync(
            plan,
            new StepWriter(plan, scope, job, Subgraph.Empty),
            books,
            job.BatchSize,
            cancellation);
        var parameters = new Values { ["name"] = scope.Name, ["job"] = scope.Job, ["owner"] = lease.Owner, ["upTo"] = long.MaxValue };
        await lease.WriteAsync(0, [], async transaction =>
        {
            foreach (string statement in (string[])["runs-prune", "retired-delete", "job-delete"])
                await transaction.RunAsync(Statements.Get(statement), parameters, null, cancellation);
        }, cancellation);
        return plan.Changes;
    }
}
