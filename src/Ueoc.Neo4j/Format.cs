namespace Ueoc.Neo4j;

/// <summary>The stored format. docs/stored-model.md describes it.</summary>
internal static class Format
{
    public const long Version = 1;

    /// <summary>Recorded in a job's settings. It rises when the local method is replaced.</summary>
    public const long LocalRevision = 2;

    /// <summary>The properties that a run gives a community. Any other is a user's.</summary>
    public static readonly string[] CommunityProperties = ["uid", "job", "id", "size", "conductance", "volume", "boundary", "partition"];

    /// <summary>Job states: the cover is whole, or a batched write is under way or was interrupted.</summary>
    public const string Ready = "ready", Writing = "writing";

    public static readonly string[] OwnLabels = ["UeocCommunity", "UeocRetired", "UeocJob", "UeocRun"];
}

/// <summary>What one lease covers: a job, or one partition of it.</summary>
internal sealed record Scope(string Job, object? Partition)
{
    /// <summary>The name of its <c>UeocJob</c> node. A job's name has no bracket, so these never collide.</summary>
    public string Name => Partition is null ? Job : $"{Job}[{Json.Write(Partition)}]";

    public string? PartitionText => Partition is null ? null : Partition as string ?? Json.Write(Partition);

    public string Uid(long id) => FormattableString.Invariant($"{Job}:{id}");
}
