using Ueoc.Core;

namespace Ueoc.Neo4j;

/// <summary>The cover that a run has stored, or in a dry run would have: the job's, or one partition's.</summary>
public sealed class TaggedCover
{
    internal TaggedCover(Cover cover, IReadOnlyList<long> ids, object? partition) => (Cover, Ids, Partition) = (cover, ids, partition);

    /// <summary>The communities. The graph's nodes are named by the job's key, or else by their internal ids.</summary>
    public Cover Cover { get; }

    /// <summary>Each community's stored id.</summary>
    public IReadOnlyList<long> Ids { get; }

    /// <summary>The partition's value: a string, a long or a bool. Null if the job is not partitioned.</summary>
    public object? Partition { get; }
}
