namespace Ueoc.Core.Files.Tables;

/// <summary>A row whose cells go by their columns' names, in lower case. A column that is missing reads as null.</summary>
internal sealed record NamedRow(long Line, Dictionary<string, int> Columns, string?[] Cells)
{
    public string? this[string column] => Columns.TryGetValue(column, out int cell) ? Cells.ElementAtOrDefault(cell) : null;
}

/// <summary>
/// Reads a table that a program wrote, as CSV, JSON lines or a binary format. Unlike <see cref="Table"/> it guesses
/// nothing: the first row is the header, no row is a comment, and a cell keeps its blanks and line breaks.
/// </summary>
internal static class NamedRows
{
    /// <param name="input">The file.</param>
    /// <param name="onColumns">Gets the columns' names, before any row that has them.</param>
    public static IEnumerable<NamedRow> Of(GraphInput input, Action<IReadOnlyCollection<string>> onColumns) =>
        input.Container is not null ? UnderHeader(BinaryRows(input.Sheet), input.Messages, onColumns)
        : input.Opening is ['{', ..] ? JsonLines(input.Text, onColumns)
        : UnderHeader(CsvRows(input), input.Messages, onColumns, isFull: true);

    private static Dictionary<string, int> ColumnsOf(IEnumerable<string> names) =>
        names.Select((name, cell) => (Name: name.Trim().ToLowerInvariant(), cell)).DistinctBy(column => column.Name).ToDictionary();

    private static IEnumerable<NamedRow> UnderHeader(
        IEnumerable<(long Line, string[] Cells)> rows,
        Messages messages,
        Action<IReadOnlyCollection<string>> onColumns,
        bool isFull = false)
    {
        Dictionary<string, int>? columns = null;
        int width = 0;
        foreach (var (line, cells) in rows.Where(row => !Array.TrueForAll(row.Cells, string.IsNullOrWhiteSpace)))
        {
            if (columns is null)
            {
                columns = ColumnsOf(cells);
                width = cells.Length;
                onColumns(columns.Keys);
            }
            else if (isFull && cells.Length != width)
            {
                throw messages.Error(line, $"the row has {cells.Length} cells and the header {width}. The file may be cut short.");
            }
            else
            {
                yield return new NamedRow(line, columns, cells);
            }
        }
    }

    private static IEnumerable<(long Line, string[] Cells)> BinaryRows(Sheet sheet)
    {
        while (sheet.MoveNext()) yield return (sheet.Line, sheet.Row.ToArray());
    }

    private static IEnumerable<(long Line, string[] Cells)> CsvRows(GraphInput input)
    {
        char delimiter = input.Opening.FirstOrDefault(character => character is ',' or ';' or '\t' or '|', ',');
        using var csv = Table.Open(input.Text, delimiter, trims: false);
        while (Table.TryRead(csv, input.Text))
            yield return (csv.LineNumber, [.. Enumerable.Range(0, csv.FieldCount).Select(cell => Formulas.Unescape(csv.GetString(cell)))]);
    }

    private static IEnumerable<NamedRow> JsonLines(TextInput text, Action<IReadOnlyCollection<string>> onColumns)
    {
        string[] names = [];
        Dictionary<string, int>? columns = null;
        while (text.TryReadLine(out var line))
        {
            if (line.IsWhiteSpace()) continue;
            if (JsonValues.Parse(line.ToString()) is not Values row) throw text.Messages.Error(text.Line, "each line must be one JSON object.");
            if (columns is null || !row.Keys.SequenceEqual(names))
            {
                names = [.. row.Keys];
                columns = ColumnsOf(names);
                onColumns(columns.Keys);
            }

            yield return new NamedRow(text.Line, columns, [.. row.Values.Select(value => value is null ? null : JsonValues.Text(value))]);
        }
    }
}
