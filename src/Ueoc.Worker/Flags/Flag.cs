using System.CommandLine;
using System.Globalization;
using Ueoc.Core;

namespace Ueoc.Worker.Flags;

/// <summary>Adds options to a command. One that was not given reads as null, so that the defaults stay with the library.</summary>
internal static class Flag
{
    public static Option<string?> Text(this Command command, string name, string value, string description, params string[] aliases) =>
        Add(command, new Option<string?>(name, aliases) { HelpName = value, Description = description });

    public static Option<string[]> Texts(this Command command, string name, string value, string description) =>
        Add(command, new Option<string[]>(name) { HelpName = value, Description = description, Arity = ArgumentArity.OneOrMore });

    public static Option<bool> Switch(this Command command, string name, string description) =>
        Add(command, new Option<bool>(name) { Description = description, Arity = ArgumentArity.Zero });

    /// <summary>A switch and its opposite, either of which overrides a configuration file.</summary>
    public static Toggle Toggle(this Command command, string name, string whenOn, string whenOff) =>
        new(command.Switch(name, whenOn), command.Switch($"--no-{name[2..]}", whenOff));

    public static Option<int?> Integer(this Command command, string name, string value, string description) =>
        Parsed<int>(command, name, value, description, "a whole number", text =>
            int.TryParse(text, CultureInfo.InvariantCulture, out int number) ? number : null);

    public static Option<double?> Number(this Command command, string name, string value, string description) =>
        Parsed<double>(command, name, value, description, "a number such as 1.5", text =>
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) ? number : null);

    public static Option<LevelRange?> Levels(this Command command, string name, string description) =>
        Parsed<LevelRange>(command, name, "all|A..B", description, "all, or a range such as -1..1", text =>
            LevelRange.TryParse(text, out var range) ? range : null);

    public static Option<T?> Choice<T>(this Command command, string name, string description)
        where T : struct, Enum
    {
        string[] names = [.. Enum.GetNames<T>().Select(choice => choice.ToLowerInvariant())];
        return Parsed<T>(command, name, string.Join('|', names), description, string.Join(" or ", names), text =>
            names.Contains(text.ToLowerInvariant()) ? Enum.Parse<T>(text, ignoreCase: true) : null);
    }

    public static Argument<string?> Positional(this Command command, string name, string description, bool optional = false)
    {
        var argument = new Argument<string?>(name) { Description = description, Arity = ArgumentArity.ZeroOrOne };
        if (!optional) argument.Arity = ArgumentArity.ExactlyOne;
        command.Add(argument);
        return argument;
    }

    /// <summary>Refuses flags that would otherwise be ignored.</summary>
    public static void Refuse(this ParseResult parsed, string reason, params IEnumerable<Option> options)
    {
        if (options.FirstOrDefault(option => parsed.GetResult(option) is { Implicit: false }) is { } given)
            throw new InputException($"{given.Name} {reason}.");
    }

    /// <summary>The arguments that give a flag a value. One that looks like a flag itself is joined to it.</summary>
    public static string[] Spell(string flag, string value) => value.StartsWith('-') ? [$"{flag}={value}"] : [flag, value];

    /// <summary>Those of some flags that were given, as arguments for another command.</summary>
    public static string[] Repeat(this ParseResult parsed, IEnumerable<Option> options) =>
    [
        .. options.SelectMany(option => parsed.GetResult(option) switch
        {
            not { Implicit: false } => [],
            { Tokens: [] } => [option.Name],
            var given => given.Tokens.SelectMany(token => Spell(option.Name, token.Value)),
        }),
    ];

    private static Option<T?> Parsed<T>(Command command, string name, string value, string description, string expected, Func<string, T?> parse)
        where T : struct => Add(command, new Option<T?>(name)
        {
            HelpName = value,
            Description = description,
            CustomParser = result =>
            {
                var parsed = parse(result.Tokens[0].Value);
                if (parsed is null) result.AddError($"{name} takes {expected}, not {Wording.Quote(result.Tokens[0].Value)}.");
                return parsed;
            },
        });

    private static Option<T> Add<T>(Command command, Option<T> option)
    {
        command.Add(option);
        return option;
    }
}
