using Cronos;

namespace Ueoc.Neo4j.Hosting;

/// <summary>A configured job, and when it runs.</summary>
internal sealed class ScheduledJob
{
    internal ScheduledJob(JobOptions job, string? schedule, CronExpression? cron, TimeZoneInfo zone, bool runOnStart) =>
        (Job, Schedule, Cron, Zone, RunOnStart) = (job, schedule, cron, zone, runOnStart);

    /// <summary>The job.</summary>
    public JobOptions Job { get; }

    /// <summary>Its cron expression, or null if it is only run by hand.</summary>
    public string? Schedule { get; }

    /// <summary>The schedule's time zone.</summary>
    public TimeZoneInfo Zone { get; }

    /// <summary>Once a worker has scheduled it: <c>waiting</c>, or how its last run ended: <c>success</c>, <c>held</c> or <c>failure</c>.</summary>
    public string? Outcome { get; internal set; }

    internal CronExpression? Cron { get; }

    internal bool RunOnStart { get; }

    internal ExportSettings? Export { get; init; }
}
