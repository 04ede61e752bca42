namespace Ueoc.Core;

/// <summary>How communities are found.</summary>
public enum DetectionMethod
{
    /// <summary>Walks propose communities, and an objective decides. Each is then judged on its own.</summary>
    Local,

    /// <summary>UEOC as published. Each walk spreads over a share of the whole graph.</summary>
    Paper,
}

/// <summary>Which of the communities that a search finds are kept.</summary>
public enum Keep
{
    /// <summary>Those that beat chance, or are well separated from the rest.</summary>
    Distinct,

    /// <summary>All of them. Every node that has an edge is in one.</summary>
    All,

    /// <summary>Only the significant ones. At most one random graph in twenty has any.</summary>
    Significant,
}

/// <summary>How far a detection has come.</summary>
/// <param name="Phase">A word for what is being done.</param>
/// <param name="Fraction">From 0 to 1, of the whole detection.</param>
public readonly record struct DetectionProgress(string Phase, double Fraction);

/// <summary>The settings of a detection. All but <see cref="Threads"/> can change the result.</summary>
public sealed record DetectionOptions
{
    /// <summary>Rises when the method gives other results. A state of another revision is not followed.</summary>
    internal const long Revision = 4;

    /// <summary>The method. The default is <see cref="DetectionMethod.Local"/>.</summary>
    public DetectionMethod Method { get; init; }

    /// <summary>
    /// Which communities are kept. The default is <see cref="Keep.Distinct"/>. The paper's method keeps all its cuts,
    /// unless this is <see cref="Keep.Significant"/>.
    /// </summary>
    public Keep Keep { get; init; }

    /// <summary>
    /// The length of a walk, from 1 to 10,000; the local method stops sooner when it can. The default is 20.
    /// </summary>
    public int Steps { get; init; } = 20;

    /// <summary>
    /// The fewest members of a community, at least 1. The default is 3, or 1 with <see cref="Keep.All"/> or the paper's
    /// method. The local method takes a single member for a community only if its component has no other.
    /// </summary>
    public int? MinSize { get; init; }

    /// <summary>
    /// A larger community is divided until its pieces fit. At least 2, and at least the minimum. The default is no
    /// limit.
    /// </summary>
    public int? MaxSize { get; init; }

    /// <summary>
    /// Above 0 and up to 1. Besides its primary community, a node is then in each whose primary members have at least this
    /// share of its edges. The communities and each node's primary one stay as they are. By default the evidence decides the overlaps.
    /// </summary>
    public double? MinStrength { get; init; }

    /// <summary>
    /// How many communities level 0 has: the number in this range that is nearest to the graph's own. <c>(20, 20)</c> asks for
    /// exactly 20. Local method only. The default is the graph's own number.
    /// </summary>
    public (int Least, int Most)? Count { get; init; }

    /// <summary>
    /// Above 1 gives finer communities and below 1 coarser, from 0.01 to 100. Local method only. The default is 1.
    /// </summary>
    public double Resolution { get; init; } = 1;

    /// <summary>
    /// 0, the default, is the best-supported cover; 1, 2, … are finer and -1, -2, … coarser. A level beyond the last
    /// gives the last. Local method only.
    /// </summary>
    public int Level { get; init; }

    /// <summary>Several levels instead of <see cref="Level"/>, for a <see cref="CoverTree"/>. Local method only.</summary>
    public LevelRange? Levels { get; init; }

    /// <summary>
    /// With <see cref="Levels"/>, one more level divides the finest until no community has more members than this. At
    /// least 2, and at least the minimum. The default is no such level.
    /// </summary>
    public int? LeafSize { get; init; }

    /// <summary>
    /// When an earlier cover is followed, how much a change must gain, from 0 to 1,000. With 0 the cover follows the
    /// graph freely. The default is 2, at which a node moves for half of what one edge is worth, and a large group for less.
    /// </summary>
    public double Steadiness { get; init; } = 2;

    /// <summary>From 1 to 1,024. The default is the number of processors, at most 8.</summary>
    public int Threads { get; init; } = Math.Min(Environment.ProcessorCount, 8);

    internal int LeastSize => MinSize ?? (Method == DetectionMethod.Paper || Keep == Keep.All ? 1 : 3);

    /// <summary>The same for what a search finds. The local method's takes no single member for a community.</summary>
    internal int SmallestCommunity => Method == DetectionMethod.Local ? LeastLimit : LeastSize;

    /// <summary>The levels that are asked for, whether one or several. Leaves are cut from level 0 or a finer one.</summary>
    internal LevelRange AskedLevels => Levels switch
    {
        null => new LevelRange(Level, Level),
        { Finest: < 0 } range when LeafSize is not null => range with { Finest = 0 },
        { } range => range,
    };

    /// <summary>Of those, the one nearest to 0.</summary>
    internal int MainLevel => Math.Clamp(0, AskedLevels.Coarsest, AskedLevels.Finest);

    /// <summary>The settings of the level nearest to 0, by itself.</summary>
    internal DetectionOptions OfMainLevel => OfLevel(MainLevel);

    internal bool NeedsUsualCover => Resolution != 1 || Count is not null;

    /// <summary>Whether a result is made from sets that it does not show.</summary>
    internal bool HidesSets => MainLevel != 0 || MaxSize is not null || NeedsUsualCover;

    /// <summary>The settings that the main level of a plain run depends on.</summary>
    private DetectionOptions Essence => OfMainLevel with { MinSize = LeastSize, Steadiness = 0, Threads = 1 };

    /// <summary>The minimum size, but at least a pair. No size limit may be lower.</summary>
    private int LeastLimit => Math.Max(2, LeastSize);

    internal DetectionOptions OfLevel(int level) => this with { Level = level, Levels = null, LeafSize = null };

    /// <summary>Whether a result's communities can have other nodes than the sets that the search found.</summary>
    internal bool ShowsOtherNodesOf(Graph graph) => graph.HasNonMembers || MinStrength is not null;

    internal bool FindSameCoverAs(DetectionOptions other) => Essence == other.Essence;

    internal bool AskSameLevelsAs(DetectionOptions other) => (AskedLevels, LeafSize) == (other.AskedLevels, other.LeafSize);

    /// <summary>Whether a level is part of the result. The leaves may lie one beyond those that are asked for.</summary>
    internal bool Keeps(int level) => AskedLevels.Contains(level) || (LeafSize is not null && level > AskedLevels.Finest);

    internal bool Allows(int size) => size >= LeastSize && !(size > MaxSize);

    internal void Validate()
    {
        MethodSettings.All.CheckRanges(this);
        string? fault = this switch
        {
            { MaxSize: { } most } when most < LeastLimit => TooSmall("--max-size", most),
            { LeafSize: { } most } when most < LeastLimit => TooSmall("--leaf-size", most),
            { LeafSize: { } most, Levels: null } =>
                $"--leaf-size needs a tree. Give --levels all too, or --max-size {most} instead.",
            { LeafSize: not null, Keep: Keep.Significant } =>
                "Give --leaf-size or --keep significant, not both: every member stays in a leaf, and not all leaves can be significant.",
            { Levels: var (coarsest, finest) } when coarsest > finest => $"Give the lower level first: {finest}..{coarsest}, not {Levels}.",
            { Count: not null } and ({ Level: not 0 } or { Resolution: not 1 } or { MaxSize: not null }) =>
                "--count decides how fine the communities are. Give it without --level, --resolution and --max-size.",
            { Count: not null, Method: DetectionMethod.Paper } => "The paper's method has no --count. Leave it out, or use the local method.",
            { Levels: not null, Level: not 0 } => "Give --level or --levels, not both.",
            { Method: DetectionMethod.Paper, Resolution: not 1 } => "The paper's method has no resolution. Leave it out, or use the local method.",
            { Method: DetectionMethod.Paper } and ({ Level: not 0 } or { Levels: not null }) =>
                "The paper's method has no levels. Leave the level out, or use the local method.",
            _ => null,
        };
        if (fault is not null) throw new InputException(fault);
    }

    private string TooSmall(string limit, int value) =>
        $"{limit} must be at least {LeastLimit}, not {value}.{(LeastSize > 2 ? " That is the least size of a community." : "")}";
}
