namespace Ueoc.Neo4j;

/// <summary>A finished run of a job or of one partition, as the database records it.</summary>
public sealed class RunRecord
{
    internal RunRecord()
    {
    }

    /// <inheritdoc cref="JobStatus.Name"/>
    public string Name { get; internal init; } = "";

    /// <inheritdoc cref="JobStatus.Job"/>
    public string Job { get; internal init; } = "";

    /// <inheritdoc cref="JobStatus.Partition"/>
    public object? Partition { get; internal init; }

    /// <summary>Counted from 1, for each partition apart.</summary>
    public long Number { get; internal init; }

    /// <summary>When it began, on the server's clock.</summary>
    public DateTimeOffset StartedAt { get; internal init; }

    /// <summary>When it finished, on the server's clock.</summary>
    public DateTimeOffset FinishedAt { get; internal init; }

    /// <summary>What it found and changed.</summary>
    public RunResult Result { get; internal init; } = RunResult.Nothing;

    /// <summary>The ids of the communities that it created.</summary>
    public IReadOnlyList<long> Born => Events.Born;

    /// <summary>The ids of those that it removed.</summary>
    public IReadOnlyList<long> Dissolved => Events.Dissolved;

    /// <summary>What happened to which community.</summary>
    internal CommunityEvents Events { get; init; } = new();
}

/// <summary>The ids of the communities that a run changed.</summary>
internal sealed class CommunityEvents
{
    /// <summary>Were created.</summary>
    public IReadOnlyList<long> Born { get; init; } = [];

    /// <summary>For each of those, the earlier community that most of its members come from, or 0. Older records have none.</summary>
    public IReadOnlyList<long> BornFrom { get; init; } = [];

    /// <summary>Kept their id and became larger.</summary>
    public IReadOnlyList<long> Grew { get; init; } = [];

    /// <summary>Kept their id and became smaller.</summary>
    public IReadOnlyList<long> Shrank { get; init; } = [];

    /// <summary>Kept their id, while a newborn one consists mostly of their former members.</summary>
    public IReadOnlyList<long> Split { get; init; } = [];

    /// <summary>Kept their id and took in most of a dissolved one.</summary>
    public IReadOnlyList<long> Merged { get; init; } = [];

    /// <summary>Were removed.</summary>
    public IReadOnlyList<long> Dissolved { get; init; } = [];

    /// <summary>For each of those, the community that now has most of its members, or 0. Older records have none.</summary>
    public IReadOnlyList<long> DissolvedInto { get; init; } = [];

    /// <summary>For each of those, a caption from its remaining members, or an empty text. Only a job's newest run has any.</summary>
    public IReadOnlyList<string> DissolvedCaptions { get; init; } = [];
}
