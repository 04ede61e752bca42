using nietras.SeparatedValues;

namespace Ueoc.Core.Files;

/// <summary>The rows of a delimited file or a whitespace list, without its comments and blank rows.</summary>
internal sealed class Table : IDisposable
{
    private const string BadQuotes = "a quote is not closed. Put a name that holds a quote in quotes, and double the quote inside.";

    private readonly TextInput _text;
    private readonly RecordFeed _feed;
    private readonly SepReader? _csv;

    public Table(TextInput text)
    {
        _text = text;
        Delimiter = Dialect.DelimiterOf(text.Opening);
        _feed = new RecordFeed(text, Delimiter);
        _csv = Delimiter == ' ' ? null : Options(Delimiter).From(_feed);
    }

    /// <summary>What separates cells; a space stands for any run of blanks.</summary>
    public char Delimiter { get; }

    public Row Row { get; } = new();

    public long Line { get; private set; }

    /// <summary>The last comment above the first row, where some tools put the header.</summary>
    public string? LeadingComment => _feed.LeadingComment;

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
                if (!Row.TrySplitAtBlanks(line, isEdge: true)) throw _text.Error(Line, BadQuotes);
            }
            else
            {
                if (!_csv.MoveNext()) return false;
                Line = _feed.RecordLines.Dequeue();
                if (!TryCopy(_csv.Current, Row)) throw _text.Error(Line, BadQuotes);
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

    /// <summary>Hands on a file with its comments blanked, and notes the line on which each record starts.</summary>
    private sealed class RecordFeed(TextInput text, char delimiter) : TextReader
    {
        private char[] _line = new char[256];
        private int _next, _length, _quotedLength;
        private long _quoteOpened;
        private bool _begun;

        public string? LeadingComment { get; private set; }

        public Queue<long> RecordLines { get; } = new();

        public bool TryReadLine(out ReadOnlySpan<char> line)
        {
            if (!text.TryReadLine(out line)) return _quoteOpened == 0 ? false : throw text.Error(_quoteOpened, BadQuotes);
            if (_quoteOpened == 0 && (Dialect.IsComment(line, delimiter, _begun) || (text.Line == 1 && Dialect.Declared(line) is not null)))
            {
                if (!_begun) LeadingComment = line.TrimStart().TrimStart("#%/").ToString();
                line = [];
            }

            _begun = _begun || !line.IsWhiteSpace();
            if (delimiter != ' ' && line.Count('"') % 2 == 1) (_quoteOpened, _quotedLength) = (_quoteOpened == 0 ? text.Line : 0, 0);
            if (_quoteOpened > 0 && (_quotedLength += line.Length + 1) > Limits.LineLength) throw text.Error(_quoteOpened, BadQuotes);
            return true;
        }

        public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

        public override int Read(Span<char> buffer)
        {
            if (_next == _length)
            {
                bool continues = _quoteOpened > 0;
                if (!TryReadLine(out var line)) return 0;
                if (!continues) RecordLines.Enqueue(text.Line);
                if (line.Length >= _line.Length) _line = new char[2 * line.Length];
                line.CopyTo(_line);
                (_line[line.Length], _next, _length) = ('\n', 0, line.Length + 1);
            }

            int count = Math.Min(buffer.Length, _length - _next);
            _line.AsSpan(_next, count).CopyTo(buffer);
            _next += count;
            return count;
        }
    }
}
