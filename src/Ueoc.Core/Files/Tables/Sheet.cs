namespace Ueoc.Core.Files.Tables;

/// <summary>A row that is kept. <c>Cells</c> end at the last that is not empty, and <c>Count</c> has the empty ones too.</summary>
internal sealed record SampleRow(long Line, string[] Cells, int Count, ulong Quoted)
{
    public string this[int cell] => cell < Cells.Length ? Cells[cell] : "";

    public bool IsQuoted(int cell) => cell < 64 && ((Quoted >> cell) & 1) == 1;
}

/// <summary>A table whose first rows can be looked at before all are read.</summary>
internal sealed class Sheet : IDisposable
{
    private const int SampleRows = 400, SampleCells = 1 << 18;

    private readonly IRows _rows;
    private readonly Row _replayed = new();
    private int _next;
    private bool _isUseKnown;

    /// <param name="rows">The rows.</param>
    /// <param name="columnsInPlay">Given a header, the only columns that the sample needs, or null for all.</param>
    public Sheet(IRows rows, Func<string[], int[]?> columnsInPlay)
    {
        _rows = rows;
        Row = _replayed;
        for (int cells = 0; Sample.Count < SampleRows && (cells < SampleCells || Sample.Count < 3) && !(IsSmall = !rows.MoveNext());)
        {
            Sample.Add(rows.Row.Keep(rows.Line));
            if (Sample is [var header] && rows is IColumnarRows columnar && columnsInPlay(header.Cells) is { } columns)
                columnar.Select(columns, areRequired: false);
            cells += rows.Row.Count + (rows.Row.Length >> 6);
        }
    }

    public List<SampleRow> Sample { get; } = [];

    /// <summary>Whether the sample is the whole table.</summary>
    public bool IsSmall { get; private set; }

    public Row Row { get; private set; }

    public long Line { get; private set; }

    public char Delimiter => _rows.Delimiter;

    public bool HasHeader => _rows.HasHeader;

    public IReadOnlyList<string> Comments => _rows.Comments;

    public char DecimalMark => Delimiter == ';' ? ',' : '.';

    /// <summary>Makes the whole table the sample.</summary>
    public void SampleAll()
    {
        while (!IsSmall && !(IsSmall = !_rows.MoveNext())) Sample.Add(_rows.Row.Keep(_rows.Line));
    }

    /// <summary>Starts below some of the sample.</summary>
    public void Skip(int rows) => _next = rows;

    /// <summary>Says which columns will be read. Without that, it is all of them.</summary>
    public void Use(int[] columns)
    {
        _isUseKnown = true;
        (_rows as IColumnarRows)?.Select(columns, areRequired: true);
    }

    /// <inheritdoc cref="IColumnarRows.IsUnreadNumbers"/>
    public bool IsUnreadNumbers(int column) => _rows is IColumnarRows columnar && columnar.IsUnreadNumbers(column);

    public bool MoveNext()
    {
        if (!_isUseKnown) Use([.. Enumerable.Range(0, Sample.FirstOrDefault()?.Count ?? 0)]);
        if (_next < Sample.Count)
        {
            _replayed.Restore(Sample[_next]);
            Line = Sample[_next++].Line;
            return true;
        }

        if (IsSmall || !_rows.MoveNext()) return false;
        Row = _rows.Row;
        Line = _rows.Line;
        return true;
    }

    /// <summary>A cell without its guard against spreadsheets. Null if it is empty and not marked as text, or if the column is -1.</summary>
    public string? Text(int column) =>
        column < 0 || (Row[column].IsEmpty && !Row.IsQuoted(column)) ? null
        : Delimiter == '\0' ? Row[column].ToString()
        : Formulas.Unescape(Row[column].ToString());

    /// <summary>Files that were joined end to end repeat their header.</summary>
    public bool IsRepeated(string[]? header) =>
        header is [.., var last] && Row[header.Length - 1].SequenceEqual(last) && Row.ToArray().AsSpan().SequenceEqual(header);

    public string TooManyCells(int width) => $"the row has {Row.Filled} cells and the table {width}. " + Delimiter switch
    {
        '\0' => "Give each column a header.",
        ' ' => "Quote any name that holds a space, or start a comment with '# '. For a list of neighbours, give --input-format adjlist.",
        _ => "Quote any name that holds the delimiter, or start a comment with '# '.",
    };

    public void Dispose() => _rows.Dispose();
}
