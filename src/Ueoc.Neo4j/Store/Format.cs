namespace Ueoc.Neo4j.Store;

/// <summary>The stored format. docs/stored-model.md describes it.</summary>
internal static class Format
{
    /// <summary>The version that is written. Those from 1 up to it are read.</summary>
    public const long Version = 4;

    /// <summary>Job states: the cover is whole, or a batched write is under way or was interrupted.</summary>
    public const string Ready = "ready", Writing = "writing";

    /// <summary>Job states without a cover: before the first write, and of the node from which partitions draw their ids.</summary>
    public const string New = "new", Partitioned = "partitioned";

    /// <summary>The label that tells our communities from a user's, and the one that both may have.</summary>
    public const string CommunityLabel = "UeocCommunity", SharedLabel = JobOptions.DefaultCommunityLabel;

    public const string RetiredLabel = "UeocRetired";

    public const string MembershipType = "MEMBER_OF", FormerMembershipType = "WAS_MEMBER_OF";

    public static readonly string[] OwnLabels = [CommunityLabel, RetiredLabel, "UeocJob", "UeocRun"];

    public static readonly string[] OwnTypes = [MembershipType, FormerMembershipType, "NOT_MEMBER_OF", "PART_OF", "WAS_PART_OF"];

    public static string Uid(string job, long id) => FormattableString.Invariant($"{job}:{id}");
}
