using System.Globalization;
using Ueoc.Core.Files.Tables;

namespace Ueoc.Worker.Tables;

/// <summary>Puts typed values into a row as a CSV file would have them, so that all tables are read by the same rules.</summary>
internal static class CellText
{
    public static void Add<T>(Row row, T value)
        where T : ISpanFormattable
    {
        Span<char> text = stackalloc char[64];
        string format = value is DateTime or DateTimeOffset ? "s" : value is DateOnly ? "O" : "";
        bool isWritten = value.TryFormat(text, out int length, format, CultureInfo.InvariantCulture);
        row.Add(isWritten && text[..length] is not "NaN" ? text[..length] : []);
    }
}
