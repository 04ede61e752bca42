using System.Globalization;

namespace Ueoc.Core.Files.Tables;

/// <summary>What a cell's text looks like.</summary>
internal static class Cells
{
    /// <summary>Whether it is how databases and spreadsheets write a missing value.</summary>
    public static bool IsNull(ReadOnlySpan<char> cell) => cell is "" or "null" or "NULL" or @"\N" or "#N/A" or "<NA>";

    /// <summary>Whether it is that, or how R and Python write one, which could also be a name.</summary>
    public static bool MayBeMissing(ReadOnlySpan<char> cell) => IsNull(cell) || cell is "NA" or "N/A" or "n/a" or "NaN" or "nan" or "None";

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

    /// <summary>Whether it starts like 2024-01-31 or 31/01/2024.</summary>
    public static bool IsDate(ReadOnlySpan<char> cell) =>
        cell is [>= '0' and <= '9', _, _, _, '-' or '/', _, _, '-' or '/', ..] or [>= '0' and <= '9', _, '/', _, _, '/', ..];
}
