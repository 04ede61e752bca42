using System.CommandLine;
using Ueoc.Core;

namespace Ueoc.Worker.Flags;

internal sealed class MethodFlags(Command command, bool hasTrees = false)
{
    private readonly Option<DetectionMethod?> _method = command.Choice<DetectionMethod>("--method", "local (the default), or UEOC as published.");
    private readonly Option<Keep?> _keep = command.Choice<Keep>(
        "--keep",
        "distinct (the default): communities that beat chance or are well separated. "
            + "all: every node with an edge gets one. significant: only those that beat chance.");
    private readonly Option<int?> _steps = command.Integer("--steps", "N", "The length of a walk. Default: 20.");
    private readonly Option<int?> _minSize = command.Integer(
        "--min-size",
        "N",
        "The fewest members of a community. Default: 3, or 2 with --keep all, or 1 for paper.");
    private readonly Option<int?> _maxSize = command.Integer("--max-size", "N", "Divide a larger community until its pieces fit. Default: no limit.");
    private readonly Option<double?> _minStrength = command.Number(
        "--min-strength",
        "X",
        "Besides its primary community, put a node in each that has this share of its edges. Default: the evidence decides.");
    private readonly Option<double?> _resolution = command.Number(
        "--resolution",
        "R",
        "Above 1 gives finer communities, below 1 coarser. Default: 1.");
    private readonly Option<int?> _level = command.Integer(
        "--level",
        "N",
        "0, the default, is the best-supported cover; 1, 2 and so on are finer, -1, -2 coarser.");
    private readonly Option<LevelRange?>? _levels =
        hasTrees ? command.Levels("--levels", "Several levels as a tree, in which each community has a parent.") : null;
    private readonly Option<int?>? _leafSize =
        hasTrees ? command.Integer("--leaf-size", "N", "With --levels, go on dividing until no leaf has more members than this.") : null;
    private readonly Option<int?> _threads = command.Integer("--threads", "N", "Does not change the result. Default: the processors, at most 8.");

    public Option[] All =>
    [
        .. new Option?[] { _method, _keep, _steps, _minSize, _maxSize, _minStrength, _resolution, _level, _levels, _leafSize, _threads }
            .OfType<Option>(),
    ];

    public DetectionOptions Read(ParseResult parsed, DetectionOptions? defaults = null)
    {
        defaults ??= new DetectionOptions();
        var (level, levels) = (parsed.GetValue(_level), _levels is null ? null : parsed.GetValue(_levels));
        if (levels is not null) parsed.Refuse("contradicts --levels", _level);
        if (level is not null) defaults = defaults.OfLevel(level.Value);
        if (levels is not null) defaults = defaults with { Level = 0, Levels = levels };
        var options = defaults with
        {
            Method = parsed.GetValue(_method) ?? defaults.Method,
            Keep = parsed.GetValue(_keep) ?? defaults.Keep,
            Steps = parsed.GetValue(_steps) ?? defaults.Steps,
            MinSize = parsed.GetValue(_minSize) ?? defaults.MinSize,
            MaxSize = parsed.GetValue(_maxSize) ?? defaults.MaxSize,
            LeafSize = (_leafSize is null ? null : parsed.GetValue(_leafSize)) ?? defaults.LeafSize,
            MinStrength = parsed.GetValue(_minStrength) ?? defaults.MinStrength,
            Resolution = parsed.GetValue(_resolution) ?? defaults.Resolution,
            Threads = parsed.GetValue(_threads) ?? defaults.Threads,
        };
        options.Validate();
        return options;
    }
}
