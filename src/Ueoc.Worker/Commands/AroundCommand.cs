using System.CommandLine;
using Ueoc.Core;
using Ueoc.Core.Files.Exports;
using Ueoc.Neo4j;
using Ueoc.Worker.Flags;
using Ueoc.Worker.Output;

namespace Ueoc.Worker.Commands;

internal sealed class AroundCommand : Verb
{
    private readonly NodeArguments _node;
    private readonly FileFlags _files;
    private readonly ConnectionFlags _connection;
    private readonly JobFlags _subgraph;
    private readonly Option<string?> _job, _partition;
    private readonly MethodFlags _method;
    private readonly OutputFlags _output;

    public AroundCommand()
        : base(
            "around",
            "Find one node's natural community, in a database or a file. Writes nothing to the database.",
            "ueoc around Valjean edges.csv",
            "ueoc around ann@example.org --label Person --type KNOWS --key email --format lines")
    {
        _node = new NodeArguments(this, "The node's name in the file; in a database, its --key, which is name by default, or LABEL:KEY.");
        _files = new FileFlags(this, weightHelp: "The file's column, or the relationship property, that holds the weight.");
        _connection = new ConnectionFlags(this);
        _subgraph = new JobFlags(this, [.. JobSettings.ThatSelect, JobSettings.Parameters, JobSettings.Key]);
        _job = Common.Text("--job", "NAME", "Read what this job last read, and give the id that it has stored. Default: default, unless you select.");
        _partition = Common.Text("--partition", "VALUE", "The node's partition, where several have such a node.");
        (_method, _output) = (new MethodFlags(this, MethodSettings.OfCover), new OutputFlags(this));
    }

    protected override async Task RunAsync(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        var ((name, path), options) = (_node.Read(parsed), _method.Read(parsed));
        if (path is null) parsed.Refuse("applies only to a file", _files.Layout);
        else parsed.Refuse("does not apply to a file", [.. _connection.All, .. _subgraph.All, _job, _partition]);

        using var exports = new Exports(
            terminal,
            [path, .. _files.NodeFiles(parsed), .. _connection.Files(parsed), parsed.GetValue(_subgraph.QueryFile)]);
        var client = path is null ? _connection.Client(parsed, terminal) : null;
        var job = client is null ? null : await JobAsync(parsed, client, cancellation) with { Detection = options };
        var extras = job is null ? new Extras(Caption: _files.NodeFiles(parsed).Length > 0) : JobFlags.ExtrasOf(job);
        _output.AddTo(exports, parsed, extras with { Partition = false, Group = false });
        var cover = job is null
            ? Engine.CoverAround(await _files.ReadAsync(parsed, path!, options, terminal, cancellation), name, options, cancellation)
            : await client!.AroundAsync(name, job, parsed.GetValue(_partition), cancellation);
        exports.Write(CoverTree.Of(cover));
        exports.Finish();
        terminal.Mention(
            cover.Communities is [var community]
                ? $"{Wording.Count(community.Members.Count, "member")}; conductance {community.Conductance:0.000}."
                : $"{Wording.Quote(name)} is an outlier.");
    }

    private async Task<JobOptions> JobAsync(ParseResult parsed, UeocClient client, CancellationToken cancellation)
    {
        var job = new JobOptions();
        if (parsed.Has(_job) || !_subgraph.Selects(parsed)) job = await client.GetSelectionAsync(parsed.GetValue(_job) ?? job.Name, cancellation);
        return _subgraph.Apply(parsed, job) with
        {
            Weight = parsed.GetValue(_files.Weight) ?? job.Weight,
            Rules = _files.Rules.Apply(parsed, job.Rules),
            MaxMemoryMegabytes = null,
        };
    }
}
