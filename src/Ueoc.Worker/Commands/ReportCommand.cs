using System.CommandLine;
using Ueoc.Core;
using Ueoc.Neo4j;
using Ueoc.Worker.Flags;
using Ueoc.Worker.Output;
using Ueoc.Worker.Report;

namespace Ueoc.Worker.Commands;

internal sealed class ReportCommand : Verb
{
    private readonly Argument<string?> _file;
    private readonly Option<string?> _output, _job, _cover;
    private readonly CaptionFlag _caption;
    private readonly ConnectionFlags _connection;
    private readonly FileFlags _files;
    private readonly MethodFlags _method;

    public ReportCommand()
        : base(
            "report",
            "Write one offline HTML page about a job in the database, or a file.",
            "ueoc report --job people --caption name -o people.html",
            "ueoc report edges.csv -o report.html")
    {
        _file = this.Positional("FILE", $"{FileFlags.Formats} Without it, the database is read.", optional: true);
        _output = this.Text("--output", "FILE", "The page; - for standard output. Default: ueoc-report.html.", "-o");
        _job = this.Text("--job", "NAME", "The job to show. Default: default.");
        _caption = new CaptionFlag(this, "The property that names nodes, or with a file the column of --nodes. Default: the job's caption or key.");
        _connection = new ConnectionFlags(this);
        _cover = this.Text("--cover", "COVER", "Show these communities of FILE instead of finding them.");
        (_files, _method) = (new FileFlags(this, _caption), new MethodFlags(this));
    }

    protected override async Task RunAsync(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        string? path = parsed.GetValue(_file);
        if (path is null) parsed.Refuse("applies only to a file", [.. _files.Layout, _files.Weight, .. _method.All, _cover]);
        else parsed.Refuse("does not apply to a file", [.. _connection.All, _job]);

        string page = parsed.GetValue(_output) ?? "ueoc-report.html";
        using var output = OutputFile.Open(
            page,
            terminal,
            [path, parsed.GetValue(_cover), .. _files.NodeFiles(parsed), .. _connection.Files(parsed)]);
        var subject = await (path is null ? OfJobAsync(parsed, terminal, cancellation) : OfFileAsync(parsed, path, terminal, cancellation));
        ReportPage.Write(output.Writer, new ReportData(subject).Build());
        output.Finish();
        if (!output.IsStandardOutput) terminal.Mention($"Wrote {page}.");
    }

    private async Task<Subject> OfJobAsync(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        var job = _caption.Apply(parsed, new JobOptions { Name = parsed.GetValue(_job) ?? new JobOptions().Name });
        var stored = await _connection.Client(parsed, terminal).GetCoverAsync(job, cancellation);
        if (job.Captions.Count > 0 && stored.Captions.All(value => value is null))
            throw new InputException($"No node of the job has the property {Subject.Named(stored.CaptionProperties)}. Correct --caption.");
        return Subject.Of(job.Name, stored);
    }

    private Task<Subject> OfFileAsync(ParseResult parsed, string path, Terminal terminal, CancellationToken cancellation) =>
        ProgressDisplay.WhileAsync(terminal, async progress =>
        {
            var options = _method.Read(parsed);
            var graph = await _files.ReadAsync(parsed, path, terminal, cancellation);
            var cover = parsed.GetValue(_cover) is { } given
                ? await FileFlags.ReadCoverAsync(graph, given, terminal, cancellation)
                : Communities.Detect(graph, options, progress, cancellation);
            return Subject.Of(Path.GetFileName(FileFlags.NameOf(path)), cover);
        });
}
