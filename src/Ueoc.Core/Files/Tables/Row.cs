using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text;
using CsvHelper;

namespace Ueoc.Core.Files.Tables;

/// <summary>The cells of one row, trimmed and unquoted, in a buffer that every row reuses.</summary>
internal sealed class Row
{
    private (int Start, int Length)[] _cells = new (int, int)[16];
    private char[] _text = new char[256];
    private ulong _quoted;

    /// <summary>Whether texts keep the blanks at their ends.</summary>
    public bool IsVerbatim { get; init; }

    public int Count { get; private set; }

    /// <summary>The number of cells up to the last that is not empty.</summary>
    public int Filled { get; private set; }

    /// <summary>The characters that it holds.</summary>
    public int Length { get; private set; }

    /// <summary>A cell; empty beyond the last.</summary>
    public ReadOnlySpan<char> this[int cell]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => cell < Count ? _text.AsSpan(_cells[cell].Start, _cells[cell].Length) : [];
    }

    public static Row Of(string[] cells)
    {
        var row = new Row();
        Array.ForEach(cells, cell => row.Add(cell));
        return row;
    }

    public string[] ToArray() => [.. Enumerable.Range(0, Filled).Select(cell => this[cell].ToString())];

    public void Clear()
    {
        Count = 0;
        Filled = 0;
        Length = 0;
        _quoted = 0;
    }

    /// <summary>Whether a cell was marked as text.</summary>
    public bool IsQuoted(int cell) => cell < 64 && ((_quoted >> cell) & 1) == 1;

    public SampleRow Keep(long line) => new(line, ToArray(), Count, _quoted);

    public void Restore(SampleRow kept)
    {
        Clear();
        for (int cell = 0; cell < kept.Count; cell++) Add(kept[cell], kept.IsQuoted(cell));
    }

    /// <summary>Fills an empty row from the current record of a delimited file.</summary>
    public void Fill(CsvReader csv)
    {
        // One conversion serves a whole record of plain ASCII, whose cells then lie where its bytes do.
        var record = csv.RawRecord;
        bool isPlain = !record.Contains((byte)'"') && Ascii.ToUtf16(record, Room(record.Length), out _) == OperationStatus.Done;
        if (isPlain) Length = record.Length;
        for (int cell = 0, start = 0; cell < csv.FieldCount; cell++)
        {
            var raw = csv.GetRawSpan(cell);
            if (isPlain && raw is [] or [> (byte)' '] or [> (byte)' ', .., > (byte)' ']) Mark(start, raw.Length);
            else Add(csv.GetSpan(cell), isQuoted: raw.TrimStart(" \t"u8) is [(byte)'"', ..]);
            start += raw.Length + 1;
        }
    }

    /// <summary>Adds a cell that is marked as text.</summary>
    public void AddText(ReadOnlySpan<char> text) => Add(IsVerbatim ? text : text.Trim(), isQuoted: true);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(ReadOnlySpan<char> cell, bool isQuoted = false)
    {
        if (isQuoted && Count < 64) _quoted |= 1UL << Count;
        Mark(Append(cell), cell.Length);
    }

    /// <summary>Fills the row from words between blanks. Quotes hold a word together.</summary>
    /// <param name="line">The text.</param>
    /// <param name="isEdge">Whether a comment or a NetworkX attribute map may follow two names.</param>
    public bool TrySplitAtBlanks(ReadOnlySpan<char> line, bool isEdge)
    {
        Clear();
        Append(line);
        for (int start = 0, end; ; start = end)
        {
            while (start < line.Length && line[start] is ' ' or '\t') start++;
            if (start == line.Length || (isEdge && Count >= 2 && line[start] == '#')) return true;
            if (isEdge && Count == 2 && line[start] == '{') return TryAddWord(line[start..]);

            // Most words are printable ASCII without quotes, and stay where they are.
            end = start;
            while (end < line.Length && line[end] is > '"' and <= '~') end++;
            if (end == line.Length || line[end] is ' ' or '\t') Mark(start, end - start);
            else if (!TryAddWord(line[start..(end = EndOfWord(line, start))])) return false;
        }
    }

    private static int EndOfWord(ReadOnlySpan<char> line, int start)
    {
        int end = start;
        for (bool quoted = false; end < line.Length && (quoted || line[end] is not (' ' or '\t')); end++)
            quoted ^= line[end] == '"' && line[start] == '"';
        return end;
    }

    private void Add(ReadOnlySpan<byte> utf8, bool isQuoted)
    {
        var text = Room(utf8.Length);
        text = text[..Encoding.UTF8.GetChars(utf8, text)];
        if (isQuoted && IsVerbatim) Add(text, isQuoted);
        else Add(isQuoted && text.Contains('\r') ? text.Trim().ToString().ReplaceLineEndings("\n") : text.Trim(), isQuoted);
    }

    /// <summary>False if its quotes do not pair up.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool TryAddWord(ReadOnlySpan<char> word)
    {
        word = word.Trim();
        if (word is not ['"', ..]) Add(word);
        else if (word is ['"', .. var inner, '"'] && inner.Count('"') == 2 * inner.Count("\"\"")) AddText(inner.ToString().Replace("\"\"", "\""));
        else return false;
        return true;
    }

    /// <summary>Makes a part of the text the next cell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Mark(int start, int length)
    {
        if (Count == _cells.Length) Array.Resize(ref _cells, 2 * Count);
        _cells[Count++] = (start, length);
        if (length > 0) Filled = Count;
    }

    /// <returns>Where it starts.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Append(ReadOnlySpan<char> text)
    {
        text.CopyTo(Room(text.Length));
        Length += text.Length;
        return Length - text.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<char> Room(int length)
    {
        if (Length + length > _text.Length) Array.Resize(ref _text, 2 * (Length + length));
        return _text.AsSpan(Length);
    }
}
