namespace Ueoc.Neo4j.Store;

/// <summary>The stored format. docs/stored-model.md describes it.</summary>
internal static class Format
{
    /// <summary>The versions: of a job with one level, and of one with a tree, which a release that knows only the first must refuse.</summary>
    public const long OneLevel = 1, Tree = 2;

    /// <summary>Job states: the cover is whole, or a batched write is under way or was interrupted.</summary>
    public const string Ready = "ready", Writing = "writing";

    /// <summary>The label that tells our communities from a user's, and the one that both may have.</summary>
    public const string CommunityLabel = "UeocCommunity", SharedLabel = "Community";

    public const string MembershipType = "MEMBER_OF";

    public static readonly string[] OwnLabels = [CommunityLabel, "UeocRetired", "UeocJob", "UeocRun"];

    /// <summary>The properties that every run gives a community. Any other may be a user's.</summary>
    public static readonly string[] CommunityProperties =
        ["uid", "job", "id", "size", "conductance", "volume", "boundary", "partition", "changedRun"];

    public static long VersionOf(JobOptions job) => job.Detection.Levels is null ? OneLevel : Tree;

    public static string Uid(string job, long id) => FormattableString.Invariant($"{job}:{id}");
}
