namespace Ueoc.Neo4j.Model;

/// <summary>What a write in several transactions leaves on its job until it is complete, so that another run can complete it.</summary>
/// <param name="Digest">The digest of the tree that it is storing.</param>
/// <param name="Ids">The ids of that tree's communities.</param>
internal sealed record PendingWrite(string Digest, long[] Ids)
{
    /// <summary>The options of its run. Earlier formats did not keep them.</summary>
    public JobOptions? Options { get; init; }

    /// <summary>Null unless its run followed the stored state. Any other run finds the same tree again.</summary>
    public Journal? Journal { get; init; }

    /// <summary>For each community that it dissolves and that has a successor, the successor's id.</summary>
    public Dictionary<long, long> Successors { get; init; } = [];

    /// <summary>What has been committed since the last run that finished.</summary>
    public Changes Changes { get; init; } = Changes.None;
}

/// <summary>What an incremental run is changing, with nodes by their numbers in the graph of that digest.</summary>
internal sealed record Journal(string GraphDigest, IEnumerable<(long Community, int Node, bool Joined)> Moves)
{
    /// <summary>In a tree, each community's level and its parent's id or 0, in the order of the ids.</summary>
    public (long Level, long Parent)[] Places { get; init; } = [];

    /// <summary>If any community gets a new origin, each one's in that order. It is empty where the stored one stays.</summary>
    public string[] Origins { get; init; } = [];
}
