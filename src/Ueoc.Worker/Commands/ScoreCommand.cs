using System.CommandLine;
using Ueoc.Core;
using Ueoc.Worker.Flags;
using Ueoc.Worker.Output;

namespace Ueoc.Worker.Commands;

internal sealed class ScoreCommand : Verb
{
    private readonly Argument<string?> _file, _cover;
    private readonly Option<string?> _truth, _summary;
    private readonly FileFlags _files;

    public ScoreCommand()
        : base(
            "score",
            "Measure a cover: AC and EQ, and against a known one ONMI and F1.",
            "ueoc score edges.csv memberships.csv",
            "ueoc detect edges.csv | ueoc score edges.csv - --truth groups.txt")
    {
        _file = Positional("FILE", FileFlags.Formats);
        _cover = Positional("COVER", "Communities in any format that detect writes; - for standard input.");
        _truth = Common.Text("--truth", "COVER", "The known communities.");
        (_files, _summary) = (new FileFlags(this), OutputFlags.SummaryOf(this));
    }

    protected override async Task RunAsync(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        string?[] paths = [parsed.GetValue(_file), parsed.GetValue(_cover), parsed.GetValue(_truth)];
        if (paths.Count(path => path == "-") > 1) throw new InputException("Only one of the files can be standard input.");
        using var exports = new Exports(terminal, [.. paths, .. _files.NodeFiles(parsed)]);
        var summaryFile = exports.Open(parsed.GetValue(_summary));
        var graph = await _files.ReadAsync(parsed, paths[0]!, terminal, cancellation);
        var cover = await FileFlags.ReadCoverAsync(graph, paths[1]!, terminal, cancellation);
        var measured = CoverSummary.Of(cover);
        var (summary, line) = (new Summary(measured), $"AC={measured.AverageConductance:0.0000} EQ={measured.ExtendedModularity:0.0000}");
        if (paths[2] is { } truthPath)
        {
            var truth = await FileFlags.ReadCoverAsync(graph, truthPath, terminal, cancellation);
            summary = summary with { OverlappingNmi = Measures.OverlappingNmi(cover, truth), F1 = Measures.F1(cover, truth) };
            line += $" ONMI={summary.OverlappingNmi:0.0000} F1={summary.F1:0.0000}";
        }

        if (summaryFile is not { IsStandardOutput: true }) terminal.Output.WriteLine(line);
        summary.WriteTo(summaryFile);
    }
}
