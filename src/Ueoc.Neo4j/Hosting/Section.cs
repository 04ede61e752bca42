using System.Globalization;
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

    /// <summary>As <see cref="Texts"/>, and an object's entries as <c>name=value</c>.</summary>
    public string[] Properties(string key)
    {
        var (values, child) = (Texts(key), configuration.GetSection(key));
        if (child.Value is { Length: > 0 }) return values;
        return [.. child.GetChildren().Zip(values, (item, value) => item.Key.All(char.IsAsciiDigit) ? value : $"{item.Key}={value}")];
    }

    public int? Integer(string key) =>
        Text(key) is not { } text ? null
        : int.TryParse(text, CultureInfo.InvariantCulture, out int value) ? value
        : throw Wrong(key, $"must be a whole number, not {Wording.Quote(text)}");

    public double? Number(string key) =>
        Text(key) is not { } text ? null
        : double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value
        : throw Wrong(key, $"must be a number such as 1.5, not {Wording.Quote(text)}");

    public bool? Flag(string key) =>
        Text(key) is not { } text ? null
        : bool.TryParse(text, out bool value) ? value
        : throw Wrong(key, $"must be true or false, not {Wording.Quote(text)}");

    /// <summary>One of an enum's names, in any case.</summary>
    public T? Choice<T>(string key)
        where T : struct, Enum => Text(key) is { } text ? ChoiceOf<T>(key, text) : null;

    /// <summary>A list of such names.</summary>
    public IEnumerable<T> Choices<T>(string key)
        where T : struct, Enum => Texts(key).Select(text => ChoiceOf<T>(key, text));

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

    private T ChoiceOf<T>(string key, string text)
        where T : struct, Enum
    {
        string[] names = [.. Enum.GetNames<T>().Select(name => name.ToLowerInvariant())];
        int place = Array.FindIndex(names, name => name.Equals(text, StringComparison.OrdinalIgnoreCase));
        return place >= 0 ? Enum.GetValues<T>()[place] : throw Wrong(key, $"must be {string.Join(", ", names[..^1])} or {names[^1]}");
    }
}
