using System.CommandLine;
using Ueoc.Core;
using Ueoc.Worker.Flags;

namespace Ueoc.Worker.Commands;

/// <summary>One of ueoc's commands.</summary>
internal abstract class Verb : Command
{
    private readonly Dictionary<Topic, FlagGroup> _groups;
    private readonly Option<bool> _quiet;

    protected Verb(string name, string description, params string[] examples)
        : base(name, description)
    {
        Examples = examples;
        _groups = Enum.GetValues<Topic>().ToDictionary(topic => topic, _ => new FlagGroup(this));
        _quiet = this[Topic.Output].Switch("--quiet", "Show no progress.", "-q");
    }

    public string[] Examples { get; }

    /// <summary>The flags that its help lists first.</summary>
    public FlagGroup Common => this[Topic.Common];

    public FlagGroup this[Topic topic] => _groups[topic];

    public Argument<string?> Positional(string name, string description, bool optional = false)
    {
        var argument = new Argument<string?>(name) { Description = description };
        argument.Arity = optional ? ArgumentArity.ZeroOrOne : ArgumentArity.ExactlyOne;
        Add(argument);
        return argument;
    }

    public Task InvokeAsync(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        terminal.IsQuiet = parsed.GetValue(_quiet);
        return RunAsync(parsed, terminal, cancellation);
    }

    protected abstract Task RunAsync(ParseResult parsed, Terminal terminal, CancellationToken cancellation);
}
