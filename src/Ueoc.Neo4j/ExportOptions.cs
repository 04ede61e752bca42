namespace Ueoc.Neo4j;

/// <summary>How a job's stored communities are read for an export.</summary>
public sealed record ExportOptions
{
    /// <summary>How long to wait for a write that is under way. The default is a minute.</summary>
    public TimeSpan Wait { get; init; } = TimeSpan.FromMinutes(1);

    /// <summary>Where the rows are kept until they are known to be whole. The default is the system's temporary folder.</summary>
    public string? TemporaryFolder { get; init; }
}
