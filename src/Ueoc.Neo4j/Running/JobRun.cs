using System.Runtime.ExceptionServices;
using Ueoc.Core;
using Ueoc.Neo4j.Bolt;
using Ueoc.Neo4j.Reading;

namespace Ueoc.Neo4j.Running;

/// <summary>Runs a job: as a whole, or partition by partition, leaving alone those that other workers hold or have just done.</summary>
internal sealed class JobRun(Session session, JobOptions job, RunObserver observer)
{
    public async Task<RunResult> RunAsync(CancellationToken cancellation)
    {
        var (live, stored, now) = await session.RetriesFor(job.Name).WorkAsync(() => SurveyAsync(cancellation), cancellation);
        var vanished = stored.Where(state => (state.Memberships > 0 || state.State == Format.Writing) && !live.Contains(state.Scope)).ToList();
        long lost = vanished.Sum(state => state.Memberships), all = stored.Sum(state => state.Memberships);
        if (lost * 2 > all && !job.Force && !job.DryRun) throw ScopeRun.Refusal(job.Name, lost, all);

        var (total, done) = (RunResult.Nothing, 0);
        var failures = new List<Exception>();
        long lastId = stored.Select(state => state.Properties.Integer("lastId")).DefaultIfEmpty().Max();
        foreach (var scope in live.Concat(vanished.Select(state => state.Scope)))
        {
            try
            {
                await using var run = new ScopeRun(session, job, scope, observer)
                {
                    Vanished = !live.Contains(scope),
                    FreshSince = scope.Partition is null ? long.MaxValue : now,
                    DryRunLastId = lastId + total.Changes.CommunitiesCreated,
                };
                if (await run.RunAsync(cancellation) is { } result) total = done == 0 ? result : total.Plus(result);
                done++;
            }
            catch (Exception failure)
                when (job.PartitionBy is not null
                    && failure is JobHeldException or InputException or DatabaseException { Remedy: Remedy.GiveUp })
            {
                // One tenant's bad data must not hold up the others.
                failures.Add(failure);
                Log.PartitionSkipped(session.Logger, scope.Name, failure.Message);
            }
        }

        if ((failures.Find(failure => failure is not JobHeldException) ?? (done == 0 ? failures.FirstOrDefault() : null)) is { } first)
            ExceptionDispatchInfo.Throw(first);
        if (Advice.For(total.Cover, job.Detection) is { } advice) Log.Undivided(session.Logger, job.Name, advice);
        return total;
    }

    private async Task<(SortedSet<Scope> Live, List<JobState> Stored, long Now)> SurveyAsync(CancellationToken cancellation)
    {
        var access = job.DryRun ? Access.Read : Access.ReadLatest;
        long now = (await session.Database.RowsAsync(access, Statements.Get("now"), null, cancellation))[0].Integer("now");
        var stored = (await JobState.ReadAllAsync(session.Database, access, job.Name, cancellation)).ConvertAll(state => state.Understood());
        object?[] partitions = job.PartitionBy is null
            ? [null]
            : [.. await new Selection(session.Database, job, access, session.Logger).PartitionsAsync(cancellation)];
        return (
            new SortedSet<Scope>(
                partitions.Select(partition => new Scope(job.Name, partition)),
                Comparer<Scope>.Create((a, b) => string.CompareOrdinal(a.Name, b.Name))),
            stored,
            now);
    }
}
