using static Ueoc.Core.Setting<Ueoc.Core.DetectionOptions>;

namespace Ueoc.Core;

/// <summary>The declarations of the <see cref="DetectionOptions"/>.</summary>
internal static class MethodSettings
{
    /// <summary>Those that one cover depends on.</summary>
    public static readonly Setting<DetectionOptions>[] OfCover = Under(
        Topic.Communities,
        Value("keep", Syntax.Choice<Keep>(), options => options.Keep, (options, keep) => options with { Keep = keep },
            "distinct (the default): communities that beat chance or are well separated. "
            + "all: every node with an edge gets one. significant: only those that beat chance."),
        Optional("count", Syntax.Count, options => options.Count, (options, count) => options with { Count = count },
            "How many communities: exactly N, or the number from A to B that is nearest to the graph's own. Default: the graph's own.") with
        {
            Replaces = ["level", "resolution", "maxSize"],
        },
        Value("level", Syntax.Integer(), options => options.Level, (options, level) => options with { Level = level },
            "0, the default, is the best-supported cover; 1, 2 and so on are finer, -1, -2 coarser.") with
        {
            Replaces = ["levels", "leafSize", "count"],
        },
        Value("resolution", Syntax.Number(0.01, 100), options => options.Resolution, (options, value) => options with { Resolution = value },
            "Above 1 gives finer communities, below 1 coarser. Default: 1.") with
        {
            Replaces = ["count"],
        },
        Optional("minSize", Syntax.Integer(1), options => options.MinSize, (options, size) => options with { MinSize = size },
            "The fewest members of a community. Default: 3, or 1 with --keep all or for paper."),
        Optional("maxSize", Syntax.Integer(2), options => options.MaxSize, (options, size) => options with { MaxSize = size },
            "Divide a larger community until its pieces fit. Default: no limit.") with
        {
            Replaces = ["count"],
        },
        Optional("minStrength", Share, options => options.MinStrength, (options, share) => options with { MinStrength = share },
            "Besides its primary community, put a node in each that has this share of its edges. Default: the evidence decides."),
        Value("method", Syntax.Choice<DetectionMethod>(), options => options.Method, (options, method) => options with { Method = method },
            "local (the default), or UEOC as published."),
        Value("steps", Syntax.Integer(1, 10_000), options => options.Steps, (options, steps) => options with { Steps = steps },
            "The length of a walk. Default: 20."),
        Value("threads", Syntax.Integer(1, 1024), options => options.Threads, (options, threads) => options with { Threads = threads },
            "Does not change the result. Default: the processors, at most 8."));

    public static readonly Setting<DetectionOptions>[] OfTree = Under(
        Topic.Communities,
        Optional("levels", Syntax.Levels, options => options.Levels, (options, levels) => options with { Levels = levels },
            "Several levels as a tree, in which each community has a parent.") with
        {
            Replaces = ["level"],
        },
        Optional("leafSize", Syntax.Integer(2), options => options.LeafSize, (options, size) => options with { LeafSize = size },
            "With --levels, go on dividing until no leaf has more members than this."));

    public static readonly Setting<DetectionOptions>[] OfFollowing = Under(
        Topic.Following,
        Value("steadiness", Syntax.Number(0, 1000), options => options.Steadiness, (options, value) => options with { Steadiness = value },
            "How much a change from the earlier communities must gain. Higher moves less; 0 follows the graph freely. Default: 2."));

    public static readonly Setting<DetectionOptions>[] All = [.. OfCover, .. OfTree, .. OfFollowing];

    private static Syntax<double> Share => Syntax.Number(double.Epsilon, 1) with { Range = "above 0 and at most 1" };
}
