namespace Ueoc.Neo4j;

/// <summary>A stored job, or one partition of it. What describes the last run is null until there has been one.</summary>
public sealed class JobStatus
{
    internal JobStatus()
    {
    }

    /// <summary>The job's name, or for a partition one like <c>people["acme"]</c>.</summary>
    public string Name { get; internal init; } = "";

    /// <summary>The job's name.</summary>
    public string Job { get; internal init; } = "";

    /// <summary>The partition's value: a string, a long or a bool. Null for the job itself.</summary>
    public object? Partition { get; internal init; }

    /// <summary>The stored format.</summary>
    public long? FormatVersion { get; internal init; }

    /// <summary>Whether this release can run and clean the job.</summary>
    public bool IsKnownFormat { get; internal init; }

    /// <summary><c>new</c>, <c>ready</c>, <c>writing</c>, or <c>partitioned</c> for a job whose partitions have the covers.</summary>
    public string? State { get; internal init; }

    /// <summary>How many runs have finished.</summary>
    public long? Runs { get; internal init; }

    /// <summary>The communities that the last run left.</summary>
    public long? Communities { get; internal init; }

    /// <summary>The memberships that the last run left.</summary>
    public long? Memberships { get; internal init; }

    /// <summary>When the last run finished.</summary>
    public DateTimeOffset? FinishedAt { get; internal init; }

    /// <summary>The worker that holds the lease, if any does.</summary>
    public string? LeaseOwner { get; internal init; }

    /// <summary>How long that lease lasts unless it is renewed.</summary>
    public TimeSpan LeaseLeft { get; internal init; }

    /// <summary>How long ago the last run finished, by the server's clock.</summary>
    public TimeSpan? Age { get; internal init; }

    /// <summary>Why a run failed, was refused or was stopped, if one has since the last that succeeded.</summary>
    public string? Failure { get; internal init; }

    /// <summary>When that was. A failure that 0.2.0 recorded has no time.</summary>
    public DateTimeOffset? FailedAt { get; internal init; }

    /// <summary>How many runs in a row have failed.</summary>
    public long FailedRuns { get; internal init; }
}
