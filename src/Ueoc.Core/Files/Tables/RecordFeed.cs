using System.Buffers;

namespace Ueoc.Core.Files.Tables;

/// <summary>Hands on a file with its comments blanked, and notes the line on which each record starts.</summary>
internal sealed class RecordFeed(TextInput text, char delimiter, bool keepsLineEnds) : TextReader
{
    private static readonly SearchValues<char> NumberCharacters = SearchValues.Create("0123456789.+- \t");

    private char[] _line = new char[256];
    private int _next, _length, _quotedLength;
    private long _quoteOpened;
    private bool _begun, _hasWordsForNames, _hasPercentComments, _toldOfComment;

    /// <summary>Some of the comments above the first row, the first and the last among them.</summary>
    public List<string> Comments { get; } = [];

    public Queue<long> RecordLines { get; } = new();

    public bool TryReadLine(out ReadOnlySpan<char> line)
    {
        bool isInQuotes = _quoteOpened > 0;
        if (!text.TryReadLine(out line, isInQuotes)) return isInQuotes ? throw text.Messages.Error(_quoteOpened, Table.BadQuotes) : false;
        if (_quoteOpened == 0 && (IsComment(line) || (text.Line == 1 && Dialect.Declared(line) is not null)))
        {
            if (!_begun && line.TrimStart().TrimStart("#%/").Trim() is { Length: > 0 } comment) Comments.Add(comment.ToString());
            if (Comments.Count > 16) Comments.RemoveAt(1);
            line = [];
        }

        if (!_begun) _hasWordsForNames = line.ContainsAnyExcept(NumberCharacters);
        _begun = _begun || !line.IsWhiteSpace();
        if (delimiter != ' ' && line.Count('"') % 2 == 1)
        {
            _quoteOpened = _quoteOpened == 0 ? text.Line : 0;
            _quotedLength = 0;
        }

        if (_quoteOpened > 0 && (_quotedLength += line.Length + 1) > Limits.LineLength) throw text.Messages.Error(_quoteOpened, Table.BadQuotes);
        return true;
    }

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override int Read(Span<char> buffer)
    {
        if (_next == _length && !TryReadRecord()) return 0;
        int count = Math.Min(buffer.Length, _length - _next);
        _line.AsSpan(_next, count).CopyTo(buffer);
        _next += count;
        return count;
    }

    /// <summary>Buffers a line, and those that a quoted cell runs on to.</summary>
    private bool TryReadRecord()
    {
        _next = 0;
        _length = 0;
        do
        {
            if (!TryReadLine(out var line)) return false;
            if (_length == 0) RecordLines.Enqueue(text.Line);
            string end = keepsLineEnds && _quoteOpened > 0 ? text.LineEnd : "\n";
            int length = _length + line.Length + end.Length;
            if (length > _line.Length) Array.Resize(ref _line, 2 * length);
            line.CopyTo(_line.AsSpan(_length));
            end.CopyTo(_line.AsSpan(length - end.Length));
            _length = length;
        }
        while (_quoteOpened > 0);
        return true;
    }

    /// <summary>
    /// Among the edges of a whitespace list, "% PERCENT" could be either. Formats that comment with % do so at the top,
    /// so in a file of words that did not, it is an edge. The user is told of both choices.
    /// </summary>
    private bool IsComment(ReadOnlySpan<char> line)
    {
        if (!Dialect.IsComment(line, delimiter, _begun)) return false;
        bool percent = line.TrimStart() is ['%', ..];
        string[] words = _begun && delimiter == ' ' ? Table.Split(line.ToString(), ' ') : [];
        bool couldBeEdge = words is [_, _] || (words is [_, _, var weight] && WeightParser.LooksNumeric(weight));
        if (couldBeEdge && percent && _hasWordsForNames && !_hasPercentComments)
        {
            text.Messages.Notice($"line {text.Line}, {Wording.Quote(line)}, is read as an edge. Start it with # if it is a comment.");
            return false;
        }

        if (couldBeEdge && !_toldOfComment)
        {
            text.Messages.Notice(
                $"lines like {text.Line}, {Wording.Quote(line)}, are read as comments. Quote the first name of any that is an edge.");
        }

        _toldOfComment |= couldBeEdge;
        _hasPercentComments |= percent;
        return true;
    }
}
