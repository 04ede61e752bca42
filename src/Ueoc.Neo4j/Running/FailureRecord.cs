using Ueoc.Core;
using Ueoc.Neo4j.Store;
using Ueoc.Neo4j.Writing;

namespace Ueoc.Neo4j.Running;

/// <summary>Leaves the cause of a failed run on the job's node, so that it shows from any machine.</summary>
internal sealed class FailureRecord(Session session, JobOptions job)
{
    private const int LongestText = 1_000;

    /// <summary>
    /// The cause as it is stored. Only Ueoc's own messages are known to hold no secret, and their later lines may quote a query.
    /// </summary>
    public static string TextOf(Exception failure) => failure switch
    {
        INamesFlags or IOException or UnauthorizedAccessException =>
            string.Concat(failure.WithFlags().TakeWhile(character => character != '\n').Take(LongestText)),
        OperationCanceledException => "The run was stopped before its end.",
        OutOfMemoryException => "The worker ran out of memory.",
        _ => $"The run failed with {failure.GetType().Name}. The worker's log has the details.",
    };

    /// <summary>Makes a run, and records its failure if the database takes that at the first try.</summary>
    /// <param name="run">The run.</param>
    /// <param name="evenIfNew">Whether a job that has no node yet gets one. A mistyped first command should leave nothing behind.</param>
    public async Task<RunResult> AroundAsync(Func<Session, Task<RunResult>> run, bool evenIfNew)
    {
        try
        {
            return await run(session);
        }
        catch (Exception failure) when (failure is not JobHeldException && session.MayWrite && session.Database.WasReached)
        {
            await TryWriteAsync(failure, evenIfNew);
            throw;
        }
    }

    private async Task TryWriteAsync(Exception failure, bool evenIfNew)
    {
        using var brief = new CancellationTokenSource(Lease.ReleasePatience, session.Time);
        try
        {
            if ((await session.Jobs.ReadAllAsync(job.Name, brief.Token)).Count == 0)
            {
                if (!evenIfNew) return;
                await new Constraints(session.Database, session.Time, session.Logger).EnsureAsync(() => Task.CompletedTask, brief.Token);
            }

            await new LeaseStore(job).FailAsync(session.Database, TextOf(failure), Lease.ReleasePatience, brief.Token);
        }
        catch (Exception unrecorded) when (unrecorded is DatabaseException or RefusedException or OperationCanceledException)
        {
            // A job that cannot record its failures is still found out by the age of its last success.
        }
    }
}
