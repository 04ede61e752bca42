namespace Ueoc.Neo4j.Store;

/// <summary>The stored format. docs/stored-model.md describes it.</summary>
internal static class Format
{
    /// <summary>The versions: of a job with one level, and of one with a tree, which a release that knows only the first must refuse.</summary>
    public const long OneLevel = 1, Tree = 2;

    /// <summary>The version of a job with a property on users' nodes or another shared label, whether or not it is a tree.</summary>
    public const long Tagging = 3;

    /// <summary>Job states: the cover is whole, or a batched write is under way or was interrupted.</summary>
    public const string Ready = "ready", Writing = "writing";

    /// <summary>Job states without a cover: before the first write, and of the node from which partitions draw their ids.</summary>
    public const string New = "new", Partitioned = "partitioned";

    /// <summary>The label that tells our communities from a user's, and the one that both may have.</summary>
    public const string CommunityLabel = "UeocCommunity", SharedLabel = JobOptions.DefaultCommunityLabel;

    public const string MembershipType = "MEMBER_OF";

    /// <summary>The property in which a community records its members' keys.</summary>
    public const string MemberDigests = "memberDigests";

    public static readonly string[] OwnLabels = [CommunityLabel, "UeocRetired", "UeocJob", "UeocRun"];

    public static readonly string[] OwnTypes = [MembershipType, "PART_OF"];

    /// <summary>The properties that releases before 0.3.0 gave a job's communities. Any other is a user's.</summary>
    public static string[] EarlierProperties(bool isTree, bool hasCaptions)
    {
        List<string> names = ["uid", "job", "id", "size", "conductance", "volume", "boundary", "partition", "changedRun"];
        if (isTree) names.Add("level");
        if (hasCaptions) names.Add("caption");
        return [.. names];
    }

    public static long VersionOf(JobOptions job) =>
        job.WriteProperty is not null || job.SharedLabel != SharedLabel ? Tagging
        : job.Detection.Levels is null ? OneLevel
        : Tree;

    public static string Uid(string job, long id) => FormattableString.Invariant($"{job}:{id}");
}
