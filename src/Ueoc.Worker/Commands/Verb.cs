using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace Ueoc.Worker.Commands;

/// <summary>One of ueoc's commands.</summary>
internal abstract class Verb : Command
{
    private readonly Option<bool> _quiet = new("--quiet", "-q") { Description = "Show no progress." };

    protected Verb(string name, string description, params string[] examples)
        : base(name, description)
    {
        Examples = examples;
        Add(_quiet);
    }

    public string[] Examples { get; }

    public Task InvokeAsync(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        terminal.IsQuiet = parsed.GetValue(_quiet);
        return RunAsync(parsed, terminal, cancellation);
    }

    protected abstract Task RunAsync(ParseResult parsed, Terminal terminal, CancellationToken cancellation);
}

internal sealed class HelpWithExamples(HelpAction help) : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        help.Invoke(parseResult);
        var output = parseResult.InvocationConfiguration.Output;
        var command = parseResult.CommandResult.Command;
        output.WriteLine("Examples:");
        foreach (string example in (command as Verb)?.Examples ?? command.Subcommands.OfType<Verb>().Select(verb => verb.Examples[0]))
            output.WriteLine($"  {example}");
        return Cli.Done;
    }
}
