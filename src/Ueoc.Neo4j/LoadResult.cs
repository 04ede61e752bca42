namespace Ueoc.Neo4j;

/// <summary>What a file held, and how much of that the database lacked.</summary>
public sealed class LoadResult
{
    internal LoadResult()
    {
    }

    /// <summary>The file's nodes.</summary>
    public long Nodes { get; internal init; }

    /// <summary>Those that were created.</summary>
    public long NodesCreated { get; internal init; }

    /// <summary>The file's relationships, after merging repeated ones.</summary>
    public long Relationships { get; internal init; }

    /// <summary>Those that were created.</summary>
    public long RelationshipsCreated { get; internal init; }

    /// <summary>The relationships that already had another weight than the file's, and have kept it.</summary>
    public long WeightsLeft { get; internal init; }

    /// <summary>The same for nodes and their captions.</summary>
    public long CaptionsLeft { get; internal init; }
}
