namespace Ueoc.Neo4j.Model;

/// <summary>The names of all that a scope has written. Any other property or label is the user's, and a run never changes or deletes it.</summary>
/// <param name="CommunityProperties">The properties of its communities.</param>
/// <param name="MembershipProperties">Those of its memberships.</param>
/// <param name="NodeProperties">Those on users' nodes. There are two while one replaces the other.</param>
/// <param name="SharedLabels">The labels that its communities have besides Ueoc's own.</param>
internal sealed record Footprint(string[] CommunityProperties, string[] MembershipProperties, string[] NodeProperties, string[] SharedLabels)
{
    private const string Level = "level", Caption = "caption", Group = "group";

    public static Footprint Nothing { get; } = new([], [], [], []);

    public bool HasLevels => CommunityProperties.Contains(Level);

    public bool HasCaptions => CommunityProperties.Contains(Caption);

    public bool HasGroups => CommunityProperties.Contains(Group);

    /// <summary>What a run of a job writes.</summary>
    public static Footprint Of(JobOptions job) =>
        Of(isPartition: job.PartitionBy is not null, isTree: job.Detection.Levels is not null, hasCaptions: job.Captions.Count > 0).Union(new(
            CommunityProperties: If(job.Known is not null, Group),
            MembershipProperties: [],
            NodeProperties: job.WriteProperty is { } property ? [property] : [],
            SharedLabels: job.SharedLabel is { } label ? [label] : []));

    /// <summary>The properties of a cover with these features.</summary>
    public static Footprint Of(bool isPartition, bool isTree, bool hasCaptions, bool hasEvidence = true) => Nothing with
    {
        CommunityProperties =
        [
            "uid", "job", "id", "size", "conductance", "volume", "boundary", "changedRun", "memberDigests", "ueocState",
            .. If(hasEvidence, "evidence", "significant"),
            .. If(isPartition, "partition"),
            .. If(isTree, Level),
            .. If(hasCaptions, Caption),
        ],
        MembershipProperties = ["job", "conductance", "strength", "primary", .. If(isTree, Level)],
    };

    public Footprint Union(Footprint other) => Combine(other, Enumerable.Union);

    public Footprint Except(Footprint other) => Combine(other, Enumerable.Except);

    private static string[] If(bool isWritten, params string[] names) => isWritten ? names : [];

    private Footprint Combine(Footprint other, Func<string[], string[], IEnumerable<string>> combine) => new(
        [.. combine(CommunityProperties, other.CommunityProperties)],
        [.. combine(MembershipProperties, other.MembershipProperties)],
        [.. combine(NodeProperties, other.NodeProperties)],
        [.. combine(SharedLabels, other.SharedLabels)]);
}
