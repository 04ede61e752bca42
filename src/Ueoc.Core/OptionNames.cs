using System.Text.RegularExpressions;

namespace Ueoc.Core;

/// <summary>An error whose message names the library's options, and that can also name the flags that set them.</summary>
internal interface INamesFlags
{
    string WithFlags { get; }
}

/// <summary>An error is written once, with flags. A program that uses the libraries reads their options' names in it instead.</summary>
internal static partial class OptionNames
{
    // Any other option is called as its flag is.
    private static readonly Dictionary<string, string> Renamed = new()
    {
        ["--input-format"] = "Format",
        ["--job"] = "Name",
        ["--label"] = "Labels",
        ["--label-column"] = "Label",
        ["--max-memory"] = "MaxMemoryMegabytes",
        ["--no-header"] = "Header = false",
        ["--param"] = "Parameters",
        ["--read-timeout"] = "ReadTimeoutSeconds",
        ["--type"] = "Types",
        ["--type-column"] = "Type",
        ["--type-weight"] = "TypeWeights",
    };

    public static string In(string message) => FlagOrQuotation().Replace(message, found => found.Value[0] == '-' ? Of(found.Value) : found.Value);

    /// <summary>The message for those who give flags.</summary>
    public static string WithFlags(this Exception failure) => (failure as INamesFlags)?.WithFlags ?? failure.Message;

    private static string Of(string flag) =>
        Renamed.GetValueOrDefault(flag) ?? string.Concat(flag[2..].Split('-').Select(word => char.ToUpperInvariant(word[0]) + word[1..]));

    // A user's text and a whole command stay as they are.
    [GeneratedRegex(@"(?<!\w)'.*?'(?!\w)|\bueoc \w+( --[a-z-]+( [A-Z]+| '.*?')?)+|(?<!\S)--[a-z]+(-[a-z]+)*(?![\w-]|\.\w)")]
    private static partial Regex FlagOrQuotation();
}
