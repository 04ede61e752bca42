using Ueoc.Core;

namespace Ueoc.Neo4j;

/// <summary>A job's stored communities over all its partitions, beside today's graph. Of a tree, they are those of the level nearest to 0.</summary>
public sealed class StoredCover
{
    internal StoredCover()
    {
    }

    /// <summary>The communities that still have members, with their ids, largest first and measured today. Nodes are named by internal id.</summary>
    public Cover Cover { get; internal init; } = null!;

    /// <summary>Each community's conductance as stored.</summary>
    public IReadOnlyList<double> Conductances { get; internal init; } = [];

    /// <summary>Each community's property <c>name</c>, where a user has given it one.</summary>
    public IReadOnlyList<string?> Names { get; internal init; } = [];

    /// <summary>The property that <see cref="Captions"/> come from; the first, if labels have their own.</summary>
    public string CaptionProperty => CaptionProperties[0];

    /// <summary>All those properties.</summary>
    public IReadOnlyList<string> CaptionProperties { get; internal init; } = [];

    /// <summary>Each node's value of it: a string, long, double, bool or list. Null if it has none, or one of another type.</summary>
    public IReadOnlyList<object?> Captions { get; internal init; } = [];

    /// <summary>The memberships of nodes that have left the selection since the last run.</summary>
    public long DepartedMemberships { get; internal init; }

    /// <summary>Whether a write in batches is under way or was interrupted, so that old and new communities are mixed.</summary>
    public bool IsBeingWritten { get; internal init; }

    /// <summary>The last run of the job, or of each of its partitions.</summary>
    public IReadOnlyList<RunRecord> LastRuns { get; internal init; } = [];
}
