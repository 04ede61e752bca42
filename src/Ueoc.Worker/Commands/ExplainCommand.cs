using System.CommandLine;
using Ueoc.Core;
using Ueoc.Neo4j;
using Ueoc.Worker.Flags;
using Ueoc.Worker.Output;

namespace Ueoc.Worker.Commands;

internal sealed class ExplainCommand : Verb
{
    private readonly NodeArguments _node;
    private readonly Option<string?> _job, _partition, _cover;
    private readonly Option<bool> _json;
    private readonly CaptionFlag _caption;
    private readonly ConnectionFlags _connection;
    private readonly FileFlags _files;
    private readonly MethodFlags _method;
    private readonly KnownFlag _known;

    public ExplainCommand()
        : base(
            "explain",
            "Say why a node is in its communities, or in none, for a job in the database or a file.",
            "ueoc explain Valjean edges.csv",
            "ueoc explain Movie:Heat --job movies --json",
            "ueoc explain Valjean edges.csv --cover memberships.csv")
    {
        _node = new NodeArguments(this, "The node's name in the file; in a job, its key or else its caption. LABEL:KEY says which label's.");
        _json = Common.Switch("--json", "One JSON object, with every neighbour.");
        _job = Common.Text("--job", "NAME", "The job whose communities to explain. Default: default.");
        _partition = Common.Text("--partition", "VALUE", "The node's partition, where several have such a node.");
        _caption = new CaptionFlag(this, "The property that names nodes, or with a file the column of --nodes. Default: the job's caption or key.");
        _connection = new ConnectionFlags(this);
        _cover = Common.Text("--cover", "COVER", "Explain these communities of FILE instead of finding them.");
        (_files, _method) = (new FileFlags(this, _caption), new MethodFlags(this, [.. MethodSettings.OfCover, .. MethodSettings.OfTree]));
        _known = new KnownFlag(this, _files);
    }

    protected override async Task RunAsync(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        var (name, path) = _node.Read(parsed);
        Option[] ofFile = [.. _files.Layout, _files.Weight, .. _files.Rules.All, .. _method.All, _known.Option];
        if (path is null) parsed.Refuse("applies only to a file", [.. ofFile, _cover]);
        else parsed.Refuse("does not apply to a file", [.. _connection.All, _job, _partition]);
        if (parsed.GetValue(_cover) is not null) parsed.Refuse("does not apply to a given --cover", [.. _method.All, _known.Option]);

        var explanation = path is null
            ? await InJobAsync(parsed, name, terminal, cancellation)
            : await InFileAsync(parsed, name, path, terminal, cancellation);
        if (parsed.GetValue(_json)) terminal.Output.WriteLine(Json.Indented(new ExplanationJson(explanation)));
        else Reasons.Describe(explanation, terminal.Output);
    }

    private Task<Explanation> InJobAsync(ParseResult parsed, string name, Terminal terminal, CancellationToken cancellation)
    {
        var job = _caption.Apply(parsed, new JobOptions { Name = parsed.GetValue(_job) ?? new JobOptions().Name });
        return _connection.Client(parsed, terminal).ExplainAsync(name, job, parsed.GetValue(_partition), cancellation);
    }

    private async Task<Explanation> InFileAsync(ParseResult parsed, string name, string path, Terminal terminal, CancellationToken cancellation)
    {
        var (options, given) = (_method.Read(parsed), parsed.GetValue(_cover));
        parsed.RefuseSharedInput(path, _cover, _known.Option);
        var graph = await _files.ReadAsync(parsed, path, options, terminal, cancellation);
        graph = await _known.ApplyAsync(parsed, graph, terminal, cancellation);
        int node = graph.Require(name);
        var tree = given is null
            ? Communities.DetectTree(graph, options, null, cancellation)
            : (await FileFlags.ReadSavedAsync(graph, given, terminal, cancellation)).MeasuredOn(graph);
        return Communities.Explain(tree, node);
    }
}
