using Ueoc.Core;
using static Ueoc.Core.Setting<Ueoc.Neo4j.JobOptions>;

namespace Ueoc.Neo4j;

/// <summary>The declarations of the <see cref="JobOptions"/>.</summary>
internal static class JobSettings
{
    private static readonly string[] WholeSelection = ["labels", "types", "query", "params"];

    public static readonly Setting<JobOptions> Query =
        Text("query", "CYPHER", job => job.Query, (job, query) => job with { Query = query },
            "Instead of labels and types: a read-only query that returns relationships, paths, or nodes as source and target; "
            + "and optionally weight.") with
        {
            Topic = Topic.Selection,
            Replaces = WholeSelection,
        };

    /// <summary>Giving any of these is giving a selection.</summary>
    public static readonly Setting<JobOptions>[] ThatSelect =
    [
        List("labels", "LABEL", job => job.Labels, (job, labels) => job with { Labels = labels },
            "Read nodes with this label. Repeatable.") with { Flag = "--label", Replaces = WholeSelection },
        List("types", "TYPE", job => job.Types, (job, types) => job with { Types = types },
            "Read relationships of this type. Repeatable.") with { Flag = "--type", Replaces = WholeSelection },
        Query,
    ];

    public static readonly Setting<JobOptions> Parameters =
        List("params", "NAME=VALUE", job => job.ParameterEntries, (job, entries) => job.WithParameters(entries),
            "A parameter of the query: JSON, or else text. Repeatable.") with
        {
            Flag = "--param",
            Topic = Topic.Selection,
        };

    public static readonly Setting<JobOptions> Key =
        List("key", "[LABEL=]PROPERTY", job => job.AllKeys.Select(key => $"{key}"), (job, entries) => job.WithKeys(entries),
            "The property that identifies a node. Repeatable, one for each label.");

    public static readonly Setting<JobOptions> Captions =
        List("caption", "[LABEL=]PROPERTY", job => job.Captions.Select(caption => $"{caption}"), (job, entries) => job.WithCaptions(entries),
            "Store a caption on each community, from this property of its most central members. Repeatable, one for each label.");

    /// <summary>Those that a clean has too.</summary>
    public static readonly Setting<JobOptions>[] OfWriting = Under(
        Topic.Writing,
        Value("gentle", Syntax.Boolean, job => job.Gentle, (job, isGentle) => job with { Gentle = isGentle },
            "Write in transactions of about 0.1 s, so that other writers hardly wait. This is the default.") with
        {
            HelpWhenOff = "Write in transactions of --batch-size, so that the communities change at once. Other writers may wait for seconds.",
        },
        Value("batchSize", Syntax.Integer(1, 10_000_000), job => job.BatchSize, (job, size) => job with { BatchSize = size },
            "The most changes in one transaction. Default: 100000."),
        Value("leaseSeconds", Syntax.Integer(1, 86_400), job => job.LeaseSeconds, (job, seconds) => job with { LeaseSeconds = seconds },
            "How long a killed worker blocks the job. Default: 60."));

    public static readonly Setting<JobOptions>[] All =
    [
        .. ThatSelect,
        Parameters,
        Key,
        Text("weight", "PROPERTY", job => job.Weight, (job, property) => job with { Weight = property },
            "The relationship property that holds the weight."),
        Captions,
        .. RuleSettings.All.Select(setting => setting.Within<JobOptions>(job => job.Rules, (job, rules) => job with { Rules = rules })),
        Text("partitionBy", "PROPERTY", job => job.PartitionBy, (job, property) => job with { PartitionBy = property },
            "Tag each value of this node property as a subgraph of its own.") with { Topic = Topic.Selection },
        Text("known", "PROPERTY", job => job.Known, (job, property) => job with { Known = property },
            "The node property with the group of some members, or a list of groups. Each group becomes one community.") with
        {
            Topic = Topic.Communities,
        },
        Optional("incremental", Syntax.Boolean, job => job.GivenIncremental, (job, follows) => job with { GivenIncremental = follows },
            "Start from the stored communities, and change only what the graph gives reason to. This is the default.") with
        {
            HelpWhenOff = "Find the communities afresh. Those that continue a stored one keep its id.",
            Topic = Topic.Following,
            IsStored = false,
        },
        .. MethodSettings.All.Select(setting => setting.Within<JobOptions>(job => job.Detection, (job, own) => job with { Detection = own })),
        .. Under(
            Topic.Stored,
            Text("writeProperty", "PROPERTY", job => job.WriteProperty, (job, property) => job with { WriteProperty = property },
                "Also set the id of each member's primary community as this property."),
            Text("communityLabel", "LABEL", job => job.GivenLabel, (job, label) => job with { GivenLabel = label },
                "The label of communities besides UeocCommunity, or none. Default: Community, unless that label is already yours."),
            Value("tolerance", Syntax.Number(0, 1), job => job.Tolerance, (job, tolerance) => job with { Tolerance = tolerance },
                "Rewrite a membership's conductance and strength only when off by more. Default: 0."),
            Value("history", Syntax.Integer(1, 100_000), job => job.History, (job, runs) => job with { History = runs },
                "How many runs are kept. Default: 100.")),
        Value("force", Syntax.Boolean, job => job.Force, (job, forces) => job with { Force = forces },
            "Write even if the run looks like a mistake. It still deletes nothing of yours.") with
        {
            HelpWhenOff = "Refuse such a run. This is the default.",
            Topic = Topic.Writing,
            IsStored = false,
        },
        .. OfWriting,
        Optional("maxMemory", Syntax.Integer(1), job => job.MaxMemoryMegabytes, (job, most) => job with { MaxMemoryMegabytes = most },
            "Refuse a graph that needs more megabytes. Default: what the process may use.") with { Topic = Topic.Writing },
    ];
}
