using System.Text;
using CsvHelper;

namespace Ueoc.Core.Files.Tables;

/// <summary>The rows of a delimited file or a whitespace list, without its comments and blank rows.</summary>
internal sealed class Table : IRows
{
    private const string BadQuotes = "a quote is not closed. Put a name that holds a quote in quotes, and double the quote inside.";

    private readonly TextInput _text;
    private readonly CommentFilter _comments;
    private readonly CsvReader? _csv;

    public Table(TextInput text, bool isVerbatim)
    {
        _text = text;
        Delimiter = Dialect.DelimiterOf(text.Opening);
        _comments = new CommentFilter(text, Delimiter);
        Row = new Row { IsVerbatim = isVerbatim };
        _csv = Delimiter == ' ' ? null : CsvReader.Create(text, Options(Delimiter) with
        {
            TrackLineNumbers = true,
            MaxRecordSize = text.MaxLineLength,
            OnMalformedRecord = CheckQuotes,
        });
    }

    public char Delimiter { get; }

    public Row Row { get; }

    public long Line { get; private set; }

    public IReadOnlyList<string> Comments => _comments.Leading;

    public static string[] Split(string line, char delimiter)
    {
        var row = new Row();
        if (delimiter == ' ') return row.TrySplitAtBlanks(line, isEdge: true) ? row.ToArray() : [];
        using var csv = CsvReader.FromText(line, Options(delimiter));
        if (csv.Read()) row.Fill(csv);
        return row.ToArray();
    }

    public bool MoveNext()
    {
        try
        {
            while (_csv is null ? TryReadWords() : TryReadCells(_csv))
            {
                if (Row.Filled > 0) return true;
            }

            return false;
        }
        catch (CsvFormatException fault)
        {
            throw _text.Messages.Error(fault.LineNumber, $"the row is longer than the limit of {_text.MaxLineLength} bytes, or {BadQuotes}");
        }
    }

    public void Dispose() => _csv?.Dispose();

    private static CsvReaderOptions Options(char delimiter) => new() { Separator = delimiter, HasHeader = false, TrimWhitespace = true };

    /// <summary>A quote inside a cell is part of its text. One that leaves a cell open, or joins lines by accident, is an error.</summary>
    private void CheckQuotes(CsvMalformedRecord record)
    {
        if (record.Reason == CsvMalformedReason.UnterminatedQuote || record.RawRecord.AsSpan().ContainsAny('\r', '\n'))
            throw _text.Messages.Error(record.LineNumber, BadQuotes);
    }

    private bool TryReadWords()
    {
        if (!_text.TryReadLine(out var line)) return false;
        Line = _text.Line;
        return Row.TrySplitAtBlanks(_comments.Drops(line, Line) ? [] : line, isEdge: true) ? true : throw _text.Messages.Error(Line, BadQuotes);
    }

    private bool TryReadCells(CsvReader csv)
    {
        if (!csv.Read()) return false;
        Line = csv.LineNumber;
        Row.Clear();
        bool isSurelyData = _comments.HaveRowsBegun && csv.RawRecord is [(>= (byte)'0' and <= (byte)'~') or (byte)'"', ..];
        string line = isSurelyData ? "" : Encoding.UTF8.GetString(csv.RawRecord);
        if (!isSurelyData && _comments.Drops(line.TrimStart('\uFEFF'), Line)) return true;

        // Files that were joined end to end each begin with a byte-order mark.
        if (line is ['\uFEFF', .. var rest]) Array.ForEach(Split(rest, Delimiter), cell => Row.Add(cell));
        else Row.Fill(csv);
        return true;
    }
}
