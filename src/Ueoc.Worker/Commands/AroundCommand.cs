using System.CommandLine;
using Ueoc.Core;
using Ueoc.Neo4j;
using Ueoc.Worker.Flags;
using Ueoc.Worker.Output;

namespace Ueoc.Worker.Commands;

internal sealed class AroundCommand : Verb
{
    private readonly Argument<string?> _node, _file;
    private readonly FileFlags _files;
    private readonly ConnectionFlags _connection;
    private readonly SubgraphFlags _subgraph;
    private readonly Option<string?> _job;
    private readonly MethodFlags _method;
    private readonly OutputFlags _output;

    public AroundCommand()
        : base(
            "around",
            "Find one node's natural community, in a database or a file. Writes nothing to the database.",
            "ueoc around Valjean edges.csv",
            "ueoc around ann@example.org --label Person --type KNOWS --key email --format lines")
    {
        _node = this.Positional("NODE", "The node's name in the file; in a database, its --key, which is name by default.");
        _file = this.Positional("FILE", $"{FileFlags.Formats} Without it, the database is read.", optional: true);
        _files = new FileFlags(this, "The file's column, or the relationship property, that holds the weight.");
        (_connection, _subgraph) = (new ConnectionFlags(this), new SubgraphFlags(this));
        _job = this.Text("--job", "NAME", "Without a selection, read what this job last read. Default: default.");
        (_method, _output) = (new MethodFlags(this), new OutputFlags(this));
    }

    protected override async Task RunAsync(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        var (name, path, options) = (parsed.GetValue(_node)!, parsed.GetValue(_file), _method.Read(parsed));

        // The other commands take their file first.
        if (path is not (null or "-") && !Path.Exists(path) && File.Exists(name)) (name, path) = (path, name);
        if (path is null) parsed.Refuse("applies only to a file", _files.Layout);
        else parsed.Refuse("does not apply to a file", [.. _connection.All, .. _subgraph.All, _job]);

        using var output = OutputFile.Open(
            parsed.GetValue(_output.Path),
            terminal,
            [path, .. _connection.Files(parsed), parsed.GetValue(_subgraph.QueryFile)]);
        var cover = path is null
            ? await InDatabaseAsync(parsed, name, options, terminal, cancellation)
            : Communities.CoverAround(await _files.ReadAsync(parsed, path, terminal, cancellation), name, options, cancellation);
        _output.WriterOn(output, parsed).Write(cover);
        output.Finish();
        terminal.Mention(
            cover.Communities is [var community]
                ? $"{community.Members.Count:N0} members; conductance {community.Conductance:0.000}."
                : $"{Wording.Quote(name)} is an outlier.");
    }

    private async Task<Cover> InDatabaseAsync(
        ParseResult parsed,
        string node,
        DetectionOptions options,
        Terminal terminal,
        CancellationToken cancellation)
    {
        var (client, job) = (_connection.Client(parsed, terminal), new JobOptions());
        if (!_subgraph.Selects(parsed)) job = await client.GetSelectionAsync(parsed.GetValue(_job) ?? job.Name, cancellation);
        job = _subgraph.Apply(parsed, job, terminal) with { Weight = parsed.GetValue(_files.Weight) ?? job.Weight, Detection = options };
        return await client.AroundAsync(node, job, cancellation);
    }
}
