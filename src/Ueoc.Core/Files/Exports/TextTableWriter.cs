using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using nietras.SeparatedValues;

namespace Ueoc.Core.Files.Exports;

/// <summary>Writes rows under one header, as CSV or as JSON lines.</summary>
internal sealed class TextTableWriter : ITableWriter
{
    private readonly TextWriter _output;
    private readonly bool _asJson;
    private readonly (int Cell, string Name)[] _columns;

    private TextTableWriter(TextWriter output, bool asJson, (int Cell, string Name)[] columns)
    {
        _output = output;
        _asJson = asJson;
        _columns = columns;
        if (!asJson) output.Write($"{string.Join(',', _columns.Select(column => column.Name))}\n");
    }

    public static TableOpener On(TextWriter output, bool asJson) => columns => new TextTableWriter(output, asJson, columns);

    public void Write(IEnumerable<object?[]> rows)
    {
        using var csv = new SepWriterOptions(new Sep(',')) { WriteHeader = false, Escape = true }.To(_output, leaveOpen: true);
        foreach (object?[] cells in rows)
        {
            if (_asJson)
            {
                _output.Write($"{{{string.Join(',', _columns.Select(column => $"\"{column.Name}\":{InJson(cells[column.Cell])}"))}}}\n");
                continue;
            }

            using var row = csv.NewRow();
            for (int place = 0; place < _columns.Length; place++) row[place].Set(InCsv(cells[_columns[place].Cell]));
        }
    }

    public void Finish()
    {
    }

    private static string InJson(object? cell) =>
        cell is string text ? $"\"{JsonEncodedText.Encode(text, JavaScriptEncoder.UnsafeRelaxedJsonEscaping)}\"" : Plain(cell) ?? "null";

    private static string InCsv(object? cell) => cell is string text ? Formulas.Escape(text) : Plain(cell) ?? "";

    /// <summary>A flag or a number as text; null for anything else.</summary>
    public static string? Plain(object? cell) => cell switch
    {
        bool flag => flag ? "true" : "false",
        double number => number.ToString("0.######", CultureInfo.InvariantCulture),
        _ => (cell as IFormattable)?.ToString(null, CultureInfo.InvariantCulture),
    };
}
