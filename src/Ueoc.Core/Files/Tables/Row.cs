using System.Runtime.CompilerServices;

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

    /// <summary>Adds a cell as written. False if its quotes do not pair up.</summary>
    public bool TryAdd(ReadOnlySpan<char> raw)
    {
        if (PlainLength(raw) == raw.Length)
        {
            Add(raw);
            return true;
        }

        raw = raw.Trim();
        if (raw is ['"', .. var inner, '"'])
        {
            if (inner.Contains('"'))
            {
                if (inner.ToString().Replace("\"\"", "", StringComparison.Ordinal).Contains('"', StringComparison.Ordinal)) return false;
                inner = inner.ToString().Replace("\"\"", "\"", StringComparison.Ordinal);
            }

            AddText(inner);
            return true;
        }

        if (raw is ['"', ..] || raw.Contains('\n')) return false;
        Add(raw);
        return true;
    }

    /// <summary>Adds a cell that is marked as text.</summary>
    public void AddText(ReadOnlySpan<char> text) => Add(IsVerbatim ? text : text.Trim(), isQuoted: true);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(ReadOnlySpan<char> cell, bool isQuoted = false)
    {
        int start = Length;
        if (isQuoted && Count < 64) _quoted |= 1UL << Count;
        if (start + cell.Length > _text.Length) Array.Resize(ref _text, 2 * (start + cell.Length));
        cell.CopyTo(_text.AsSpan(start));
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
            if (isEdge && Count == 2 && line[0] == '{') return TryAdd(line);

            int plain = PlainLength(line);
            int end = plain;
            for (bool quoted = false; end < line.Length && (quoted || line[end] is not (' ' or '\t')); end++)
                quoted ^= line[end] == '"' && line[0] == '"';
            if (end == plain) Add(line[..end]);
            else if (!TryAdd(line[..end])) return false;
            line = line[end..];
        }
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
