using System.CommandLine;
using Ueoc.Core;
using Ueoc.Neo4j;
using Ueoc.Neo4j.Bolt;
using Ueoc.Neo4j.Reading;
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
        var graph = await (path is null ? ReadDatabaseAsync(parsed, terminal, cancellation) : _files.ReadAsync(parsed, path, terminal, cancellation));
        int node = graph.IndexOf(name);
        if (node < 0)
        {
            throw new InputException(
                $"The graph has no node {Wording.Quote(name)}.{Wording.Suggestion(name, Enumerable.Range(0, Math.Min(graph.NodeCount, 100_000)).Select(graph.NameOf))}");
        }

        var community = Communities.Around(graph, node, options, cancellation);
        _output.WriterOn(output, parsed).Write(Cover.Of(graph, community is null ? [] : [community.Members]));
        output.Finish();
        terminal.Mention(
            community is null
                ? $"{Wording.Quote(name)} is an outlier."
                : $"{community.Members.Count:N0} members; conductance {community.Conductance:0.000}.");
    }

    private Task<Graph> ReadDatabaseAsync(ParseResult parsed, Terminal terminal, CancellationToken cancellation) =>
        _connection.ReadAsync(
            parsed,
            terminal,
            async session =>
            {
                var job = new JobOptions();
                if (!_subgraph.Selects(parsed))
                    (job, _) = await JobSnapshot.SelectionAsync(session.Database, parsed.GetValue(_job) ?? job.Name, cancellation);
                job = _subgraph.Apply(parsed, job, terminal);
                job = job with { Key = job.Key ?? "name", Weight = parsed.GetValue(_files.Weight) ?? job.Weight };
                job.Validate();
                return (await new Selection(session.Database, job, Access.Read, session.Logger).ReadAsync(null, cancellation)).Graph;
            }, cancellation);
}
