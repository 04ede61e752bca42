using Ueoc.Core;

namespace Ueoc.Neo4j;

/// <summary>
/// The communities of a job or of one of its partitions, under their stored ids and beside today's graph. A run hands over
/// those that it has stored, with who joined and left them.
/// </summary>
public sealed class StoredCover
{
    internal StoredCover(CoverTree tree, object? partition) => (Tree, Partition) = (tree, partition);

    /// <summary>All levels. It has the communities that still have members, measured today.</summary>
    public CoverTree Tree { get; }

    /// <summary>The level nearest to 0. Nodes are named by key, or by internal id where there is none that tells them apart.</summary>
    public Cover Cover => Tree.Main.Cover;

    /// <summary>The partition's value: a string, a long or a bool. Null if these are a whole job's communities.</summary>
    public object? Partition { get; }

    /// <summary>What people know each node by, as <see cref="Graph.CaptionOf"/> gives it.</summary>
    public IReadOnlyList<string?> Captions => field ??= [.. Enumerable.Range(0, Tree.Graph.NodeCount).Select(Tree.Graph.CaptionOf)];

    /// <summary>The property <c>name</c> of the communities that a user has given one, by id.</summary>
    public IReadOnlyDictionary<long, string> Names { get; internal init; } = new Dictionary<long, string>();

    /// <summary>The memberships of nodes that were deleted or have left the selection since the last run.</summary>
    public long DepartedMemberships => Tree.Stored?.Communities.Values.Sum(own => own.Saved.Size - own.Saved.Nodes.Length) ?? 0;

    /// <summary>Whether the graph differs in any way from the one that the last run read.</summary>
    public bool HasGraphChanged => Tree.Stored?.HasChanged == true;

    /// <summary>Whether a write in batches is under way or was interrupted, so that old and new communities are mixed.</summary>
    public bool IsBeingWritten { get; internal init; }

    /// <summary>The record of the last run, where that was read. A partition that was added since has none.</summary>
    public RunRecord? LastRun { get; internal init; }

    /// <summary>The properties that the nodes' names come from. There are none if those are internal ids.</summary>
    internal IReadOnlyList<string> KeyProperties { get; init; } = [];

    /// <summary>What the job selects, where that was read.</summary>
    internal JobOptions? Selection { get; init; }

    /// <summary>The properties that the captions come from.</summary>
    internal IReadOnlyList<string> CaptionProperties { get; init; } = [];
}
