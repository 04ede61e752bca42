using System.Text.RegularExpressions;

namespace Ueoc.Core.Files;

/// <summary>The column names that people and tools give to the ends of an edge.</summary>
internal static partial class Headers
{
    private static readonly (string, string)[] Certain =
    [
        ("source", "target"),
        ("from", "to"),
        ("src", "dst"),
        ("src", "dest"),
        ("src", "tgt"),
        ("src", "trg"),
        ("source", "destination"),
        ("origin", "destination"),
        ("start", "end"),
    ];

    public static bool NamesBothEnds(string[] cells) => Ends(cells) is not null;

    /// <summary>The columns of both ends, and whether their names could as well be nodes, as <c>node1</c> and <c>u</c> could.</summary>
    public static (int Source, int Target, bool CouldBeNodes)? Ends(string[] cells)
    {
        int start = Array.FindIndex(cells, cell => cell.Contains(":START_ID", StringComparison.OrdinalIgnoreCase));
        int end = Array.FindIndex(cells, cell => cell.Contains(":END_ID", StringComparison.OrdinalIgnoreCase));
        if (start >= 0 && end >= 0) return (start, end, false);

        string[] names = [.. cells.Select(Plain)];
        foreach (string suffix in (string[])["", "id", "node", "nodeid", "name"])
        {
            foreach (var (source, target) in Certain)
            {
                if (Find(source + suffix, target + suffix) is var (first, second)) return (first, second, false);
            }
        }

        var pairs = names.Where(name => NumberedEnd().IsMatch(name)).Select(name => (name, name[..^1] + (char)(name[^1] + 1))).Append(("u", "v"));
        return pairs.Select(pair => Find(pair.Item1, pair.Item2)).FirstOrDefault(found => found is not null) is var (one, other)
            ? (one, other, true)
            : null;

        (int, int)? Find(string source, string target) =>
            names.Contains(source) && names.Contains(target) ? (Array.IndexOf(names, source), Array.IndexOf(names, target)) : null;
    }

    /// <summary>The column with this name, ignoring case, punctuation and neo4j-admin's <c>:type</c> if no name is exact; or -1.</summary>
    public static int IndexOf(string[] cells, string name)
    {
        int exact = Array.IndexOf(cells, name);
        return exact >= 0 || Plain(name).Length == 0
            ? exact
            : Array.FindIndex(cells, cell => Plain(cell) == Plain(name) || Plain(cell.Split(':')[0]) == Plain(name));
    }

    private static string Plain(string cell) => string.Concat(cell.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    [GeneratedRegex("^(node|vertex|id|name|user|person|author|protein|gene|character|word|item)(id)?[1a]$")]
    private static partial Regex NumberedEnd();
}
