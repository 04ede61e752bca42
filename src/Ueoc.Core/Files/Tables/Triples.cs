namespace Ueoc.Core.Files.Tables;

/// <summary>Tells rows such as <c>Ann knows Bo</c> from rows that start with both ends.</summary>
internal static class Triples
{
    /// <summary>A relation is a word that never stands at an end, and there are fewer of them than of what follows.</summary>
    public static bool HaveRelationInMiddle(List<SampleRow> sample)
    {
        var rows = sample.FindAll(row => row.Cells.Length > 2);
        if (rows.Count < 2 || 2 * rows.Count < sample.Count(row => row.Cells.Length > 1)) return false;
        if (rows.Exists(row => WeightParser.LooksNumeric(row[1]) || row[2] is ['{', ..] || Cells.IsTime(row[2]))) return false;

        // Row numbers before two kinds of name look just the same.
        if (new Column(0, null, rows[1..]).CountsUp && !Cells.IsNumber(rows[^1][2])) return false;

        HashSet<string> firsts = [.. sample.Select(row => row[0])];
        HashSet<string> middles = [.. rows.Select(row => row[1])], lasts = [.. rows.Select(row => row[2])];
        if (middles.Overlaps(firsts) || middles.Overlaps(lasts) || middles.Count == rows.Count) return false;
        if (middles.Count == 1 && rows.DistinctBy(row => row.Cells.Length).Count() > 2) return true;
        if (!lasts.All(last => Cells.IsNumber(last) || Cells.MayBeMissing(last))) return lasts.Overlaps(firsts) || middles.Count * 2 <= lasts.Count;

        // Numbers at the end are weights, unless they are as varied as the numbers at the start.
        return rows.TrueForAll(row => Cells.IsNumber(row[0])) && lasts.Count * 2 >= firsts.Count && middles.Count * 2 <= lasts.Count;
    }
}
