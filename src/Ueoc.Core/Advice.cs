namespace Ueoc.Core;

/// <summary>What to tell a user whose result is doubtful, or leaves most nodes out.</summary>
internal static class Advice
{
    /// <summary>The run and the report both say this.</summary>
    public const string NoneSignificant =
        "No community is significant: a random graph with the same degrees can have groups as clear as these.";

    /// <summary>The one notice of a report or an explanation about a job whose graph has moved on.</summary>
    public static string GraphHasChanged(bool hasStoredCaptions) =>
        "The graph has changed since the last run. Memberships, strengths and sizes are shown as stored"
        + (hasStoredCaptions ? ", and so are captions. Edges" : ". Captions, edges") + " and evidence are today's.";

    /// <summary>A warning about a result that leaves most nodes out or has no divisions, or else null.</summary>
    public static string? For(TreeSummary summary, DetectionOptions options)
    {
        if (options.Count is not null) return OnUnmetCount(summary, options);
        var cover = summary.Main;
        long linked = cover.Candidates - summary.Unlinked;
        long leftOut = cover.Outliers - summary.Unlinked;
        bool isUndivided = cover.Communities == 1 && options.Method == DetectionMethod.Local;

        // Most accounts share nothing with any other, and the user who names the members expects that.
        bool mostlySmall = summary.InSmallComponents * 2 > leftOut;
        bool isExpected = mostlySmall && cover is { NonMembers: > 0, Communities: > 0 };
        if (leftOut * 2 <= linked || isExpected) return isUndivided ? WhyUndivided(summary, options) : null;

        string outcome = cover.Communities == 0
            ? "No communities"
            : $"{leftOut:N0} of the {linked:N0} linked nodes are in no community";
        return $"{outcome}: {WhyLeftOut(mostlySmall, options)}";
    }

    /// <summary>A remark on the graph's own number of communities, or that one can be asked for, or else null.</summary>
    public static string? OnCount(TreeSummary summary, DetectionOptions options) => (options, summary) switch
    {
        ({ Count: not null }, { OwnCount: { } own }) => $"Without --count, the graph has {Wording.Count(own, "community")}.",
        ({ Count: null, Method: DetectionMethod.Local }, { LargestShare: > 1.0 / 3 }) =>
            "One community has over a third of the members. If you know how many there should be, give --count.",
        _ => null,
    };

    /// <summary>A warning about a hub that holds a large community together, or else null.</summary>
    public static string? OnHubs(TreeSummary summary) => summary.HoldingHub is var (hub, size)
        ? $"A community of {size:N0} members would fall apart without its hubs, such as {hub.Describe()}. "
            + "If those are placeholders, leave them out with --max-degree; ueoc inspect suggests a limit."
        : null;

    /// <summary>A warning about known members that may be mistakes, or else null.</summary>
    public static string? OnKnown(TreeSummary summary) => summary.Doubted.Count == 0
        ? null
        : $"The edges of {Wording.Count(summary.Doubted.Count, "known member")} lead more to another community than to their group, "
            + $"so check these: {Wording.List(summary.Doubted)}.";

    /// <summary>Whether to say <see cref="NoneSignificant"/> of a cover.</summary>
    public static bool IsDoubtful(CoverSummary cover) => cover is { Communities: > 0, SignificantCommunities: 0 };

    private static string? OnUnmetCount(TreeSummary summary, DetectionOptions options) => summary switch
    {
        { IsShortOfCount: true } =>
            "There are fewer communities than --count asks for: "
            + (options.Keep == Keep.Significant ? "--keep significant drops those that do not beat chance, or " : "")
            + $"none can be divided into two connected parts of at least {options.SmallestCommunity} members.",
        { InLeftOutComponents: > 0 and var members } =>
            $"Small components with {Wording.Count(members, "member")} are left out, since --count has no community to spare for them.",
        _ => null,
    };

    private static string WhyLeftOut(bool mostlySmall, DetectionOptions options) => options switch
    {
        _ when mostlySmall =>
            $"most outliers are in components of fewer than {options.LeastSize} nodes. "
            + (options.LeastSize == 3 ? "Try --min-size 2." : "Try a lower --min-size."),
        { Keep: Keep.Significant } =>
            "the outliers are in no group that beats chance. Try --keep distinct, which also keeps well-separated groups.",
        { Keep: Keep.All } or { Method: DetectionMethod.Paper } =>
            $"the outliers' groups have fewer than {options.LeastSize} members. Try a lower --min-size.",
        { LeastSize: > 3 } =>
            $"no group of {options.LeastSize} or more outliers is denser than in a random graph, or well separated. "
            + "Try a lower --min-size, or --keep all.",
        _ =>
            "no group of outliers is denser than chance makes them in a random graph with the same degrees, or well separated. "
            + "Try other relationships or weights, or --keep all to give every node a community.",
    };

    private static string WhyUndivided(TreeSummary summary, DetectionOptions options) => options.MainLevel < 0 || options.Resolution < 1
        ? "Only one community. Try a higher --level or --resolution."
        : "Only one community: the graph is too dense or too even to divide. "
            + (summary.IsWeighted ? "Try --min-weight to keep" : "Try --weight, or keep")
            + " only the strongest edges; --max-size cuts any graph, whatever the evidence.";
}
