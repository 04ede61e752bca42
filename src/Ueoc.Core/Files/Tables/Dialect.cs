namespace Ueoc.Core.Files.Tables;

/// <summary>Tells a table's delimiter and comments from its first lines.</summary>
internal static class Dialect
{
    // The comma is last, so that it loses a tie when it is the decimal mark.
    private const string Delimiters = "\t;|,";

    public static char DelimiterOf(string opening)
    {
        string[] all = opening.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        if (all.Length == 0) return ' ';
        if (Declared(all[0]) is { } declared) return declared;

        // Ueoc's own memberships, whose names may hold any other delimiter.
        if (all[0].StartsWith("node,community,", StringComparison.Ordinal)) return ',';
        string[] lines = [.. all.Where(line => !IsComment(line, ' ', begun: true)).Take(100)];
        if (lines.Length == 0) lines = [.. all.Where(line => line is not [_, ' ', ..]).Take(100)];

        char best = Delimiters.MaxBy(delimiter => lines.Count(line => Table.Split(line, delimiter).Length >= 2));
        int delimited = lines.Count(line => Table.Split(line, best).Length >= 2);
        string[][] words = [.. lines.Select(line => Table.Split(line, ' '))];
        bool wordsAreEdges = words.All(row =>
            row.Length == 3
            && (row[2] is ['{', ..] || WeightParser.LooksNumeric(row[2]))
            && !$"{row[0]}{row[1]}".Contains(best, StringComparison.Ordinal));
        bool mixedBlanks = best == '\t' && delimited < lines.Length && words.All(row => row.Length == words[0].Length);
        return delimited == 0 || delimited * 2 < words.Count(row => row.Length >= 2) || mixedBlanks || (wordsAreEdges && best != '\t') ? ' ' : best;
    }

    /// <summary>The delimiter of Excel's <c>sep=;</c> line.</summary>
    public static char? Declared(ReadOnlySpan<char> line) =>
        line.Length == 5
        && line.StartsWith("sep=", StringComparison.OrdinalIgnoreCase)
        && Delimiters.Contains(line[4], StringComparison.Ordinal)
            ? line[4]
            : null;

    /// <summary>In a delimited file <c>#rust,#go</c> is an edge between hashtags, and <c># note, with a comma</c> is a comment.</summary>
    public static bool IsComment(ReadOnlySpan<char> line, char delimiter, bool begun)
    {
        if (line is [>= '0' and <= '~', ..]) return false;
        line = line.TrimStart();
        if (line is not (['#' or '%', ..] or ['/', '/', ..])) return false;
        var rest = line.TrimStart("#%/");
        if (delimiter == ' ' || rest.IsEmpty || char.IsWhiteSpace(rest[0]) || !rest.Contains(delimiter)) return true;
        return !begun && rest.Contains(' ') && !Headers.NamesBothEnds(Table.Split(line.ToString(), delimiter));
    }
}
