using Microsoft.Extensions.Configuration;
using Ueoc.Core;

namespace Ueoc.Neo4j.Hosting;

/// <summary>Reads one section of the configuration. Any key that nobody asked for is an error.</summary>
internal sealed class Section(IConfiguration configuration)
{
    private readonly List<string> _known = [];

    public IConfigurationSection Child(string key)
    {
        _known.Add(key);
        return configuration.GetSection(key);
    }

    /// <summary>The entries of an object.</summary>
    public IConfigurationSection Map(string key)
    {
        var child = Child(key);
        return string.IsNullOrEmpty(child.Value) ? child : throw Wrong(key, "must be an object in braces");
    }

    public string? Text(string key)
    {
        var child = Child(key);
        return child.GetChildren().Any() ? throw Wrong(key, "must be a single value") : child.Value is "" ? null : child.Value;
    }

    /// <summary>A list, or a single value as a list of one.</summary>
    public string[] Texts(string key)
    {
        var child = Child(key);
        return child.Value is { Length: > 0 } single
            ? [single]
            : [.. child.GetChildren().Select(item => item.Value ?? throw Wrong(key, "must be a list of names"))];
    }

    public T? Value<T>(string key, Syntax<T> syntax)
        where T : struct => Text(key) is { } text ? Parse(key, syntax, text) : null;

    public IEnumerable<T> Values<T>(string key, Syntax<T> syntax)
        where T : struct => Texts(key).Select(text => Parse(key, syntax, text));

    /// <summary>Options with a declared setting, if this section has its key.</summary>
    public T Apply<T>(T options, Setting<T> setting)
        where T : new()
    {
        string[] texts = setting.IsList ? Entries(setting.Key) : Text(setting.Key) is { } text ? [text] : [];
        if (texts.Length == 0) return options;
        return setting.ExpectedFor(texts[0]) is { } expected ? throw Unexpected(setting.Key, expected, texts[0]) : setting.With(options, texts);
    }

    public InputException Wrong(string key, string fault) =>
        new($"The setting {Wording.Printable(configuration.GetSection(key).Path.Replace(':', '.'))} {fault}.");

    /// <summary>Call after reading every key.</summary>
    public void RefuseUnknownKeys()
    {
        if (
            configuration.GetChildren().FirstOrDefault(child => !_known.Contains(child.Key, StringComparer.OrdinalIgnoreCase))
            is not { } unknown)
        {
            return;
        }

        string suggestion = Wording.Suggestion(unknown.Key, _known);
        throw new InputException(
            Wrong(unknown.Key, "is unknown").Message
                + (suggestion.Length > 0 ? suggestion : $" The keys here are: {string.Join(", ", _known)}."));
    }

    /// <summary>As <see cref="Texts"/>, and an object's entries as <c>name=value</c>.</summary>
    private string[] Entries(string key)
    {
        var (values, child) = (Texts(key), configuration.GetSection(key));
        if (child.Value is { Length: > 0 }) return values;
        return [.. child.GetChildren().Zip(values, (item, value) => item.Key.All(char.IsAsciiDigit) ? value : $"{item.Key}={value}")];
    }

    private T Parse<T>(string key, Syntax<T> syntax, string text)
        where T : struct => syntax.Parse(text) ?? throw Unexpected(key, syntax.Expected, text);

    private InputException Unexpected(string key, string expected, string text) => Wrong(key, $"must be {expected}, not {Wording.Quote(text)}");
}
