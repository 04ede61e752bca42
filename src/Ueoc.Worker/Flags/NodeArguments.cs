using System.CommandLine;
using Ueoc.Worker.Commands;

namespace Ueoc.Worker.Flags;

/// <summary>The node that a command is about, and the file to find it in unless that is the database.</summary>
internal sealed class NodeArguments(Verb verb, string nodeHelp)
{
    private readonly Argument<string?> _node = verb.Positional("NODE", nodeHelp);
    private readonly Argument<string?> _file = verb.Positional("FILE", $"{FileFlags.Formats} Without it, the database is read.", optional: true);

    public (string Name, string? Path) Read(ParseResult parsed)
    {
        var (name, path) = (parsed.GetValue(_node)!, parsed.GetValue(_file));

        // The other commands take their file first.
        return path is not (null or "-") && !Path.Exists(path) && File.Exists(name) ? (path, name) : (name, path);
    }
}
