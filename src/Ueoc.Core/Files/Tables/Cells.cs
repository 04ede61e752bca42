using System.Globalization;
using System.Text.RegularExpressions;

namespace Ueoc.Core.Files.Tables;

/// <summary>What a cell's text looks like.</summary>
internal static partial class Cells
{
    private const string Month = "(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}";

    /// <summary>Whether it is how databases and spreadsheets write a missing value.</summary>
    public static bool IsNull(ReadOnlySpan<char> cell) => cell is "" or "null" or "NULL" or @"\N" or "#N/A" or "<NA>";

    /// <summary>Whether it is that, or how R and Python write one, which could also be a name.</summary>
    public static bool MayBeMissing(ReadOnlySpan<char> cell) => IsNull(cell) || cell is "NA" or "N/A" or "n/a" or "NaN" or "nan" or "None";

    /// <summary>A flag as programs and spreadsheets write it, or null for any other text.</summary>
    public static bool? Flag(string? cell) => cell?.Trim().ToUpperInvariant() switch
    {
        "TRUE" or "T" or "1" => true,
        "FALSE" or "F" or "0" => false,
        _ => null,
    };

    public static bool IsNumber(ReadOnlySpan<char> cell) => !double.IsNaN(Number(cell));

    /// <summary>Its value with either decimal mark, or NaN.</summary>
    public static double Number(ReadOnlySpan<char> cell)
    {
        if (!WeightParser.LooksNumeric(cell)) return double.NaN;
        if (cell.Contains(','))
        {
            bool isMark = cell.LastIndexOf(',') > cell.LastIndexOf('.');
            cell = cell.ToString().Replace(isMark ? "." : ",", "", StringComparison.Ordinal).Replace(',', '.');
        }

        return double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) ? number : double.NaN;
    }

    /// <summary>Whether it is a date, also as 31.01.2024, 1/2/24 or 1 Mar 2024, or a time of day such as 8:05.</summary>
    public static bool IsTime(ReadOnlySpan<char> cell) => Time().IsMatch(cell) || DateWithMonthName().IsMatch(cell);

    /// <summary>Seconds, milliseconds or finer since 1970, from 1990 to 2100; dates as 20240131; or years.</summary>
    public static bool AreTimes(double least, double most) =>
        Array.Exists([1, 1e3, 1e6, 1e9], unit => least >= 6.3e8 * unit && most <= 4.1e9 * unit)
        || (least >= 1900_01_01 && most <= 2100_12_31)
        || (least >= 1900 && most <= 2100);

    [GeneratedRegex(@"^(\d\d?[./-]\d\d?[./-]\d{4}|\d\d?/\d\d?/\d\d|\d{4}[./-]\d\d?[./-]\d\d?|[0-2]?\d:[0-5]\d(:[0-5]\d(\.\d+)?)?)([ TZ+_]|$)")]
    private static partial Regex Time();

    [GeneratedRegex(
        @"^([a-z]{3,9},? )?(\d\d?[ ./-]+" + Month + @"[ ./,-]+\d\d(\d\d)?|" + Month + @"\.? +\d\d?,? \d\d(\d\d|:\d\d))\b",
        RegexOptions.IgnoreCase)]
    private static partial Regex DateWithMonthName();
}
