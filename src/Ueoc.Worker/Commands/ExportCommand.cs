using System.CommandLine;
using Ueoc.Core;
using Ueoc.Core.Files.Exports;
using Ueoc.Neo4j;
using Ueoc.Worker.Flags;
using Ueoc.Worker.Output;

namespace Ueoc.Worker.Commands;

internal sealed class ExportCommand : Verb
{
    private readonly Option<string?> _job, _communities, _previous, _changes;
    private readonly Option<double?> _wait;
    private readonly Option<bool> _force;
    private readonly OutputFlags _output;
    private readonly ConnectionFlags _connection;

    public ExportCommand()
        : base(
            "export",
            "Write a job's stored communities, and what has changed since an earlier export.",
            "ueoc export --job people -o memberships.csv",
            "ueoc export --job people -o memberships.parquet --communities communities.parquet",
            "ueoc export --job people -o today.csv --previous yesterday.csv --changes changes.csv")
    {
        _job = Common.Text("--job", "NAME", "The job. Default: default.");
        _output = new OutputFlags(this, "The memberships. Default: standard output, unless only other files are asked for.");
        _communities = ListFlags.CommunitiesOf(this);
        _previous = Common.Text("--previous", "EXPORT", "An earlier export's memberships, as CSV, JSON lines or Parquet. It may be empty.");
        _changes = Common.Text("--changes", "FILE", "Write the memberships that have joined, left or been updated since --previous.");
        _wait = Common.Value("--wait", Syntax.Number(0, 1e6) with { Name = "SECONDS" },
            "How long to wait for a write that is under way. Default: 60.");
        _force = Common.Switch("--force", "If the job has been cleaned, export that every membership of --previous has left.");
        _connection = new ConnectionFlags(this);
    }

    protected override async Task RunAsync(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        string job = parsed.GetValue(_job) ?? new JobOptions().Name;
        string? previousPath = parsed.GetValue(_previous);
        if (previousPath is null) parsed.Refuse("needs --previous. For a first export, give an empty file", _changes, _force);
        if (parsed.GetValue(_changes) is null) parsed.Refuse("needs --changes, which says where the difference goes", _previous);
        TimeSpan? wait = parsed.GetValue(_wait) is { } seconds ? TimeSpan.FromSeconds(seconds) : null;
        var client = _connection.Client(parsed, terminal);
        using var exports = new Exports(terminal, _connection.Files(parsed));
        if (_output.FormatOf(parsed) is OutputFormat.Graphml or OutputFormat.Gexf)
        {
            parsed.Refuse("needs a table of memberships. Export the graph by itself", _changes, _communities);
            WriteGraphs(parsed, exports, await client.ExportTreesAsync(job, wait, cancellation) ?? throw NoSuchJob(job));
            return;
        }

        var previous = previousPath is null ? null : await FileFlags.ReadExportAsync(previousPath, terminal, cancellation);
        string?[] outputs = [parsed.GetValue(_output.Path), parsed.GetValue(_communities), parsed.GetValue(_changes)];
        string? folder = outputs.Select(OutputFile.FolderOf).OfType<string>().FirstOrDefault();
        using var export = await client.ExportThroughAsync(job, wait, folder, cancellation);
        if (export is null && previous is null) throw NoSuchJob(job);
        if (export is null && !parsed.GetValue(_force))
            throw new InputException($"{NoSuchJob(job).WithFlags()} If it has been cleaned, --force gives the rows that have left.");
        if (export is null) terminal.Say($"The job {Wording.Quote(job)} has no communities in this database, so every membership has left.");
        var extras = export is null
            ? previous!.Columns
            : new Extras(export.IsPartitioned, export.HasLabels, export.IsTree) { Group = export.HasGroups, Pinned = export.HasPins };

        // The memberships may replace the earlier export. So the changes are put in place first, and a kill in between loses none.
        if (previousPath is not null && OutputFile.AreSame(previousPath, parsed.GetValue(_changes), parsed.GetValue(_communities)))
            throw new InputException("Only -o may replace the file of --previous.");
        exports.AddTable(parsed.GetValue(_changes), table => new DifferenceWriter(table, extras, previous!), _changes.Name);
        exports.AddTable(parsed.GetValue(_communities), table => new CommunityWriter(table, extras with { IsOfJob = true }), _communities.Name);
        _output.AddTo(exports, parsed, extras, isOptional: (parsed.GetValue(_changes) ?? parsed.GetValue(_communities)) is not null);
        exports.Write<IRowWriter>(writer => writer.Write((export?.Communities ?? []).Select(UnlessStopped)));
        exports.Finish();

        ExportedCommunity UnlessStopped(ExportedCommunity community)
        {
            cancellation.ThrowIfCancellationRequested();
            return community;
        }
    }

    private static InputException NoSuchJob(string job) =>
        new($"The job {Wording.Quote(job)} has not finished a run in this database. Use ueoc run first. ueoc status lists the jobs.");

    private void WriteGraphs(ParseResult parsed, Exports exports, IReadOnlyList<StoredCover> trees)
    {
        _output.AddTo(exports, parsed, new Extras(Partition: trees.Any(stored => stored.Partition is not null)) { IsOfJob = true });
        foreach (var stored in trees) exports.Write(stored.Tree, JsonValues.Text(stored.Partition));
        exports.Finish();
    }
}
