using System.Runtime.CompilerServices;

namespace Ueoc.Core.Files.Tables;

/// <summary>Tells a table's comments from its rows, some of which may start with a hashtag.</summary>
internal sealed class CommentFilter(TextInput text, char delimiter)
{
    private bool? _hasHashtags;
    private bool _hasWordsForNames, _hasPercentComments, _toldOfComment;

    /// <summary>Some of the comments above the first row, without their marks. The first and the last are among them.</summary>
    public List<string> Leading { get; } = [];

    public bool HaveRowsBegun { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Drops(ReadOnlySpan<char> line, long number) => !(HaveRowsBegun && line is [>= '0' and <= '~', ..]) && Examine(line, number);

    private bool Examine(ReadOnlySpan<char> line, long number)
    {
        line = line.Trim();
        if (number == 1 && Dialect.Declared(line) is not null) return true;
        bool isHashtagRow = HaveRowsBegun && _hasHashtags == true && line is ['#', not ('#' or '%' or '/' or ' ' or '\t'), ..];
        if (isHashtagRow && line.TrimEnd(delimiter).Contains(delimiter)) return false;
        if (Dialect.HasCommentMark(line) && IsComment(line.ToString(), number))
        {
            if (!HaveRowsBegun && line.TrimStart("#%/").Trim() is { Length: > 0 } comment) Leading.Add(comment.ToString());
            if (Leading.Count > 16) Leading.RemoveAt(1);
            return true;
        }

        if (!HaveRowsBegun) _hasWordsForNames = !line.TrimStart("0123456789.+- \t").IsEmpty;
        HaveRowsBegun |= !line.IsEmpty;
        return false;
    }

    /// <summary>A mark before a blank starts a comment. One that is part of a word starts a row, if the file shows names to be like that.</summary>
    private bool IsComment(string line, long number)
    {
        string[] cells = Table.Split(line, delimiter);
        bool isWord = line.TrimStart('#', '%', '/') is [not (' ' or '\t'), ..] && cells.Length > 1;
        bool isHashtag = isWord && line[0] == '#';
        if (isHashtag && (HaveRowsBegun || delimiter != ' ' || IsLikeEdge(cells)) && (_hasHashtags ??= HasHashtags())) return false;
        if (delimiter != ' ') return !isWord || (!HaveRowsBegun && line.Contains(' ', StringComparison.Ordinal) && !EndNames.In(cells).Any());

        // Formats that comment with % do so at the top. So in a list of words that did not, "% PERCENT" is an edge.
        bool couldBeEdge = IsLikeEdge(cells) && (HaveRowsBegun || (isHashtag && !EndNames.In(cells).Any()));
        if (couldBeEdge && line[0] == '%' && _hasWordsForNames && !_hasPercentComments)
        {
            text.Messages.Notice($"line {number}, {Wording.Quote(line)}, is read as an edge. Start it with # if it is a comment.");
            return false;
        }

        if (couldBeEdge && !_toldOfComment)
            text.Messages.Notice($"lines like {number}, {Wording.Quote(line)}, are read as comments. Quote the first name of any that is an edge.");
        _toldOfComment |= couldBeEdge;
        _hasPercentComments |= line[0] == '%';
        return true;
    }

    private static bool IsLikeEdge(string[] cells) =>
        cells is [_, _] or [_, ['#', ..], ..] || (cells is [_, _, var weight, ..] && Cells.IsNumber(WeightParser.Unwrap(weight)));

    /// <summary>Whether one of the first rows has a hashtag for its second name, or all have one for their first.</summary>
    private bool HasHashtags()
    {
        var lines = text.Opening.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries).Where(line => line is not ['#' or '%', ' ', ..]);
        string[][] rows = [.. lines.Take(1000).Select(line => Table.Split(line, delimiter))];
        return Array.Exists(rows, cells => cells is [_, ['#', not '#', ..], ..]) || (rows.Length > 2 && rows.All(cells => cells is [['#', ..], ..]));
    }
}
