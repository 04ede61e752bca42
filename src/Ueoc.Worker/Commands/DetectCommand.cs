using System.CommandLine;
using System.Diagnostics;
using Ueoc.Core;
using Ueoc.Core.Files.Exports;
using Ueoc.Neo4j;
using Ueoc.Worker.Flags;
using Ueoc.Worker.Output;

namespace Ueoc.Worker.Commands;

internal sealed class DetectCommand : Verb
{
    private readonly Argument<string?> _file;
    private readonly FileFlags _files;
    private readonly MethodFlags _method;
    private readonly KnownFlag _known;
    private readonly OutputFlags _output;
    private readonly ListFlags _lists;
    private readonly StateFlags _following;
    private readonly Option<string?> _summary;

    public DetectCommand()
        : base(
            "detect",
            "Find communities in a file, with no database.",
            "ueoc detect edges.csv -o memberships.csv",
            "ueoc detect calls.tsv --source caller --target callee --weight minutes --format jsonl",
            "ueoc detect today.csv --state state.json -o memberships.csv --changes changes.csv",
            "ueoc detect edges.csv --count 4 --known groups.csv -o memberships.csv",
            "ueoc detect edges.csv --keep all --levels all --leaf-size 20 -o memberships.csv --communities communities.csv",
            "ueoc detect edges.parquet --nodes nodes.csv -o for-gephi.gexf",
            "cat edges.txt | ueoc detect - --level 1 --format lines")
    {
        _file = Positional("FILE", FileFlags.Formats);
        _files = new FileFlags(this);
        _following = new StateFlags(this, _files);
        _method = new MethodFlags(this, MethodSettings.All);
        _output = new OutputFlags(this);
        _known = new KnownFlag(this, _files);
        _lists = new ListFlags(this);
        _summary = OutputFlags.SummaryOf(this);
    }

    protected override async Task RunAsync(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        var (path, previous, options) = (parsed.GetValue(_file)!, parsed.GetValue(_following.Previous), _method.Read(parsed));
        if (!_following.Follows(parsed))
            parsed.Refuse("needs --previous or --state", [.. _method.OfFollowing, _lists.Changes, _following.Corrections]);
        if (options.Method == DetectionMethod.Paper) parsed.Refuse("needs the local method", _following.Previous);
        parsed.RefuseSharedInput(path, _following.Previous, _following.Corrections, _known.Option);
        if (parsed.GetValue(_following.State) == "-") throw new InputException("--state needs a file, since it is read and then written.");

        string?[] inputs = [path, .. _files.NodeFiles(parsed), parsed.GetValue(_known.Option), parsed.GetValue(_following.Corrections)];
        using var exports = new Exports(terminal, inputs);
        var extras = new Extras(Level: options.Levels is not null, Caption: _files.NodeFiles(parsed).Length > 0)
        {
            Group = parsed.Has(_known.Option),
        };
        _output.AddTo(exports, parsed, extras);

        // Only the memberships may replace the previous cover.
        exports.Protect(previous);
        var summaryFile = exports.Open(parsed.GetValue(_summary));
        _lists.AddChangesTo(exports, parsed, extras);
        _lists.AddTo(exports, parsed, extras);
        var stateFile = exports.Open(parsed.GetValue(_following.State));
        var phaseTimes = new PhaseTimes();
        var clock = Stopwatch.StartNew();
        var (tree, readAt, detectedAt) = await ProgressDisplay.WhileAsync(terminal, async progress =>
        {
            progress.Report(new DetectionProgress("reading", 0));
            var graph = await _files.ReadAsync(parsed, path, options, terminal, cancellation);
            graph = await _known.ApplyAsync(parsed, graph, terminal, cancellation);
            var saved = await _following.SavedAsync(parsed, graph, terminal, cancellation);
            double readAt = clock.Elapsed.TotalSeconds;
            var work = new Work(options.Threads, progress, cancellation).Timed(phaseTimes);
            var tree = saved is null ? Engine.Detect(graph, saved: null, options, work) : Engine.Follow(graph, saved, options, work);
            return (tree, readAt, clock.Elapsed.TotalSeconds);
        });

        exports.Write(tree);
        exports.Finish();

        // The state comes last, so that a kill before it loses no changes: the next run lists them again.
        if (stateFile is not null) DetectionState.Of(tree).Write(stateFile.Bytes);
        stateFile?.Finish();

        var seconds = new PhaseSeconds(readAt, detectedAt - readAt, clock.Elapsed.TotalSeconds - detectedAt);
        var (summary, findings) = (TreeSummary.Of(tree, options), GraphFindings.Of(tree));
        var result = new RunResult(summary.Cover, Changes.None, seconds)
        {
            Levels = tree.Extent,
            ByLevel = summary.ByLevel,
            LostShare = tree.LostShare,
            DetectSeconds = phaseTimes.SecondsOf(seconds.Detect),
        };
        Summary.Of(result, findings).WriteTo(summaryFile);
        foreach (string line in SummaryText.Describe(result, findings)) terminal.Mention(line);
        if (Advice.For(summary, options) is { } advice) terminal.Say(advice);
        if (Advice.OnHubs(summary) is { } onHubs) terminal.Say(onHubs);
        if (Advice.OnKnown(summary) is { } onKnown) terminal.Say(onKnown);
        if (Advice.OnCount(summary, options) is { } onCount) terminal.Mention(onCount);
        if (Advice.IsDoubtful(summary.Main)) terminal.Mention(Advice.NoneSignificant);
    }
}
