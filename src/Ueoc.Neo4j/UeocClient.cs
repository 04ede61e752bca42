using System.Diagnostics;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Ueoc.Core;
using Ueoc.Neo4j.Running;

namespace Ueoc.Neo4j;

/// <summary>Tags a Neo4j database with overlapping communities. Each call opens its own connections and closes them.</summary>
/// <param name="connection">Where the database is.</param>
/// <param name="logger">Receives warnings and retries.</param>
/// <param name="timeProvider">The clock for timings, renewals and backoff. Leases use the server's.</param>
public sealed class UeocClient(ConnectionOptions connection, ILogger? logger = null, TimeProvider? timeProvider = null)
{
    private readonly TimeProvider _time = timeProvider ?? TimeProvider.System;

    /// <summary>Reads the job's subgraph, finds its communities and writes the difference from those stored.</summary>
    /// <exception cref="InputException">The job, or the data that it selects, is wrong. Nothing was changed.</exception>
    /// <exception cref="JobHeldException">Another worker holds the job.</exception>
    /// <exception cref="DatabaseException">The run failed, after any retries, or was refused.</exception>
    public Task<RunResult> RunAsync(JobOptions job, CancellationToken cancellationToken = default) =>
        RunAsync(job, new RunObserver(), cancellationToken);

    /// <summary>Removes all that a job wrote and nothing else. Returns what was removed, or null if there is no such job.</summary>
    /// <exception cref="JobHeldException">Another worker holds the job.</exception>
    /// <exception cref="DatabaseException">The removal failed, after any retries.</exception>
    public Task<Changes?> CleanAsync(string job, CancellationToken cancellationToken = default) =>
        CleanAsync(new JobOptions { Name = job }, cancellationToken);

    internal Task<Changes?> CleanAsync(JobOptions job, CancellationToken cancellation)
    {
        (job with { Labels = ["any"] }).Validate();
        return InSessionAsync(session => new Cleaning(session, job).RunAsync(cancellation));
    }

    internal async Task<RunResult> RunAsync(JobOptions job, RunObserver observer, CancellationToken cancellation)
    {
        job.Validate();
        using var activity = Telemetry.Traces.StartActivity("ueoc.run")?.SetTag("ueoc.job", job.Name);
        try
        {
            var result = await InSessionAsync(session => new JobRun(session, job, observer).RunAsync(cancellation)).ConfigureAwait(false);
            if (!job.DryRun) Telemetry.Succeeded(job.Name, result, _time);
            return result;
        }
        catch (Exception failure) when (failure is not OperationCanceledException)
        {
            Telemetry.Ended(job.Name, failure is JobHeldException ? "held" : "failure");
            if (failure is not JobHeldException) activity?.SetStatus(ActivityStatusCode.Error, failure.Message);
            throw;
        }
    }

    // On the thread pool, so that nothing inside resumes on a caller's synchronisation context.
    internal Task<T> InSessionAsync<T>(Func<Session, Task<T>> work) => Task.Run(async () =>
    {
        await using var database = connection.Open(_time);
        return await work(new Session(database, _time, logger ?? NullLogger.Instance));
    });
}
