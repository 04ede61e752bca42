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

    public Sheet(IRows rows)
    {
        _rows = rows;
        Row = _replayed;
        for (int cells = 0; Sample.Count < SampleRows && (cells < SampleCells || Sample.Count < 3) && !(IsSmall = !rows.MoveNext());)
        {
            Sample.Add(rows.Row.Keep(rows.Line));
            cells += rows.Row.Count + (rows.Row.Length >> 6);
        }
    }

    public List<SampleRow> Sample { get; } = [];

    /// <summary>Whether the sample is the whole table.</summary>
    public bool IsSmall { get; }

    public Row Row { get; private set; }

    public long Line { get; private set; }

    public char Delimiter => _rows.Delimiter;

    public bool HasHeader => _rows.HasHeader;

    public IReadOnlyList<string> Comments => _rows.Comments;

    public char DecimalMark => Delimiter == ';' ? ',' : '.';

    /// <summary>Starts below some of the sample.</summary>
    public void Skip(int rows) => _next = rows;

    public bool MoveNext()
    {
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
