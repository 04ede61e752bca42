using System.Text.RegularExpressions;

namespace Ueoc.Core.Files.Tables;

/// <summary>The column names that people and tools give to the ends of an edge.</summary>
internal static partial class Headers
{
    // A wider table is a matrix, whose names are not compared with each other.
    private const int MostColumns = 64;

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
        ("origin", "dest"),
        ("start", "end"),
    ];

    // These are ordinary words too, so they count only in a table with further columns.
    private static readonly (string, string)[] Likely =
        [("subject", "object"), ("head", "tail"), ("sender", "receiver"), ("sender", "recipient"), ("parent", "child")];

    private static readonly (string, string)[] Roles =
    [
        ("caller", "callee"), ("payer", "payee"), ("follower", "followee"), ("citing", "cited"), ("debtor", "creditor"),
        ("originator", "beneficiary"), ("orig", "dest"), ("home", "away"), ("sender", "receiver"), ("sender", "recipient"),
    ];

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
    public static (int Source, int Target, bool CouldBeNodes)? Ends(string[] cells) =>
        Paired(cells).Select(ends => ((int, int, bool)?)(ends.Source, ends.Target, ends.Reason > EndsReason.Words)).FirstOrDefault();

    /// <summary>Every pair of columns that is named like two ends, the likeliest first.</summary>
    public static IEnumerable<(int Source, int Target, EndsReason Reason)> AllEnds(string[] header) =>
        Paired(header).Concat(Twins(header)).DistinctBy(ends => (ends.Source, ends.Target));

    public static bool AreSourceAndTarget(string source, string target) => (Plain(source), Plain(target)) == ("source", "target");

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

    private static IEnumerable<(int Source, int Target, EndsReason Reason)> Paired(string[] cells)
    {
        int start = Array.FindIndex(cells, cell => cell.Contains(":START_ID", StringComparison.OrdinalIgnoreCase));
        int end = Array.FindIndex(cells, cell => cell.Contains(":END_ID", StringComparison.OrdinalIgnoreCase));
        if (start >= 0 && end >= 0) yield return (start, end, EndsReason.Declared);

        string[] names = [.. cells.Select(Plain)];
        string[] suffixes = ["", "id", "node", "nodeid", "name"];
        foreach (var (source, target) in Find(suffixes.SelectMany(_ => Certain, (suffix, pair) => (pair.Item1 + suffix, pair.Item2 + suffix))))
            yield return (source, target, names[source] == "source" && names[target] == "target" ? EndsReason.Declared : EndsReason.Words);
        foreach (var (source, target) in Find(Likely).Where(pair => pair.Target == pair.Source + 2 && ColumnNames.IsRelation(cells[pair.Source + 1])))
            yield return (source, target, EndsReason.Words);

        var numbered = names.Where(name => NumberedEnd().IsMatch(name)).Select(name => (name, name[..^1] + (char)(name[^1] + 1)));
        foreach (var (source, target) in Find([.. numbered, ("u", "v"), .. cells.Length > 2 ? Likely : []]).Concat(Alike(cells)))
            yield return (source, target, EndsReason.Names);

        IEnumerable<(int Source, int Target)> Find(IEnumerable<(string, string)> pairs) => pairs
            .Select(pair => (Source: Array.IndexOf(names, pair.Item1), Target: Array.IndexOf(names, pair.Item2)))
            .Where(pair => pair is ( >= 0, >= 0));
    }

    /// <summary>Names that differ only in the word for the end, such as from_user and to_user, or a query's a.name and b.name.</summary>
    private static IEnumerable<(int Source, int Target)> Alike(string[] cells)
    {
        if (cells.Length > MostColumns) yield break;
        int[] returned =
            [.. Enumerable.Range(0, cells.Length).Where(index => cells[index].Split('.') is [{ Length: > 0 }, "name" or "title" or "id"])];
        if (returned is [var first, var second]) yield return (first, second);

        string[] phrases = Array.ConvertAll(cells, cell => ColumnNames.IsTime(cell) ? "" : $" {string.Join(' ', ColumnNames.Words(cell))} ");
        foreach (var (source, target) in cells.Length > 2 ? [.. Certain[..^1], .. Roles, Certain[^1]] : Certain[..^1])
        {
            foreach (var (one, phrase) in phrases.Index().Where(phrase => phrase.Item.Contains($" {source} ", StringComparison.Ordinal)))
            {
                int other = Array.IndexOf(phrases, phrase.Replace($" {source} ", $" {target} ", StringComparison.Ordinal));
                if (other >= 0) yield return (one, other);
            }
        }
    }

    /// <summary>Two columns of one name, of which pandas calls the second Account.1.</summary>
    private static IEnumerable<(int Source, int Target, EndsReason Reason)> Twins(string[] header) => header.Take(MostColumns).Index()
        .Where(column => column.Item.Length > 0 && !ColumnNames.IsNoNode(column.Item) && !ColumnNames.IsTime(column.Item))
        .GroupBy(column => column.Item.EndsWith(".1", StringComparison.Ordinal) ? column.Item[..^2] : column.Item, column => column.Index)
        .Where(same => same.Count() == 2)
        .Select(same => (same.First(), same.Last(), EndsReason.Names));

    private static string Plain(string cell) => string.Concat(cell.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    [GeneratedRegex("^(node|vertex|id|name|user|person|author|protein|gene|character|word|item)(id)?[1a]$")]
    private static partial Regex NumberedEnd();
}
