using System.Text.RegularExpressions;

namespace Ueoc.Core.Files.Tables;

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

    // These are ordinary words too, so they count only in a table with further columns.
    private static readonly (string, string)[] Likely =
        [("subject", "object"), ("head", "tail"), ("sender", "receiver"), ("sender", "recipient"), ("parent", "child")];

    /// <summary>The id space in neo4j-admin's <c>:ID(Person)</c>, <c>:START_ID(Person)</c> and <c>:END_ID(Person)</c>, or null.</summary>
    public static string? SpaceOf(string cell) =>
        cell.IndexOf("ID(", StringComparison.OrdinalIgnoreCase) is > 0 and var open && cell[open - 1] is ':' or '_'
            && cell.IndexOf(')', open) is > 0 and var close
            ? cell[(open + 3)..close]
            : null;

    /// <summary>Whether one of the first rows is surely the header of a table of edges.</summary>
    public static bool AreAmong(List<SampleRow> rows) => rows.Take(20).Any(row => Ends(row.Cells) is (_, _, false));

    /// <summary>Whether it starts as Gephi's and neo4j-admin's tables of nodes do.</summary>
    public static bool NamesNodes(string[] cells) => cells is [var id, var name, ..] && Ends(cells) is null
        && (Array.Exists(cells, cell => cell.Contains(":ID", StringComparison.Ordinal)) || (Plain(id) == "id" && Plain(name) is "label" or "name"));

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

        foreach (var (source, target) in Likely)
        {
            if (Find(source, target) is var (first, second) && second == first + 2 && ColumnNames.IsRelation(cells[first + 1]))
                return (first, second, false);
        }

        var pairs = names.Where(name => NumberedEnd().IsMatch(name)).Select(name => (name, name[..^1] + (char)(name[^1] + 1))).Append(("u", "v"))
            .Concat(cells.Length > 2 ? Likely : []);
        return pairs.Select(pair => Find(pair.Item1, pair.Item2)).FirstOrDefault(found => found is not null) is var (one, other)
            ? (one, other, true)
            : Alike(cells);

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

    /// <summary>The column with the first of these names that any has, or -1.</summary>
    public static int IndexOfAny(string[] cells, params string[] names) =>
        names.Select(name => IndexOf(cells, name)).FirstOrDefault(index => index >= 0, -1);

    /// <summary>Names that differ only in the word for the end, such as from_user and to_user, or a query's a.name and b.name.</summary>
    private static (int Source, int Target, bool CouldBeNodes)? Alike(string[] cells)
    {
        if (cells.Length > 64) return null;
        int[] returned =
            [.. Enumerable.Range(0, cells.Length).Where(index => cells[index].Split('.') is [{ Length: > 0 }, "name" or "title" or "id"])];
        if (returned is [var first, var second]) return (first, second, true);
        string[] phrases = Array.ConvertAll(cells, cell => ColumnNames.IsTime(cell) ? "" : $" {string.Join(' ', ColumnNames.Words(cell))} ");
        foreach (var (source, target) in Certain[..^1])
        {
            int one = Array.FindIndex(phrases, phrase => phrase.Contains($" {source} ", StringComparison.Ordinal));
            int other = one < 0 ? -1 : Array.IndexOf(phrases, phrases[one].Replace($" {source} ", $" {target} ", StringComparison.Ordinal));
            if (other >= 0) return (one, other, true);
        }

        return null;
    }

    private static string Plain(string cell) => string.Concat(cell.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    [GeneratedRegex("^(node|vertex|id|name|user|person|author|protein|gene|character|word|item)(id)?[1a]$")]
    private static partial Regex NumberedEnd();
}
