namespace Ueoc.Core.Files.Tables;

/// <summary>Why two columns could be the ends of a table's edges, the best reason first.</summary>
internal enum EndsReason
{
    /// <summary>neo4j-admin's marks, or just source and target.</summary>
    Declared,

    /// <summary>Words for ends and nothing more, such as from and to.</summary>
    Words,

    /// <summary>Names that differ in a role, such as from_bank and to_bank, or caller and callee.</summary>
    Roles,

    /// <summary>Two of a kind, such as dishA and dishB.</summary>
    Twins,

    SharedNames,

    /// <summary>They are the first two that could hold nodes.</summary>
    Place,
}

/// <summary>Finds the columns that are named as a pair: their names are the same but for one part.</summary>
internal static class EndNames
{
    // A wider table is a matrix, whose names are not compared with each other.
    private const int MostColumns = 64;

    private static readonly (EndsReason Reason, string Parts)[] Differences =
    [
        (EndsReason.Words, "source:target from:to src:dst src:dest src:tgt src:trg source:destination origin:destination origin:dest start:end"),
        (EndsReason.Roles, "subject:object head:tail sender:receiver sender:recipient parent:child home:away orig:dest u:v"),
        (EndsReason.Roles, "debtor:creditor originator:beneficiary er:ee er:ed or:ee ing:ed"),
        (EndsReason.Twins, "1:2 0:1 a:b x:y"),
    ];

    /// <summary>Every such pair, the likeliest first.</summary>
    public static IEnumerable<(int Source, int Target, EndsReason Reason)> In(string[] header) =>
        Declared(header).Concat(Differing(header)).Concat(OfOneKind(header))
            .OrderBy(pair => pair.Reason).DistinctBy(pair => (pair.Source, pair.Target));

    /// <summary>Whether these cells name two ends so plainly that they cannot be an edge.</summary>
    public static bool AreSurelyIn(string[] cells) => In(cells).Any(pair => pair.Reason <= EndsReason.Words);

    private static IEnumerable<(int Source, int Target, EndsReason Reason)> Declared(string[] header)
    {
        int start = Array.FindIndex(header, cell => cell.Contains(":START_ID", StringComparison.OrdinalIgnoreCase));
        int end = Array.FindIndex(header, cell => cell.Contains(":END_ID", StringComparison.OrdinalIgnoreCase));
        if (start < 0 || end < 0) (start, end) = (Headers.IndexOf(header, "source"), Headers.IndexOf(header, "target"));
        return start >= 0 && end >= 0 ? [(start, end, EndsReason.Declared)] : [];
    }

    private static IEnumerable<(int Source, int Target, EndsReason Reason)> Differing(string[] header)
    {
        string[] names = Array.ConvertAll(header, Headers.Plain);
        return
            from kind in Differences.Take(header.Length > MostColumns ? 1 : Differences.Length)
            from parts in kind.Parts.Split(' ').Select(pair => pair.Split(':'))
            from source in Enumerable.Range(0, names.Length)
            from place in Enumerable.Range(0, names[source].Length)
            where names[source].AsSpan(place).StartsWith(parts[0])
            let rest = names[source].Remove(place, parts[0].Length)
            let target = Array.IndexOf(names, rest.Insert(place, parts[1]))
            where target >= 0 && (kind.Reason != EndsReason.Twins || rest.Length > 1)
            let reason = ReasonOf(kind.Reason, rest, isTriple: target == source + 2 && ColumnNames.IsRelation(header[source + 1]))
            orderby reason == EndsReason.Words ? rest.Length : 0
            select (source, target, reason);
    }

    private static EndsReason ReasonOf(EndsReason kind, string rest, bool isTriple) =>
        kind == EndsReason.Words && rest is not ("" or "id" or "node" or "nodeid" or "name") ? EndsReason.Roles
        : isTriple && rest == "" ? EndsReason.Words
        : kind;

    /// <summary>One name twice, of which pandas calls the second Account.1; post_id and parent_post_id; or a query's p.name and m.title.</summary>
    private static IEnumerable<(int Source, int Target, EndsReason Reason)> OfOneKind(string[] header)
    {
        var columns = header.Take(MostColumns).Index().Where(column => !ColumnNames.IsIndex(column.Item)).ToList();
        var returned = columns.FindAll(column => column.Item.Split('.') is [{ Length: > 0 }, "name" or "title" or "id"]);
        if (returned is [var first, var second]) yield return (first.Index, second.Index, EndsReason.Roles);
        foreach (var (source, name) in columns)
        {
            bool isId = ColumnNames.Words(name) is [_, .., "id"];
            var twins = columns.FindAll(other => other.Index != source && (other.Item == name || other.Item == $"{name}.1"
                || (isId && Headers.Plain(other.Item).EndsWith(Headers.Plain(name), StringComparison.Ordinal))));
            if (twins is [var twin] && twin.Index > source) yield return (source, twin.Index, EndsReason.Twins);
        }
    }
}
