using System.Collections.Concurrent;
using System.Diagnostics;
using System.Diagnostics.Metrics;

namespace Ueoc.Neo4j;

/// <summary>The meter and the activity source, both named <c>Ueoc</c>.</summary>
internal static class Telemetry
{
    public const string Name = "Ueoc";

    public static readonly ActivitySource Traces = new(Name);

    private static readonly Meter Meter = new(Name);
    private static readonly Counter<long> Runs = Meter.CreateCounter<long>("ueoc.runs", "{run}", "Runs, by outcome.");
    private static readonly Counter<long> Changes = Meter.CreateCounter<long>(
        "ueoc.changes",
        "{change}",
        "Communities and memberships written, by kind.");
    private static readonly Gauge<long> Communities = Meter.CreateGauge<long>("ueoc.communities", "{community}", "Communities after the last run.");
    private static readonly Gauge<double> LostShare = Meter.CreateGauge<double>(
        "ueoc.lost_share",
        description: "The share of the stored memberships that the last run lost.");
    private static readonly Histogram<double> PhaseSeconds = Meter.CreateHistogram(
        "ueoc.phase.duration",
        "s",
        "The time of a run's phases.",
        null,
        new InstrumentAdvice<double> { HistogramBucketBoundaries = [0.1, 0.3, 1, 3, 10, 30, 100, 300, 1000] });

    private static readonly ConcurrentDictionary<string, (long At, TimeProvider Time)> LastSuccess = new();

    static Telemetry() => Meter.CreateObservableGauge(
        "ueoc.last_success.age",
        () => LastSuccess.Select(job => new Measurement<double>(job.Value.Time.GetElapsedTime(job.Value.At).TotalSeconds, Tag(job.Key))),
        "s",
        "The time since this process last finished the job, or since it was scheduled.");

    /// <summary>Starts a job's clock, so that one that never succeeds shows an age too.</summary>
    public static void Expect(string job, TimeProvider time) => LastSuccess.TryAdd(job, (time.GetTimestamp(), time));

    public static void Succeeded(string job, RunResult result, TimeProvider time)
    {
        Ended(job, "success");
        LastSuccess[job] = (time.GetTimestamp(), time);
        Communities.Record(result.Cover.Communities, Tag(job));
        LostShare.Record(result.LostShare ?? 0, Tag(job));
        PhaseSeconds.Record(result.Seconds.Read, Tag(job), new("phase", "read"));
        PhaseSeconds.Record(result.Seconds.Detect, Tag(job), new("phase", "detect"));
        PhaseSeconds.Record(result.Seconds.Write, Tag(job), new("phase", "write"));
        foreach (var (kind, count) in result.Changes.Named) Changes.Add(count, Tag(job), new("kind", kind));
    }

    public static void Ended(string job, string outcome) => Runs.Add(1, Tag(job), new("outcome", outcome));

    // Prometheus keeps the label "job" for itself.
    private static KeyValuePair<string, object?> Tag(string job) => new("ueoc.job", job);
}
