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
    private readonly Option<string?> _summary;

    public DetectCommand()
        : base(
            "detect",
            "Find communities in a file, with no database.",
            "ueoc detect edges.csv -o memberships.csv",
            "ueoc detect calls.tsv --source caller --target callee --weight minutes --format jsonl",
            "cat edges.txt | ueoc detect - --level 1 --format lines")
    {
        _file = this.Positional("FILE", FileFlags.Formats);
        (_files, _method, _output, _summary) = (new FileFlags(this), new MethodFlags(this), new OutputFlags(this), OutputFlags.SummaryOf(this));
    }

    protected override async Task RunAsync(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        var (path, options) = (parsed.GetValue(_file)!, _method.Read(parsed));
        using var output = OutputFile.Open(parsed.GetValue(_output.Path), terminal, path);
        using var summaryFile = OutputFlags.OpenIfGiven(parsed.GetValue(_summary), terminal, path, parsed.GetValue(_output.Path));
        var clock = Stopwatch.StartNew();
        var (cover, readAt, detectedAt) = await ProgressDisplay.WhileAsync(terminal, async progress =>
        {
            progress.Report(new DetectionProgress("reading", 0));
            WarmUp.Start();
            var graph = await _files.ReadAsync(parsed, path, terminal, cancellation);
            double readAt = clock.Elapsed.TotalSeconds;
            return (Communities.Detect(graph, options, progress, cancellation), readAt, clock.Elapsed.TotalSeconds);
        });

        _output.WriterOn(output, parsed).Write(cover);
        output.Finish();
        var seconds = new PhaseSeconds(readAt, detectedAt - readAt, clock.Elapsed.TotalSeconds - detectedAt);
        var summary = CoverSummary.Of(cover);
        Summary.Write(summaryFile, Summary.Of(summary, seconds, levels: cover.Levels));
        terminal.Mention(Summary.Describe(summary, cover.Levels));
        if (Advice.For(summary, options) is { } advice) terminal.Say(advice);
    }
}
