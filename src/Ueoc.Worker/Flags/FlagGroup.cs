using System.CommandLine;
using Ueoc.Core;

namespace Ueoc.Worker.Flags;

/// <summary>A command's options under one heading. One that was not given reads as null, so that the defaults stay with the library.</summary>
internal sealed class FlagGroup(Command command)
{
    public List<Option> Options { get; } = [];

    public Option<string?> Text(string name, string value, string description, params string[] aliases) =>
        Add(new Option<string?>(name, aliases) { HelpName = value, Description = description });

    public Option<string[]> Texts(string name, string value, string description) =>
        Add(new Option<string[]>(name) { HelpName = value, Description = description, Arity = ArgumentArity.OneOrMore });

    public Option<bool> Switch(string name, string description, params string[] aliases) =>
        Add(new Option<bool>(name, aliases) { Description = description, Arity = ArgumentArity.Zero });

    public Option<T?> Value<T>(string name, Syntax<T> syntax, string description)
        where T : struct => Add(new Option<T?>(name)
        {
            HelpName = syntax.Name,
            Description = description,
            CustomParser = result =>
            {
                string text = result.Tokens[0].Value;
                var value = syntax.Parse(text);
                if (value is null) result.AddError(Flag.Takes(name, syntax.Expected, text));
                else if (!syntax.Allows(value.Value)) result.AddError($"{name} must be {syntax.Range}, not {text}.");
                return value;
            },
        });

    private Option<T> Add<T>(Option<T> option)
    {
        command.Add(option);
        Options.Add(option);
        return option;
    }
}
