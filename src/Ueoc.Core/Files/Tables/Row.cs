using System.Runtime.CompilerServices;
using System.Text;

namespace Ueoc.Core.Files.Tables;

/// <summary>The cells of one row, trimmed and unquoted, in a buffer that every row reuses.</summary>
internal sealed class Row
{
    // Where each cell starts in the text, and where the last one ends.
    private int[] _starts = new int[16];
    private char[] _text = new char[256];
    private ulong _quoted;

    /// <summary>Whether texts keep the blanks at their ends.</summary>
    public bool IsVerbatim { get; init; }

    public int Count { get; private set; }

    /// <summary>The number of cells up to the last that is not empty.</summary>
    public int Filled { get; private set; }

    /// <summary>The characters of all cells.</summary>
    public int Length => _starts[Count];

    /// <summary>A cell; empty beyond the last.</summary>
    public ReadOnlySpan<char> this[int cell]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => cell < Count ? _text.AsSpan(_starts[cell], _starts[cell + 1] - _starts[cell]) : [];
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

    /// <summary>Adds a cell of a delimited file.</summary>
    public void Add(ReadOnlySpan<byte> utf8, bool isQuoted)
    {
        var text = Room(utf8.Length);
        text = text[..Encoding.UTF8.GetChars(utf8, text)];
        if (isQuoted && IsVerbatim) Add(text, isQuoted);
        else Add(isQuoted && text.Contains('\r') ? text.Trim().ToString().ReplaceLineEndings("\n") : text.Trim(), isQuoted);
    }

    /// <summary>Adds a cell that is marked as text.</summary>
    public void AddText(ReadOnlySpan<char> text) => Add(IsVerbatim ? text : text.Trim(), isQuoted: true);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(ReadOnlySpan<char> cell, bool isQuoted = false)
    {
        int start = Length;
        if (isQuoted && Count < 64) _quoted |= 1UL << Count;
        cell.CopyTo(Room(cell.Length));
        if (Count + 1 == _starts.Length) Array.Resize(ref _starts, 2 * _starts.Length);
        _starts[++Count] = start + cell.Length;
        if (!cell.IsEmpty) Filled = Count;
    }

    /// <summary>Fills the row from words between blanks. Quotes hold a word together.</summary>
    /// <param name="line">The text.</param>
    /// <param name="isEdge">Whether a comment or a NetworkX attribute map may follow two names.</param>
    public bool TrySplitAtBlanks(ReadOnlySpan<char> line, bool isEdge)
    {
        Clear();
        while (true)
        {
            while (line is [' ' or '\t', ..]) line = line[1..];
            if (line.IsEmpty || (isEdge && Count >= 2 && line[0] == '#')) return true;
            if (isEdge && Count == 2 && line[0] == '{') return TryAddWord(line);

            int plain = PlainLength(line);
            int end = plain;
            for (bool quoted = false; end < line.Length && (quoted || line[end] is not (' ' or '\t')); end++)
                quoted ^= line[end] == '"' && line[0] == '"';
            if (end == plain) Add(line[..end]);
            else if (!TryAddWord(line[..end])) return false;
            line = line[end..];
        }
    }

    /// <summary>False if its quotes do not pair up.</summary>
    private bool TryAddWord(ReadOnlySpan<char> word)
    {
        word = word.Trim();
        if (word is not ['"', ..]) Add(word);
        else if (word is ['"', .. var inner, '"'] && inner.Count('"') == 2 * inner.Count("\"\"")) AddText(inner.ToString().Replace("\"\"", "\""));
        else return false;
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<char> Room(int length)
    {
        if (Length + length > _text.Length) Array.Resize(ref _text, 2 * (Length + length));
        return _text.AsSpan(Length);
    }

    /// <summary>How many characters at the start of a text are printable ASCII, and neither blanks nor quotes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int PlainLength(ReadOnlySpan<char> text)
    {
        int length = 0;
        while (length < text.Length && text[length] is > '"' and <= '~') length++;
        return length;
    }
}
