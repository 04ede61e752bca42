using Ueoc.Core;
using Ueoc.Neo4j;

namespace Ueoc.Worker.Output;

/// <summary>What <c>status --check</c> has found wrong.</summary>
internal sealed class CheckFailedException(string message) : Exception(message);

/// <summary>Judges jobs for a sensor or an alert.</summary>
internal static class HealthCheck
{
    /// <summary>A sentence for each job whose last run failed, or whose last success is too old.</summary>
    /// <param name="statuses">The jobs and their partitions.</param>
    /// <param name="asked">The one job that was asked about, if any.</param>
    /// <param name="maxAge">In seconds.</param>
    public static List<string> FaultsOf(IReadOnlyList<JobStatus> statuses, string? asked, double? maxAge)
    {
        if (statuses.Count == 0 && asked is not null) return [$"The job {Wording.Quote(asked)} has not run in this database."];
        if (statuses.Count == 0 && maxAge is not null) return ["No job has run in this database."];
        return [.. statuses.GroupBy(status => status.Job, (job, own) => FaultOf(Wording.Quote(job), [.. own], maxAge)).OfType<string>()];
    }

    private static string? FaultOf(string job, JobStatus[] statuses, double? maxAge)
    {
        if (statuses.Where(status => status.Failure is not null).MaxBy(status => status.FailedAt) is { } failed)
            return $"The last run of {Wording.Quote(failed.Name)} failed: {Wording.Printable(failed.Failure!)}";

        // A partition that has lost its nodes is not run again, so the newest success counts.
        return (maxAge, statuses.Min(status => status.Age?.TotalSeconds)) switch
        {
            (not null, null) => $"The job {job} has never succeeded.",
            ({ } most, { } age) when age > most => $"The last success of {job} is {age:N0} s old, and --max-age is {most}.",
            _ => null,
        };
    }
}
