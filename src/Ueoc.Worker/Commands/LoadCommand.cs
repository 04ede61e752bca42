using System.CommandLine;
using Ueoc.Neo4j.Running;
using Ueoc.Worker.Flags;

namespace Ueoc.Worker.Commands;

internal sealed class LoadCommand : Verb
{
    private readonly Argument<string?> _file;
    private readonly Option<string?> _label, _type;
    private readonly FileFlags _files;
    private readonly ConnectionFlags _connection;

    public LoadCommand()
        : base(
            "load",
            "Put a file's graph into Neo4j, with names in the property name and weights in weight.",
            "ueoc load edges.csv --label Person --type KNOWS")
    {
        _file = this.Positional("FILE", FileFlags.Formats);
        (_label, _type) = (this.Text("--label", "LABEL", "The nodes' label."), this.Text("--type", "TYPE", "The relationships' type."));
        _label.Required = _type.Required = true;
        (_files, _connection) = (new FileFlags(this), new ConnectionFlags(this));
    }

    protected override async Task RunAsync(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        var client = _connection.Client(parsed, terminal);
        var loading = await _files.ReadIntoAsync(
            new Loading(parsed.GetValue(_label)!, parsed.GetValue(_type)!),
            parsed,
            parsed.GetValue(_file)!,
            terminal,
            cancellation);
        var loaded = await client.InSessionAsync(session => loading.WriteAsync(session, cancellation));
        terminal.Output.WriteLine(
            $"Loaded {loaded["nodes"]:N0} nodes ({loaded["nodesCreated"]:N0} new) and {loaded["relationships"]:N0} relationships "
                + $"({loaded["relationshipsCreated"]:N0} new).");
    }
}
