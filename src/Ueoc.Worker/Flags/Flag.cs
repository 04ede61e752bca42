using System.CommandLine;
using Ueoc.Core;

namespace Ueoc.Worker.Flags;

/// <summary>Questions about the flags of a command line.</summary>
internal static class Flag
{
    public static string Takes(string flag, string expected, string given) => $"{flag} takes {expected}, not {Wording.Quote(given)}.";

    public static bool Has(this ParseResult parsed, Option option) => parsed.GetResult(option) is { Implicit: false };

    /// <summary>Refuses flags that would otherwise be ignored.</summary>
    public static void Refuse(this ParseResult parsed, string reason, params IEnumerable<Option> options)
    {
        if (options.FirstOrDefault(parsed.Has) is { } given) throw new InputException($"{given.Name} {reason}.");
    }

    /// <summary>Refuses several inputs that are all standard input.</summary>
    public static void RefuseSharedInput(this ParseResult parsed, string? file, params Option<string?>[] others)
    {
        var inputs = others.Select(own => (own.Name, Path: parsed.GetValue(own))).Prepend((Name: "FILE", Path: file));
        string[] names = [.. inputs.Where(input => input.Path == "-").Select(input => input.Name)];
        if (names.Length > 1) throw new InputException($"Only one of {string.Join(" and ", names)} can be standard input.");
    }

    /// <summary>The arguments that give a flag a value. One that looks like a flag itself is joined to it.</summary>
    public static string[] Spell(string flag, string value) => value.StartsWith('-') ? [$"{flag}={value}"] : [flag, value];

    /// <summary>Those of some flags that were given, as arguments for another command.</summary>
    public static string[] Repeat(this ParseResult parsed, IEnumerable<Option> options) =>
    [
        .. options.Where(parsed.Has).SelectMany(option => parsed.GetResult(option)!.Tokens switch
        {
            [] => [option.Name],
            var values => values.SelectMany(token => Spell(option.Name, token.Value)),
        }),
    ];
}
