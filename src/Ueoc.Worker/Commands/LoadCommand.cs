using System.CommandLine;
using Ueoc.Core;
using Ueoc.Core.Files;
using Ueoc.Worker.Flags;

namespace Ueoc.Worker.Commands;

internal sealed class LoadCommand : Verb
{
    private readonly Argument<string?> _file;
    private readonly Option<string?> _label, _type;
    private readonly Option<bool> _force;
    private readonly FileFlags _files;
    private readonly ConnectionFlags _connection;

    public LoadCommand()
        : base(
            "load",
            "Put a file's graph into Neo4j, with names in the property name and weights in weight.",
            "ueoc load edges.csv --label Person --type KNOWS",
            "ueoc load relationships.csv --nodes nodes.csv")
    {
        _file = Positional("FILE", FileFlags.Formats);
        _label = Common.Text("--label", "LABEL", "The label of all nodes. Default: each one's own, from --nodes or from a name such as Account:17.");
        _type = Common.Text("--type", "TYPE", "The type of all relationships. Default: each one's own, from a column.");
        _force = Common.Switch("--force", "Overwrite the weights and captions that are already there.");
        (_files, _connection) = (new FileFlags(this, hasNodeRules: false), new ConnectionFlags(this));
    }

    protected override async Task RunAsync(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        var (client, options, path) = (_connection.Client(parsed, terminal), _files.Options(parsed, terminal), parsed.GetValue(_file)!);
        var (label, type) = (parsed.GetValue(_label), parsed.GetValue(_type));
        if (type is not null && options.Type is not null) throw new InputException("Give --type or --type-column, not both.");
        if (label is not null && options.Label is not null) throw new InputException("Give --label or --label-column, not both.");

        // Opening a named pipe waits for its writer, and cannot be interrupted.
        await using var file = path == "-" ? null : await Task.Run(() => TextInput.OpenFile(path)).WaitAsync(cancellation);
        bool overwrite = parsed.GetValue(_force);
        var loaded = await client.LoadAsync(file ?? terminal.Input, FileFlags.NameOf(path), label, type, options, overwrite, cancellation);
        SayLeft(loaded.WeightsLeft, "relationship", "weight");
        SayLeft(loaded.CaptionsLeft, "node", "caption");
        terminal.Output.WriteLine(
            $"Loaded {Wording.Count(loaded.Nodes, "node")} ({loaded.NodesCreated:N0} new) "
                + $"and {Wording.Count(loaded.Relationships, "relationship")} ({loaded.RelationshipsCreated:N0} new).");

        void SayLeft(long count, string holder, string property)
        {
            if (count > 0) terminal.Say($"Left the {property} of {Wording.Count(count, holder)}, where the file has another. --force overwrites it.");
        }
    }
}
