using Ueoc.Core;

namespace Ueoc.Neo4j;

/// <summary>The cover that a run has stored, or in a dry run would have: the job's, or one partition's.</summary>
public sealed class TaggedCover
{
    internal TaggedCover(CoverTree tree, object? partition) => (Tree, Partition) = (tree, partition);

    /// <summary>The communities, with their stored ids and who joined and left them. Nodes are named by key, or else by internal id.</summary>
    public Cover Cover => Tree.Main.Cover;

    /// <summary>All levels, of which <see cref="Cover"/> is the main one, with parents and captions.</summary>
    public CoverTree Tree { get; }

    /// <summary>The partition's value: a string, a long or a bool. Null if the job is not partitioned.</summary>
    public object? Partition { get; }
}
