using Ueoc.Core;

namespace Ueoc.Neo4j;

/// <summary>The stored communities of a job or of one partition, at all their levels, beside today's graph.</summary>
public sealed class StoredTree
{
    internal StoredTree()
    {
    }

    /// <summary>The communities that still have members, with ids and captions, measured today.</summary>
    public CoverTree Tree { get; internal init; } = null!;

    /// <inheritdoc cref="TaggedCover.Partition"/>
    public object? Partition { get; internal init; }

    /// <summary>Each community's conductance as stored, by id.</summary>
    public IReadOnlyDictionary<long, double> Conductances { get; internal init; } = null!;

    /// <summary>The property <c>name</c> of the communities that a user has given one, by id.</summary>
    public IReadOnlyDictionary<long, string> Names { get; internal init; } = null!;

    /// <summary>The properties that the nodes' names come from. There are none if those are internal ids.</summary>
    public IReadOnlyList<string> KeyProperties { get; internal init; } = [];

    /// <summary>The properties that the graph's <see cref="Graph.CaptionOf"/> comes from.</summary>
    public IReadOnlyList<string> CaptionProperties { get; internal init; } = [];

    /// <inheritdoc cref="StoredCover.DepartedMemberships"/>
    public long DepartedMemberships { get; internal init; }

    /// <summary>The record of its last run. A partition that was added since has none.</summary>
    public RunRecord? LastRun { get; internal init; }

    /// <summary>Whether the graph differs in any way from the one that the last run read.</summary>
    public bool HasGraphChanged => Tree.Stored!.HasChanged;

    /// <inheritdoc cref="StoredCover.IsBeingWritten"/>
    public bool IsBeingWritten { get; internal init; }
}
