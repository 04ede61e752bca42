using System.Globalization;

namespace Ueoc.Core.Files;

/// <summary>Keeps a spreadsheet from running a CSV cell as a formula, in a way that can be undone.</summary>
internal static class Formulas
{
    /// <summary>Text that already has apostrophes before a formula gets one more, so that no two texts are written alike.</summary>
    public static string Escape(string text) => IsFormula(text.AsSpan().TrimStart('\'')) ? "'" + text : text;

    public static string Unescape(string cell) => cell is ['\'', ..] && IsFormula(cell.AsSpan().TrimStart('\'')) ? cell[1..] : cell;

    private static bool IsFormula(ReadOnlySpan<char> text) =>
        text.TrimStart(' ') is ['=' or '+' or '-' or '@' or '\t' or '\r' or '\n', ..]
        && !double.TryParse(text, NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out _);
}
