using System.CommandLine;
using System.CommandLine.Parsing;
using Ueoc.Core;

namespace Ueoc.Worker.Commands;

/// <summary>Says what is wrong with a command line. A stray word is not repeated, since it may be a password that lost its flag.</summary>
internal static class Usage
{
    /// <summary>The command to run, if nothing is wrong.</summary>
    public static Verb Check(ParseResult parsed, string[] arguments)
    {
        if (parsed.CommandResult.Command is not Verb verb)
        {
            string[] verbs = [.. parsed.CommandResult.Command.Subcommands.Select(command => command.Name)];
            throw new InputException($"Start with a command: {string.Join(", ", verbs)}.{Wording.Suggestion(arguments[0], verbs)}");
        }

        string help = $"See ueoc {verb.Name} --help.";
        var positional = parsed.CommandResult.Children.OfType<ArgumentResult>().SelectMany(argument => argument.Tokens).Select(token => token.Value);
        string? flag = positional
            .Concat(parsed.UnmatchedTokens)
            .Intersect(arguments.TakeWhile(argument => argument != "--"))
            .FirstOrDefault(word => word is ['-', '-' or >= 'A', ..]);
        if (flag is not null)
        {
            flag = flag[1] == '-' ? flag.Split('=', ':')[0] : flag[..2];
            throw new InputException(
                $"{verb.Name} has no option {Wording.Quote(flag)}.{Wording.Suggestion(flag, verb.Options.Select(option => option.Name))} {help}");
        }

        if (parsed.UnmatchedTokens is [var stray, ..])
        {
            throw new InputException(
                $"Argument {Array.LastIndexOf(arguments, stray) + 1} was not expected. Repeat a flag for each value, "
                    + $"and quote a value that has spaces. {help}");
        }

        return parsed.Errors is [var error, ..] ? throw new InputException($"{Wording.Printable(error.Message)} {help}") : verb;
    }
}
