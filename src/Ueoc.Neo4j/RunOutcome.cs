using Ueoc.Core;

namespace Ueoc.Neo4j;

/// <summary>What a run has committed by its end, whether it succeeded, failed or was stopped.</summary>
public sealed class RunOutcome
{
    internal RunOutcome()
    {
    }

    /// <summary>Whether any transaction of its write has committed.</summary>
    public bool HasCommitted { get; internal init; }

    /// <summary>Its changes count all that was committed. Its cover counts only the job or the partitions that were finished.</summary>
    public RunResult Result { get; internal init; } = RunResult.Nothing;

    /// <summary>
    /// Who joined and left what in writes that were begun and not finished, with each one's partition. The changes of the
    /// finished ones come with their <see cref="TaggedCover"/>.
    /// </summary>
    public IReadOnlyList<(object? Partition, MembershipChange Change)> UnfinishedChanges { get; internal init; } = [];
}
