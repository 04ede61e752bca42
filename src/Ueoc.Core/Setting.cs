using System.Text.Json;

namespace Ueoc.Core;

/// <summary>The headings of a command's help, in their order.</summary>
internal enum Topic
{
    Common,
    Selection,
    Communities,
    Following,
    Stored,
    Writing,
    Output,
    Files,
    Connection,
}

/// <summary>
/// The one declaration of an option of <typeparamref name="T"/>. Its flag, its key in the configuration file, its check and
/// what a job stores all come from here. Values travel as texts, and an option without a value has none.
/// </summary>
internal sealed record Setting<T>(string Key, string ValueName, string Help, Func<T, string[]> TextsOf, Func<T, string[], T> With)
    where T : new()
{
    public string Flag { get; init; } = $"--{JsonNamingPolicy.KebabCaseLower.ConvertName(Key)}";

    public Topic Topic { get; init; }

    /// <summary>The help of its opposite flag, if it is a switch.</summary>
    public string? HelpWhenOff { get; init; }

    public bool IsList { get; private init; }

    /// <summary>Whether a job remembers it, and so repeats it.</summary>
    public bool IsStored { get; init; } = true;

    /// <summary>The keys of the inherited settings that go back to their defaults when its flag is given.</summary>
    public string[] Replaces { get; init; } = [];

    /// <summary>For a text that is no value of it, what was expected.</summary>
    public Func<string, string?> ExpectedFor { get; private init; } = _ => null;

    /// <summary>For options in which it is out of range, that range.</summary>
    public Func<T, string?> RangeBrokenBy { get; private init; } = _ => null;

    public static Setting<T> Optional<TValue>(string key, Syntax<TValue> syntax, Func<T, TValue?> get, Func<T, TValue?, T> set, string help)
        where TValue : struct => new(
            key,
            syntax.Name,
            help,
            options => get(options) is { } value ? [syntax.Format(value)] : [],
            (options, texts) => set(options, texts is [var text, ..] ? syntax.Parse(text) : null))
        {
            ExpectedFor = text => syntax.Parse(text) is null ? syntax.Expected : null,
            RangeBrokenBy = options => get(options) is { } value && !syntax.Allows(value) ? syntax.Range : null,
        };

    /// <summary>One that always has a value.</summary>
    public static Setting<T> Value<TValue>(string key, Syntax<TValue> syntax, Func<T, TValue> get, Func<T, TValue, T> set, string help)
        where TValue : struct => Optional(key, syntax, options => get(options), (options, value) => set(options, value ?? get(new T())), help);

    public static Setting<T> Text(string key, string valueName, Func<T, string?> get, Func<T, string?, T> set, string help) =>
        new(key, valueName, help, options => get(options) is { } text ? [text] : [], (options, texts) => set(options, texts.FirstOrDefault()));

    public static Setting<T> List(string key, string valueName, Func<T, IEnumerable<string>> get, Func<T, string[], T> set, string help) =>
        new(key, valueName, help, options => [.. get(options)], set) { IsList = true };

    public static Setting<T>[] Under(Topic topic, params Setting<T>[] settings) => [.. settings.Select(setting => setting with { Topic = topic })];

    /// <summary>The same, as an option of a record that holds these options.</summary>
    public Setting<TOuter> Within<TOuter>(Func<TOuter, T> get, Func<TOuter, T, TOuter> set)
        where TOuter : new() => new(Key, ValueName, Help, outer => TextsOf(get(outer)), (outer, texts) => set(outer, With(get(outer), texts)))
        {
            Flag = Flag,
            Topic = Topic,
            HelpWhenOff = HelpWhenOff,
            IsList = IsList,
            IsStored = IsStored,
            Replaces = Replaces,
            ExpectedFor = ExpectedFor,
            RangeBrokenBy = outer => RangeBrokenBy(get(outer)),
        };
}

/// <summary>What is done with all the settings of one record.</summary>
internal static class Settings
{
    public static void CheckRanges<T>(this IEnumerable<Setting<T>> settings, T options)
        where T : new()
    {
        foreach (var setting in settings)
        {
            if (setting.RangeBrokenBy(options) is { } range)
                throw new InputException($"{setting.Flag} must be {range}, not {setting.TextsOf(options)[0]}.");
        }
    }

    /// <summary>The texts of the options that are stored and differ from their defaults, by key.</summary>
    public static Dictionary<string, string[]> ToStored<T>(this IEnumerable<Setting<T>> settings, T options)
        where T : new() => settings
            .Where(setting => setting.IsStored && !setting.TextsOf(options).SequenceEqual(setting.TextsOf(new T())))
            .ToDictionary(setting => setting.Key, setting => setting.TextsOf(options));

    public static T FromStored<T>(this IEnumerable<Setting<T>> settings, Dictionary<string, string[]> stored)
        where T : new() => settings
            .Where(setting => stored.ContainsKey(setting.Key))
            .Aggregate(new T(), (options, setting) => setting.With(options, stored[setting.Key]));
}
