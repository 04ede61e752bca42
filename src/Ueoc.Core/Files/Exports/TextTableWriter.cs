using System.Buffers;
using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using Ueoc.Core.Graphs;

namespace Ueoc.Core.Files.Exports;

/// <summary>Writes rows under one header, as CSV or as JSON lines.</summary>
internal sealed class TextTableWriter : ITableWriter
{
    private const int RememberedNumbers = 1 << 12;

    private static readonly SearchValues<char> Special = SearchValues.Create(",\"\r\n");

    private readonly TextWriter _output;
    private readonly bool _asJson;
    private readonly (int Cell, string Name)[] _columns;
    private readonly string[] _keys;

    // Formatting is most of the work. A community's own cells repeat in all its rows, and strengths are few fractions.
    private readonly (object? Cell, string? Text)[] _above;
    private readonly (long Bits, string? Text)[] _numbers = new (long, string?)[RememberedNumbers];

    private Action<string>? _onGuard;

    private TextTableWriter(TextWriter output, bool asJson, (int Cell, string Name)[] columns, Action<string>? onGuard)
    {
        _onGuard = onGuard;
        _output = output;
        _asJson = asJson;
        _columns = columns;
        _keys = Array.ConvertAll(columns, column => $"\"{column.Name}\":");
        _above = new (object?, string?)[columns.Length];
        if (!asJson) output.Write($"{string.Join(',', _columns.Select(column => column.Name))}\n");
    }

    /// <param name="output">Where the rows go.</param>
    /// <param name="asJson">Whether they are JSON lines.</param>
    /// <param name="onGuard">Gets a notice, once, if a text is changed so that a spreadsheet will not run it.</param>
    public static TableOpener On(TextWriter output, bool asJson, Action<string>? onGuard = null) =>
        columns => new TextTableWriter(output, asJson, columns, onGuard);

    public void Write(IEnumerable<object?[]> rows)
    {
        foreach (object?[] cells in rows)
        {
            if (_asJson) _output.Write('{');
            for (int place = 0; place < _columns.Length; place++)
            {
                if (place > 0) _output.Write(',');
                if (_asJson) _output.Write(_keys[place]);
                _output.Write(TextOf(cells[_columns[place].Cell], place));
            }

            _output.Write(_asJson ? "}\n" : "\n");
        }
    }

    public void Finish()
    {
    }

    private string TextOf(object? cell, int place)
    {
        ref var above = ref _above[place];
        if (above.Text is null || above.Cell != cell)
            above = (cell, cell is double number ? TextOf(number) : _asJson ? InJson(cell) : InCsv(cell, isFirst: place == 0));
        return above.Text;
    }

    private string TextOf(double number)
    {
        long bits = BitConverter.DoubleToInt64Bits(number);
        ref var known = ref _numbers[SplitMix.Hash((ulong)bits) % RememberedNumbers];
        if (known.Text is null || known.Bits != bits) known = (bits, Plain(number)!);
        return known.Text;
    }

    private static string InJson(object? cell) =>
        cell is string text ? $"\"{JsonEncodedText.Encode(text, JavaScriptEncoder.UnsafeRelaxedJsonEscaping)}\"" : Plain(cell) ?? "null";

    private string InCsv(object? cell, bool isFirst)
    {
        if (cell is not string text) return Plain(cell) ?? "";
        text = Guarded(text);

        // Readers trim a cell without quotes, and take a row that begins like a comment for one.
        bool needsQuotes = text.AsSpan().ContainsAny(Special) || text.AsSpan().Trim().Length < text.Length
            || (isFirst && (text is "" or ['\uFEFF', ..] || (text is ['#' or '%' or '/', ..] && text.Any(char.IsWhiteSpace))));
        return needsQuotes ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
    }

    private string Guarded(string text)
    {
        string escaped = Formulas.Escape(text);
        if (escaped.Length == text.Length) return text;
        _onGuard?.Invoke(
            $"Texts such as {Wording.Quote(text)} get an apostrophe in front in CSV, so that no spreadsheet runs them as formulas. "
            + "JSON lines and Parquet keep them as they are.");
        _onGuard = null;
        return escaped;
    }

    /// <summary>A flag or a number as text; null for anything else.</summary>
    public static string? Plain(object? cell) => cell switch
    {
        bool flag => flag ? "true" : "false",
        double number => number.ToString("0.######", CultureInfo.InvariantCulture),
        _ => (cell as IFormattable)?.ToString(null, CultureInfo.InvariantCulture),
    };
}
