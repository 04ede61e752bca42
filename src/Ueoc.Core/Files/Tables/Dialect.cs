using System.Text.RegularExpressions;

namespace Ueoc.Core.Files.Tables;

/// <summary>Tells a table's delimiter from its first lines.</summary>
internal static partial class Dialect
{
    // The comma is last, so that it loses a tie when it is the decimal mark.
    private const string Delimiters = "\t;|,";

    /// <summary>A space stands for any run of blanks.</summary>
    public static char DelimiterOf(string opening)
    {
        string[] all = opening.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        if (all.Length == 0) return ' ';
        if (Declared(all[0]) is { } declared) return declared;

        // Ueoc's own memberships, whose names may hold any other delimiter.
        if (all[0].StartsWith("node,community,", StringComparison.Ordinal)) return ',';
        string[] lines = [.. all.Where(line => !HasCommentMark(line)).Take(100)];
        if (lines.Length == 0) lines = [.. all.Where(line => line is not [_, ' ', ..]).Take(100)];

        string[] bare = Array.ConvertAll(lines, line => QuotedCell().Replace(line, "q"));
        var (best, delimited) = Delimiters.Select(mark => (mark, bare.Count(line => line.TrimEnd(mark).Contains(mark)))).MaxBy(mark => mark.Item2);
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
        line is [_, _, _, _, var mark] && line.StartsWith("sep=", StringComparison.OrdinalIgnoreCase) && Delimiters.Contains(mark) ? mark : null;

    public static bool HasCommentMark(ReadOnlySpan<char> line) => line is ['#' or '%', ..] or ['/', '/', ..];

    [GeneratedRegex("""(?<=^|[\s,;|])"([^"]|"")*("|$)""")]
    private static partial Regex QuotedCell();
}
