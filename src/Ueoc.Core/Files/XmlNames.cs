using System.Globalization;
using System.Text.RegularExpressions;

namespace Ueoc.Core.Files;

/// <summary>XML cannot hold most control characters, even escaped. So Ueoc's graphs spell them out, in a way that can be undone.</summary>
internal static partial class XmlNames
{
    /// <summary>An attribute of the nodes that every graph has that Ueoc wrote.</summary>
    public const string Mark = "community_caption";

    public static string Escape(string text) => Unwritable().Replace(text, found => $"\\u{(int)found.Value[0]:x4}");

    public static string Unescape(string text) =>
        Spelt().Replace(text, found => $"{(char)int.Parse(found.ValueSpan[2..], NumberStyles.HexNumber, CultureInfo.InvariantCulture)}");

    // A backslash is spelt out too where it would be taken for the beginning of a spelling.
    [GeneratedRegex(@"[\x00-\x08\x0B\x0C\x0E-\x1F\uFFFE\uFFFF]|\\(?=u(00[01][0-9a-f]|fff[ef]|005c))")]
    private static partial Regex Unwritable();

    [GeneratedRegex(@"\\u(00[01][0-9a-f]|fff[ef]|005c)")]
    private static partial Regex Spelt();
}
