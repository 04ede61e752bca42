using Ueoc.Core;

namespace Ueoc.Worker.Output;

/// <summary>Rows in aligned columns, for people.</summary>
internal static class TextTable
{
    public static IEnumerable<string> Lines(string[] header, IEnumerable<object?[]> values)
    {
        string[][] rows = [header, .. values.Select(row => Array.ConvertAll(row, value => Wording.Printable($"{value ?? "-"}")))];
        int[] widths = [.. header.Select((_, column) => rows.Max(row => row[column].Length))];
        return rows.Select(row => string.Join("  ", row.Zip(widths, (cell, width) => cell.PadRight(width))).TrimEnd());
    }
}
