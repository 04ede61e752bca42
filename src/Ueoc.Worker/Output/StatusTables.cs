using System.Globalization;
using Ueoc.Core;
using Ueoc.Neo4j;

namespace Ueoc.Worker.Output;

/// <summary>The status for people: a line for each job, its partitions that need attention or else all of them, and recent runs.</summary>
internal sealed class StatusTables(TextWriter output, bool everyPartition)
{
    private const int MostPartitionsListed = 20;

    public static long SecondsLeft(JobStatus job) => (long)Math.Ceiling(job.LeaseLeft.TotalSeconds);

    public void Write(IReadOnlyList<JobStatus> statuses, IReadOnlyList<RunRecord> runs)
    {
        var (rows, notes) = (new List<object?[]>(), new List<string>());
        foreach (var job in statuses.GroupBy(status => status.Job))
        {
            JobStatus[] partitions = [.. job.Where(status => status.Partition is not null)];
            JobStatus[] troubled = [.. partitions.Where(NeedsAttention).OrderBy(status => status.Failure is null)];
            var listed = everyPartition ? partitions : [.. troubled.Take(MostPartitionsListed)];
            rows.Add(partitions.Length == 0 ? Row(job.First()) : Total(job, partitions));
            rows.AddRange(listed.Select(Row));

            // The job's own node repeats the failure of a partition.
            var own = job.Except(partitions).ExceptBy(listed.Select(status => status.Failure), status => status.Failure);
            notes.AddRange(own.Concat(listed).Where(status => status.Failure is not null).Select(Describe));
            if (listed.Length == partitions.Length) continue;
            notes.Add($"{job.Key}: {troubled.Length:N0} of {partitions.Length:N0} partitions need attention. --partitions lists them all.");
        }

        WriteTable(["JOB", "STATE", "RUNS", "COMMUNITIES", "MEMBERSHIPS", "LAST RUN (UTC)", "LEASE"], rows);
        if (notes.Count > 0) output.WriteLine();
        notes.ForEach(note => output.WriteLine(Wording.Printable(note.ReplaceLineEndings(" "))));
        if (runs.Count == 0) return;
        output.WriteLine();
        WriteTable(
            ["JOB", "RUN", "FINISHED (UTC)", "SECONDS", "NODES", "COMMUNITIES", "BORN", "DISSOLVED", "ADDED", "UPDATED", "REMOVED"],
            runs.Select(Row));
    }

    /// <summary>A failure in one line: whose, when, how often and why.</summary>
    public static string Describe(JobStatus failed)
    {
        string when = failed.FailedAt is null ? "" : $" at {Time(failed.FailedAt)} UTC";
        string often = failed.FailedRuns > 1 ? $", {failed.FailedRuns:N0} runs in a row" : "";
        return $"{failed.Name}: {failed.Failure} (Failed{when}{often}.)";
    }

    // A partition that a live worker holds is being looked after, unless its write is half done.
    private static bool NeedsAttention(JobStatus partition) =>
        !partition.IsKnownFormat || partition.Failure is not null || partition.State == "writing"
        || (partition.State != "ready" && partition.LeaseOwner is null);

    private static string? State(JobStatus status) =>
        !status.IsKnownFormat ? $"format {status.FormatVersion}" : status.Failure is null ? status.State : $"{status.State}, failed";

    private static string Lease(JobStatus status) => status.LeaseOwner is null ? "free" : $"{status.LeaseOwner}, {SecondsLeft(status)} s left";

    private static string? Time(DateTimeOffset? time) => time?.ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture);

    private static object?[] Row(JobStatus status) =>
        [status.Name, State(status), status.Runs, status.Communities, status.Memberships, Time(status.FinishedAt), Lease(status)];

    private static object?[] Total(IGrouping<string, JobStatus> job, JobStatus[] partitions)
    {
        var own = job.FirstOrDefault(status => status.Partition is null);
        string count = Wording.Count(partitions.Length, "partition");
        string failed = job.Any(status => status.Failure is not null) ? ", failed" : "";
        var leases = job.Where(status => status.LeaseOwner is not null).GroupBy(status => status.LeaseOwner)
            .Select(held => $"{held.Count():N0} held by {Lease(held.First())}");
        return
        [
            job.Key,
            own is null or { State: "partitioned", IsKnownFormat: true } ? count + failed : $"{State(own)}, {count}",
            job.Max(status => status.Runs),
            job.Sum(status => status.Communities),
            job.Sum(status => status.Memberships),
            Time(job.Max(status => status.FinishedAt)),
            string.Join("; ", leases.DefaultIfEmpty("free")),
        ];
    }

    private static object?[] Row(RunRecord run)
    {
        var (cover, changes) = (run.Result.Cover, run.Result.Changes);
        return
        [
            run.Name, run.Number, Time(run.FinishedAt), $"{(run.FinishedAt - run.StartedAt).TotalSeconds:0.0}", cover.Nodes, cover.Communities,
            run.Events.Born.Count, run.Events.Dissolved.Count,
            changes.MembershipsAdded, changes.MembershipsUpdated, changes.MembershipsRemoved,
        ];
    }

    private void WriteTable(string[] header, IEnumerable<object?[]> values)
    {
        foreach (string line in TextTable.Lines(header, values)) output.WriteLine(line);
    }
}
