using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.Text.RegularExpressions;
using Ueoc.Core;

namespace Ueoc.Worker.Commands;

/// <summary>Lists a command's flags under headings, with the few that most people need first, and then examples.</summary>
/// <param name="ofRoot">The usual help, which lists the commands.</param>
internal sealed partial class Help(HelpAction ofRoot) : SynchronousCommandLineAction
{
    private const int NameWidth = 32;

    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        var output = parseResult.InvocationConfiguration.Output;
        var command = parseResult.CommandResult.Command;
        if (command is Verb verb) Describe(verb, output);
        else ofRoot.Invoke(parseResult);

        output.WriteLine("Examples:");
        foreach (string example in (command as Verb)?.Examples ?? command.Subcommands.OfType<Verb>().Select(own => own.Examples[0]))
            output.WriteLine($"  {example}");
        return Cli.Done;
    }

    private static void Describe(Verb verb, TextWriter output)
    {
        var arguments = verb.Arguments.Select(argument => argument.Arity.MinimumNumberOfValues == 0 ? $" [{argument.Name}]" : $" {argument.Name}");
        output.WriteLine($"{verb.Description}\n\nUsage: ueoc {verb.Name}{string.Concat(arguments)} [options]");
        foreach (var argument in verb.Arguments) WriteEntry(argument.Name, argument, output);
        foreach (var topic in Enum.GetValues<Topic>().Where(topic => verb[topic].Options.Count > 0))
        {
            output.WriteLine($"\n{HeadingOf(topic)}:");
            foreach (var option in verb[topic].Options)
                WriteEntry($"{string.Join(", ", option.Aliases.Append(option.Name))} {option.HelpName}", option, output);
        }

        output.WriteLine();
    }

    private static void WriteEntry(string name, Symbol symbol, TextWriter output)
    {
        var lines = LineOfDescription().Matches(symbol.Description!).Select(line => line.Value.Trim());
        string indent = $"\n{new string(' ', NameWidth + 2)}";
        output.WriteLine($"  {name.TrimEnd(),-NameWidth}{(name.Length < NameWidth ? "" : indent)}{string.Join(indent, lines)}");
    }

    private static string HeadingOf(Topic topic) => topic switch
    {
        Topic.Common => "Common options",
        Topic.Selection => "Which graph",
        Topic.Communities => "Which communities",
        Topic.Following => "From run to run",
        Topic.Stored => "What is stored",
        Topic.Writing => "How it is written",
        Topic.Output => "Output",
        Topic.Files => "Reading a file",
        _ => "The connection",
    };

    [GeneratedRegex(@"\S.{0,84}(?:\s|$)")]
    private static partial Regex LineOfDescription();
}
