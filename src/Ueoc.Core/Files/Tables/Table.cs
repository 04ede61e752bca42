using nietras.SeparatedValues;

namespace Ueoc.Core.Files.Tables;

/// <summary>The rows of a delimited file or a whitespace list, without its comments and blank rows.</summary>
internal sealed class Table : IRows
{
    public const string BadQuotes = "a quote is not closed. Put a name that holds a quote in quotes, and double the quote inside.";

    private readonly TextInput _text;
    private readonly RecordFeed _feed;
    private readonly SepReader? _csv;

    public Table(TextInput text, bool isVerbatim)
    {
        _text = text;
        Delimiter = Dialect.DelimiterOf(text.Opening);
        _feed = new RecordFeed(text, Delimiter, keepsLineEnds: isVerbatim);
        Row = new Row { IsVerbatim = isVerbatim };
        _csv = Delimiter == ' ' ? null : Options(Delimiter).From(_feed);
    }

    public char Delimiter { get; }

    public Row Row { get; }

    public long Line { get; private set; }

    public IReadOnlyList<string> Comments => _feed.Comments;

    public static string[] Split(string line, char delimiter)
    {
        var row = new Row();
        if (delimiter == ' ') return row.TrySplitAtBlanks(line, isEdge: true) ? row.ToArray() : [];
        using var csv = Options(delimiter).FromText(line);
        return csv.MoveNext() && TryCopy(csv.Current, row) ? row.ToArray() : [];
    }

    public bool MoveNext()
    {
        do
        {
            if (_csv is null)
            {
                if (!_feed.TryReadLine(out var line)) return false;
                Line = _text.Line;
                if (!Row.TrySplitAtBlanks(line, isEdge: true)) throw _text.Messages.Error(Line, BadQuotes);
            }
            else
            {
                if (!_csv.MoveNext()) return false;
                Line = _feed.RecordLines.Dequeue();
                if (!TryCopy(_csv.Current, Row)) throw _text.Messages.Error(Line, BadQuotes);
            }
        }
        while (Row.Filled == 0);
        return true;
    }

    public void Dispose()
    {
        _csv?.Dispose();
        _feed.Dispose();
    }

    private static SepReaderOptions Options(char delimiter) => new(new Sep(delimiter)) { HasHeader = false, DisableColCountCheck = true };

    private static bool TryCopy(SepReader.Row cells, Row row)
    {
        row.Clear();
        for (int cell = 0; cell < cells.ColCount; cell++)
        {
            if (!row.TryAdd(cells[cell].Span)) return false;
        }

        return true;
    }
}
