namespace Ueoc.Neo4j.Store;

/// <summary>The stored format. docs/stored-model.md describes it.</summary>
internal static class Format
{
    public const long Version = 1;

    /// <summary>Job states: the cover is whole, or a batched write is under way or was interrupted.</summary>
    public const string Ready = "ready", Writing = "writing";

    /// <summary>The label that tells our communities from a user's, and the one that both may have.</summary>
    public const string CommunityLabel = "UeocCommunity", SharedLabel = "Community";

    public const string MembershipType = "MEMBER_OF";

    public static readonly string[] OwnLabels = [CommunityLabel, "UeocRetired", "UeocJob", "UeocRun"];

    /// <summary>The properties that a run gives a community. Any other is a user's.</summary>
    public static readonly string[] CommunityProperties =
        ["uid", "job", "id", "size", "conductance", "volume", "boundary", "partition", "changedRun"];

    public static string Uid(string job, long id) => FormattableString.Invariant($"{job}:{id}");
}
