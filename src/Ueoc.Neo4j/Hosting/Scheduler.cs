using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Ueoc.Core;

namespace Ueoc.Neo4j.Hosting;

/// <summary>Runs each job in a loop of its own, so that one never overlaps itself or stops another. Times missed during a run are skipped.</summary>
internal sealed class Scheduler(
    IReadOnlyList<ScheduledJob> jobs,
    Func<JobOptions, CancellationToken, Task<RunResult>> run,
    TimeProvider time,
    ILogger logger
) : BackgroundService
{
    private static readonly TimeSpan LongestSleep = TimeSpan.FromMinutes(1);

    protected override Task ExecuteAsync(CancellationToken stoppingToken) =>
        Task.WhenAll(jobs.Where(job => job.Cron is not null).Select(job => LoopAsync(job, stoppingToken)));

    private async Task LoopAsync(ScheduledJob job, CancellationToken stopping)
    {
        job.Outcome = "waiting";
        Telemetry.Expect(job.Job.Name, time);
        var next = job.RunOnStart ? time.GetUtcNow() : job.Cron!.GetNextOccurrence(time.GetUtcNow(), job.Zone);
        Log.Scheduled(logger, job.Job.Name, job.Schedule!, job.Zone.Id, next);
        try
        {
            for (; next is { } due; next = job.Cron!.GetNextOccurrence(time.GetUtcNow(), job.Zone))
            {
                // Short sleeps follow a clock that is reset, or a machine that was suspended.
                for (TimeSpan left; (left = due - time.GetUtcNow()) > TimeSpan.Zero;)
                {
                    await Task.Delay(
                        left < LongestSleep ? TimeSpan.FromMilliseconds(Math.Ceiling(left.TotalMilliseconds)) : LongestSleep,
                        time,
                        stopping);
                }

                job.Outcome = await RunAsync(job.Job, stopping);
            }
        }
        catch (OperationCanceledException) when (stopping.IsCancellationRequested)
        {
            // The run has rolled back and given up its lease.
        }
    }

    private async Task<string> RunAsync(JobOptions job, CancellationToken stopping)
    {
        try
        {
            var result = await run(job, stopping);
            var (cover, changes, seconds) = (result.Cover, result.Changes, result.Seconds);
            Log.Finished(
                logger,
                job.Name,
                cover.Nodes,
                cover.Communities,
                changes.MembershipsAdded,
                changes.MembershipsUpdated,
                changes.MembershipsRemoved,
                seconds.Read + seconds.Detect + seconds.Write);
            return "success";
        }
        catch (JobHeldException held)
        {
            Log.Skipped(logger, job.Name, held.WithFlags());
            return "held";
        }
        catch (Exception failure)
        {
            stopping.ThrowIfCancellationRequested();
            Log.Failed(logger, job.Name, failure.WithFlags(), failure is INamesFlags ? null : failure);
            return "failure";
        }
    }
}
