using Ueoc.Core;

namespace Ueoc.Neo4j;

/// <summary>A job's stored communities, none of them from half of a write. They lie in a temporary file until this is disposed of.</summary>
public sealed class JobExport : IDisposable
{
    internal static readonly TimeSpan UsualWait = TimeSpan.FromMinutes(1);

    private readonly IDisposable _file;

    internal JobExport(IDisposable file) => _file = file;

    /// <summary>The communities by partition and level, the largest first. Each enumeration reads them from the file, one at a time.</summary>
    public IEnumerable<ExportedCommunity> Communities { get; internal init; } = [];

    /// <summary>The number of the last run, or the highest among the partitions.</summary>
    public long Run { get; internal init; }

    /// <summary>Whether the job has partitions.</summary>
    public bool IsPartitioned { get; internal init; }

    /// <summary>Whether the job stores several levels.</summary>
    public bool IsTree { get; internal init; }

    /// <summary>Whether keys go by label.</summary>
    public bool HasLabels { get; internal init; }

    /// <summary>Whether the job has known groups.</summary>
    public bool HasGroups { get; internal init; }

    /// <summary>Whether any membership is pinned.</summary>
    public bool HasPins { get; internal init; }

    /// <inheritdoc/>
    public void Dispose() => _file.Dispose();
}
