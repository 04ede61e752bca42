using System.Globalization;

namespace Ueoc.Core.Files.Tables;

/// <summary>Looks columns up in a header.</summary>
internal static class Headers
{
    /// <summary>The id space in neo4j-admin's <c>:ID(Person)</c>, <c>:START_ID(Person)</c> and <c>:END_ID(Person)</c>, or null.</summary>
    public static string? SpaceOf(string cell) =>
        cell.IndexOf("ID(", StringComparison.OrdinalIgnoreCase) is > 0 and var open && cell[open - 1] is ':' or '_'
            && cell.IndexOf(')', open) is > 0 and var close
            ? cell[(open + 3)..close]
            : null;

    /// <summary>Whether it starts as Gephi's and neo4j-admin's tables of nodes do.</summary>
    public static bool NamesNodes(string[] cells) => cells is [var id, var name, ..]
        && (Array.Exists(cells, cell => cell.Contains(":ID", StringComparison.Ordinal)) || (Plain(id) == "id" && Plain(name) is "label" or "name"));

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

    /// <summary>The column of a name or of a number from 1, or -1.</summary>
    public static int Find(string[] header, int width, string wanted) =>
        IndexOf(header, wanted) is >= 0 and var index ? index
        : int.TryParse(wanted, CultureInfo.InvariantCulture, out int number) && number >= 1 && number <= width ? number - 1
        : -1;

    public static int Flagged(string[] header, int width, string wanted, string flag, Messages messages) =>
        Find(header, width, wanted) is >= 0 and var index ? index
        : throw messages.Error($"{flag} {Wording.Quote(wanted)} is no column.{Wording.Suggestion(wanted, header)} Give {Choices(header, width)}.");

    /// <summary>What a flag can call a column.</summary>
    public static string Choices(string[] header, int width) =>
        $"a number from 1 to {width}" + (header is [] ? "" : $", or one of: {Wording.List(header)}");

    public static string Plain(string cell) => string.Concat(cell.Where(char.IsLetterOrDigit)).ToLowerInvariant();
}
