using System.CommandLine;
using System.Diagnostics;
using Ueoc.Core;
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
    private readonly FollowFlags _following;
    private readonly Option<string?> _summary, _previous;

    public DetectCommand()
        : base(
            "detect",
            "Find communities in a file, with no database.",
            "ueoc detect edges.csv -o memberships.csv",
            "ueoc detect calls.tsv --source caller --target callee --weight minutes --format jsonl",
            "ueoc detect today.csv --previous memberships.csv -o memberships.csv --changes changes.csv",
            "cat edges.txt | ueoc detect - --level 1 --format lines")
    {
        _file = this.Positional("FILE", FileFlags.Formats);
        (_files, _method, _output, _summary) = (new FileFlags(this), new MethodFlags(this), new OutputFlags(this), OutputFlags.SummaryOf(this));
        _previous = this.Text("--previous", "COVER", "Start from these communities, keep their ids, and change only what the graph gives reason to.");
        _following = new FollowFlags(this, "--previous");
    }

    protected override async Task RunAsync(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        var (path, previous, options) = (parsed.GetValue(_file)!, parsed.GetValue(_previous), _following.Apply(parsed, _method.Read(parsed)));
        if (previous is null) parsed.Refuse("needs --previous", _following.Steadiness, _following.Changes);
        if (path == "-" && previous == "-") throw new InputException("Only one of FILE and --previous can be standard input.");

        // The output may replace the previous cover.
        using var output = OutputFile.Open(parsed.GetValue(_output.Path), terminal, path);
        string?[] taken = [path, previous, parsed.GetValue(_output.Path)];
        using var summaryFile = OutputFlags.OpenIfGiven(parsed.GetValue(_summary), terminal, taken);
        using var changesFile = OutputFlags.OpenIfGiven(parsed.GetValue(_following.Changes), terminal, [.. taken, parsed.GetValue(_summary)]);
        if (output.IsStandardOutput && changesFile is { IsStandardOutput: true })
            throw new InputException("--changes and the memberships cannot both go to standard output. Give -o FILE.");
        var clock = Stopwatch.StartNew();
        var (cover, readAt, detectedAt) = await ProgressDisplay.WhileAsync(terminal, async progress =>
        {
            progress.Report(new DetectionProgress("reading", 0));
            WarmUp.Start();
            var graph = await _files.ReadAsync(parsed, path, terminal, cancellation);
            var past = previous is null ? null : await FileFlags.ReadPastAsync(graph, previous, terminal, cancellation);
            double readAt = clock.Elapsed.TotalSeconds;
            var cover = past is null
                ? Communities.Detect(graph, options, progress, cancellation)
                : Communities.Follow(graph, past, options, progress, cancellation);
            return (cover, readAt, clock.Elapsed.TotalSeconds);
        });

        _output.WriterOn(output, parsed).Write(cover);
        _following.WriterOn(changesFile, parsed)?.Write(cover);
        changesFile?.Finish();
        output.Finish();
        var seconds = new PhaseSeconds(readAt, detectedAt - readAt, clock.Elapsed.TotalSeconds - detectedAt);
        var summary = CoverSummary.Of(cover);
        Summary.Write(summaryFile, Summary.Of(summary, seconds, levels: cover.Levels, lostShare: cover.LostShare));
        terminal.Mention(Summary.Describe(summary, cover.Levels, cover.LostShare));
        if (Advice.For(summary, options) is { } advice) terminal.Say(advice);
    }
}
