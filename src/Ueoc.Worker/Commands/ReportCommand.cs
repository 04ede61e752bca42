using System.CommandLine;
using Ueoc.Core;
using Ueoc.Neo4j;
using Ueoc.Worker.Flags;
using Ueoc.Worker.Output;
using Ueoc.Worker.Report;

namespace Ueoc.Worker.Commands;

internal sealed class ReportCommand : Verb
{
    // The runs of all partitions together.
    private const int MostRuns = 50_000;

    private readonly Argument<string?> _file;
    private readonly Option<string?> _output, _job, _cover, _previous;
    private readonly CaptionFlag _caption;
    private readonly ConnectionFlags _connection;
    private readonly FileFlags _files;
    private readonly MethodFlags _method;
    private readonly KnownFlag _known;

    public ReportCommand()
        : base(
            "report",
            "Write one offline HTML page about a job in the database, or a file.",
            "ueoc report --job people --caption name -o people.html",
            "ueoc report edges.csv --levels all -o report.html",
            "ueoc report today.csv --cover today-memberships.csv --previous yesterday-memberships.csv")
    {
        _file = Positional("FILE", $"{FileFlags.Formats} Without it, the database is read.", optional: true);
        _output = Common.Text("--output", "FILE", "The page; - for standard output. Default: ueoc-report.html.", "-o");
        _job = Common.Text("--job", "NAME", "The job to show. Default: default.");
        _caption = new CaptionFlag(this, "The property that names nodes, or with a file the column of --nodes. Default: the job's caption or key.");
        _connection = new ConnectionFlags(this);
        _cover = Common.Text("--cover", "COVER", "Show these communities of FILE instead of finding them.");
        _previous = Common.Text("--previous", "COVER", "Show the changes since these communities. Without --cover, start from them.");
        _files = new FileFlags(this, _caption);
        _method = new MethodFlags(this, MethodSettings.All);
        _known = new KnownFlag(this, _files);
    }

    protected override async Task RunAsync(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        string? path = parsed.GetValue(_file);
        Option[] ofFile = [.. _files.Layout, _files.Weight, .. _files.Rules.All, .. _method.All, _known.Option];
        if (path is null) parsed.Refuse("applies only to a file", [.. ofFile, _cover, _previous]);
        else parsed.Refuse("does not apply to a file", [.. _connection.All, _job]);

        string page = parsed.GetValue(_output) ?? "ueoc-report.html";
        string?[] tables = [parsed.GetValue(_cover), parsed.GetValue(_previous), parsed.GetValue(_known.Option), .. _files.NodeFiles(parsed)];
        using var output = OutputFile.Open(page, terminal, [path, .. tables, .. _connection.Files(parsed)]);
        var subject = await (path is null ? OfJobAsync(parsed, terminal, cancellation) : OfFileAsync(parsed, path, terminal, cancellation));
        ReportPage.Write(output.Writer, Reporting.DataOf(subject));
        output.Finish();
        if (!output.IsStandardOutput) terminal.Mention($"Wrote {page}.");
    }

    private async Task<Subject> OfJobAsync(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        var job = _caption.Apply(parsed, new JobOptions { Name = parsed.GetValue(_job) ?? new JobOptions().Name });
        var client = _connection.Client(parsed, terminal);
        var trees = await client.GetTreesAsync(job, cancellation);
        if (job.Captions.Count > 0 && trees.Any(stored => stored.Tree.Graph.NodeCount > 0) && trees.All(Subject.IsNameless))
            throw new InputException($"No node of the job has the property {Subject.Named(trees[0].CaptionProperties)}. Correct --caption.");
        int mostRuns = Math.Min(MostRuns, History.MostSteps * trees.Count);
        var runs = await client.GetRunsAsync(job.Name, mostRuns, includePartitions: true, cancellation);
        var subject = Subject.Of(job.Name, trees, runs, await client.GetStatusAsync(job.Name, cancellation));
        if (trees.Any(stored => stored.HasGraphChanged)) terminal.Mention("The graph has changed since the last run, and the page says so.");
        return subject;
    }

    private Task<Subject> OfFileAsync(ParseResult parsed, string path, Terminal terminal, CancellationToken cancellation)
    {
        var (options, given, previous) = (_method.Read(parsed), parsed.GetValue(_cover), parsed.GetValue(_previous));
        if (previous is null) parsed.Refuse("needs --previous", _method.OfFollowing);
        if (given is not null) parsed.Refuse("does not apply to a given --cover", [.. _method.OfFollowing, _known.Option]);
        parsed.RefuseSharedInput(path, _cover, _previous, _known.Option);
        if (given is null && options.Method == DetectionMethod.Paper) parsed.Refuse("needs the local method", _previous);

        return ProgressDisplay.WhileAsync(terminal, async progress =>
        {
            var graph = await _files.ReadAsync(parsed, path, options, terminal, cancellation);
            graph = await _known.ApplyAsync(parsed, graph, terminal, cancellation);
            var saved = previous is null ? null : await FileFlags.ReadSavedAsync(graph, previous, terminal, cancellation);
            var tree = given is not null ? (await FileFlags.ReadSavedAsync(graph, given, terminal, cancellation)).MeasuredOn(graph)
                : saved is null ? Communities.DetectTree(graph, options, progress, cancellation)
                : Engine.Follow(graph, saved, options, new Work(options.Threads, progress, cancellation));
            return new Subject(
                Path.GetFileName(FileFlags.NameOf(path)),
                [new Part(tree)],
                saved is null ? History.None : History.Between(saved, tree));
        });
    }
}
