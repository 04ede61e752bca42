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
    private readonly OutputFlags _output;
    private readonly ListFlags _lists;
    private readonly FollowFlags _following;
    private readonly Option<string?> _summary, _previous;

    public DetectCommand()
        : base(
            "detect",
            "Find communities in a file, with no database.",
            "ueoc detect edges.csv -o memberships.csv",
            "ueoc detect calls.tsv --source caller --target callee --weight minutes --format jsonl",
            "ueoc detect today.csv --previous memberships.csv -o memberships.csv --changes changes.csv",
            "ueoc detect edges.csv --keep all --levels all --leaf-size 20 -o memberships.csv --communities communities.csv",
            "ueoc detect edges.parquet --nodes nodes.csv -o for-gephi.gexf",
            "cat edges.txt | ueoc detect - --level 1 --format lines")
    {
        _file = this.Positional("FILE", FileFlags.Formats);
        (_files, _method, _output) = (new FileFlags(this), new MethodFlags(this, hasTrees: true), new OutputFlags(this));
        (_lists, _summary) = (new ListFlags(this), OutputFlags.SummaryOf(this));
        _previous = this.Text("--previous", "COVER", "Start from these communities, keep their ids, and change only what the graph gives reason to.");
        _following = new FollowFlags(this, "With --previous");
    }

    protected override async Task RunAsync(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        var (path, previous, options) = (parsed.GetValue(_file)!, parsed.GetValue(_previous), _following.Apply(parsed, _method.Read(parsed)));
        if (previous is null) parsed.Refuse("needs --previous", _following.Steadiness, _following.Changes);
        if (path == "-" && previous == "-") throw new InputException("Only one of FILE and --previous can be standard input.");

        using var exports = new Exports(terminal, [path, .. _files.NodeFiles(parsed)]);
        var extras = new Extras(Level: options.Levels is not null, Caption: _files.NodeFiles(parsed).Length > 0);
        _output.AddTo(exports, parsed, extras);

        // Only the memberships may replace the previous cover.
        exports.Protect(previous);
        var summaryFile = exports.Open(parsed.GetValue(_summary));
        _following.AddTo(exports, parsed, extras);
        _lists.AddTo(exports, parsed, extras);
        var phaseTimes = new PhaseTimes();
        var clock = Stopwatch.StartNew();
        var (tree, readAt, detectedAt) = await ProgressDisplay.WhileAsync(terminal, async progress =>
        {
            progress.Report(new DetectionProgress("reading", 0));
            var graph = await _files.ReadAsync(parsed, path, options, terminal, cancellation);
            var saved = previous is null ? null : await FileFlags.ReadSavedAsync(graph, previous, terminal, cancellation);
            double readAt = clock.Elapsed.TotalSeconds;
            var work = new Work(options.Threads, progress, cancellation).Timed(phaseTimes);
            var tree = saved is null ? Engine.Detect(graph, previous: null, options, work) : Engine.Follow(graph, saved, options, work);
            return (tree, readAt, clock.Elapsed.TotalSeconds);
        });

        exports.Write(tree);
        exports.Finish();
        var seconds = new PhaseSeconds(readAt, detectedAt - readAt, clock.Elapsed.TotalSeconds - detectedAt);
        var summary = TreeSummary.Of(tree, options);
        var findings = GraphFindings.Of(tree);
        var figures = Summary.Of(summary.Cover, seconds, changes: null, tree.Extent, tree.LostShare, summary.ByLevel);
        Summary.Write(summaryFile, figures.WithPhases(phaseTimes.SecondsOf(seconds.Detect)).With(findings));
        terminal.Mention(Summary.Describe(summary.Cover, tree.Extent, tree.LostShare, summary.ByLevel));
        foreach (string line in Summary.Describe(summary.ByLevel).Concat(Summary.Describe(findings))) terminal.Mention(line);
        if (Advice.For(summary, options) is { } advice) terminal.Say(advice);
        if (Advice.OnHubs(summary) is { } onHubs) terminal.Say(onHubs);
        if (Advice.IsDoubtful(summary.Main)) terminal.Mention(Advice.NoneSignificant);
    }
}
