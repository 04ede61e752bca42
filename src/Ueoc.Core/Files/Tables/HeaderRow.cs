using System.Text.RegularExpressions;

namespace Ueoc.Core.Files.Tables;

/// <summary>A table's header, if it has one, and how many rows stand above its data.</summary>
internal sealed partial record HeaderRow(int Skip, string[]? Names)
{
    /// <summary>Whether it is a header only because its cells occur nowhere else in the sample. The rest of the file may refute that.</summary>
    public bool IsGuess { get; private init; }

    public static HeaderRow Of(GraphInput input)
    {
        var (sheet, options) = (input.Sheet, input.Options);
        var rows = sheet.Sample;
        if (sheet.HasHeader) return new HeaderRow(1, rows[0].Cells);

        int first = FirstBelowTitle(input);
        if (options.Header == false) return new HeaderRow(first, null);
        if (NamesEnds(rows[first], options)) return At(rows, first);

        string[] top = rows[first].Cells;
        var below = rows[(first + 1)..];
        bool isOverNumbers = StandsOverNumbers(top, below);
        if (!isOverNumbers && InComment(sheet, rows[first].Count, options) is { } comment) return new HeaderRow(first, comment);

        bool isHeader = options.Header == true || isOverNumbers || NamesIn(options).Length > 0 || Headers.NamesNodes(top);
        return isHeader ? At(rows, first)
            : SeemsHeader(rows[first], below, input) ? At(rows, first) with { IsGuess = true }
            : new HeaderRow(first, null);
    }

    public static int UsualWidth(List<SampleRow> rows) => rows.CountBy(row => row.Cells.Length).MaxBy(width => (width.Value, width.Key)).Key;

    /// <summary>Whether a row of words has one above a column of numbers or dates. pandas' 0, 1, 2 after its index count as words.</summary>
    public static bool StandsOverNumbers(string[] top, List<SampleRow> below)
    {
        int words = top.TakeWhile(cell => !WeightParser.LooksNumeric(cell)).Count();
        bool isDataFrame = words > 0 && ColumnNames.IsIndex(top[0]) && top[words..].Index().All(cell => cell.Item == $"{cell.Index}");
        return (words == top.Length || isDataFrame) && Enumerable.Range(0, words).Any(column =>
            (isDataFrame || !Cells.MayBeMissing(top[column])) && new Column(column, null, below).Values is [_, ..] values
            && values.TrueForAll(cell => WeightParser.LooksNumeric(cell) || (Cells.IsTime(cell) && !top[column].Any(char.IsDigit))));
    }

    /// <summary>R's write.table leaves the cell above its row numbers out.</summary>
    private static HeaderRow At(List<SampleRow> rows, int header)
    {
        var below = rows[(header + 1)..];
        bool lacksCorner = below.TrueForAll(row => row.Count == rows[header].Count + 1 && Cells.IsNumber(row[0]))
            && below.Count > 0 && below.DistinctBy(row => row[0]).Count() == below.Count && below.Exists(row => row.Cells.Length == row.Count);
        return new HeaderRow(header + 1, lacksCorner ? ["", .. rows[header].Cells] : rows[header].Cells);
    }

    private static string[] NamesIn(GraphFileOptions options) =>
        [.. ((string?[])[options.Source, options.Target, options.Weight, options.Type]).OfType<string>().Where(name => !name.All(char.IsAsciiDigit))];

    private static bool NamesEnds(SampleRow row, GraphFileOptions options) =>
        EndNames.AreSurelyIn(row.Cells) || NamesIn(options).Count(name => Headers.IndexOf(row.Cells, name) >= 0) > 1;

    /// <summary>A title is any lines above a row that names a pair of columns, or else lines of one cell above a delimited table.</summary>
    private static int FirstBelowTitle(GraphInput input)
    {
        var (rows, options) = (input.Sheet.Sample, input.Options);
        int width = UsualWidth(rows);
        int full = rows.FindIndex(row => row.Cells.Length == width);
        int named = options.Header == false ? -1 : rows.Take(20).ToList().FindIndex(row => NamesEnds(row, options));
        if (named >= 0 && (!HasRowsAbove() || options.Header == true || NamesIn(options).Length > 1)) return named;
        if (named >= 0 && (named <= 3 || AreNewWords(rows[named].Cells, rows[named].Cells, rows)))
        {
            throw input.Messages.Error(
                rows[named].Line,
                "this looks like a header, but there are rows above it. Give --header to skip them, or --no-header if all are edges.");
        }

        int first = NamesAPair(rows[full].Cells, rows) ? full : input.Sheet.Delimiter == ' ' ? 0 : rows.FindIndex(row => row.Cells.Length > 1);
        if (first > 0) input.Messages.Notice($"skipped the title above {input.Messages.Unit} {rows[first].Line}.");
        return Math.Max(0, first);

        bool HasRowsAbove() => rows[..named].Exists(row => row.Cells.Length == rows[named].Cells.Length);
    }

    /// <summary>Words that occur nowhere else are a header, if they are named as a pair or if the names below them recur.</summary>
    private static bool SeemsHeader(SampleRow top, List<SampleRow> below, GraphInput input)
    {
        bool isMarked = top[0] is ['#', ..] && below.Count > 0 && !below.Exists(row => row.Cells.Any(cell => cell is ['#', ..]));
        if (isMarked || NamesAPair(top.Cells, below)) return true;
        if (!AreNewWords(top.Cells, top.Cells, below)) return false;
        if (top.Cells is [var corner, var middle, _, ..] && (corner == "" || ColumnNames.IsRelation(middle))) return true;
        if (below.Count < 3) return false;
        if (!input.Sheet.IsSmall || 2 * below.SelectMany(row => row.Cells.Take(2)).Distinct().Count() <= 3 * below.Count) return true;

        string doubt = $"cannot tell whether {Wording.List(top.Cells)} is a header or an edge";
        if (input.Sheet.Delimiter != ' ') throw input.Messages.Error(top.Line, $"{doubt}. Give --header or --no-header.");
        input.Messages.Notice($"{doubt}, so it is read as an edge. Give --header if it is not.");
        return false;
    }

    private static bool NamesAPair(string[] top, List<SampleRow> rows) => !top.Any(cell => Cells.IsNumber(cell))
        && EndNames.In(top).Select(pair => (string[])[top[pair.Source], top[pair.Target]]).Any(names => AreNewWords(names, top, rows));

    /// <summary>Whether some cells of the first row occur in no other, and have no digits but such as number columns, like V1 and V2.</summary>
    private static bool AreNewWords(string[] cells, string[] top, List<SampleRow> rows)
    {
        // Files that were joined end to end repeat their header.
        var others = rows.Where(row => !row.Cells.SequenceEqual(top)).ToList();
        if (others.Exists(row => cells.Intersect(row.Cells).Any(cell => cell != "" && !Cells.IsNumber(cell)))) return false;

        string[] numbered = Array.FindAll(cells, cell => Digits().IsMatch(cell) && !cells.Any(other => cell == $"{other}.1"));
        if (numbered is not [var first, var second, ..]) return numbered is [];
        string form = FormOf(first);
        bool countsColumns = (first, second) == (Numbered('0'), Numbered('1')) || (first, second) == (Numbered('1'), Numbered('2'));
        int column = Array.IndexOf(top, first);
        return countsColumns && (form == "#" || !top.Any(cell => Cells.IsNumber(cell))) && !others.Exists(row => FormOf(row[column]) == form);

        static string FormOf(string cell) => Digits().Replace(cell, "#");

        string Numbered(char digit) => form.Replace('#', digit);
    }

    private static string[]? InComment(Sheet sheet, int width, GraphFileOptions options)
    {
        foreach (string comment in sheet.Comments.Reverse())
        {
            foreach (char delimiter in (char[])[sheet.Delimiter, '\t', ',', ' '])
            {
                string[] cells = Table.Split(comment, delimiter);
                if (cells.Length != width || cells is ["source", "to", "target"] || Array.Exists(cells, Prose().IsMatch)) continue;
                if (EndNames.In(cells).Any() || Array.Exists(NamesIn(options), name => Headers.IndexOf(cells, name) >= 0)) return cells;

                // Prose has as many words by accident, but it does not end in the name of a measure, or have tabs.
                bool isPlain = options.Header is null && comment == sheet.Comments[^1] && cells.Length > 2;
                if (isPlain && (delimiter == '\t' || ColumnNames.IsMeasure(cells[2]) || ColumnNames.IsTime(cells[2]))) return cells;
            }
        }

        return null;
    }

    [GeneratedRegex(@"\d+")]
    private static partial Regex Digits();

    [GeneratedRegex(@"^(\P{L}*|and|at|by|for|in|of|per|the|with)$")]
    private static partial Regex Prose();
}
