namespace Ueoc.Core.Files.Tables;

/// <summary>A table's header, if it has one, and how many rows stand above its data.</summary>
internal sealed record HeaderRow(int Skip, string[]? Names)
{
    /// <summary>Whether the first row is taken for data only for want of a sign that it is a header.</summary>
    public bool IsInDoubt { get; init; }

    public static HeaderRow Of(GraphInput input)
    {
        var sheet = input.Sheet;
        var options = input.Options;
        var rows = sheet.Sample.GetRange(0, Math.Min(sheet.Sample.Count, 100));
        if (sheet.HasHeader) return new HeaderRow(1, rows[0].Cells);
        if (options.Header != false && Named(rows, options, input.Messages) is >= 0 and var named) return new HeaderRow(named + 1, rows[named].Cells);

        // Lines of one cell above the table are its title.
        int first = sheet.Delimiter == ' ' ? 0 : Math.Max(0, rows.FindIndex(row => row.Cells.Length > 1));
        if (first > 0) input.Messages.Notice($"skipped the title above {input.Messages.Unit} {rows[first].Line}.");
        rows.RemoveRange(0, first);
        string[] top = rows[0].Cells;
        bool isOverNumbers = StandsOverNumbers(rows);
        if (options.Header != false && !isOverNumbers && InComment(sheet, rows[0].Count, options) is { } comment)
            return new HeaderRow(first, comment);

        // Among hashtags, a row that starts with # is an edge.
        bool isMarked = top[0] is ['#', ..] && rows.Count > 1 && !rows.Skip(1).Any(row => row.Cells.Any(cell => cell is ['#', ..]));
        bool namesRelation = top is [_, var middle, _, ..] && ColumnNames.IsRelation(middle) && rows.Count(row => row.Cells.Contains(middle)) == 1
            && Triples.HaveRelationInMiddle(rows[1..]) && !rows.Skip(1).Any(row => row.Cells.Intersect(top).Any());
        bool namesAColumn = IsName(options.Source) || IsName(options.Target) || IsName(options.Weight);
        if (options.Header ?? (isOverNumbers || isMarked || namesRelation || namesAColumn || Headers.NamesNodes(top)))
            return new HeaderRow(first + 1, top);
        return new HeaderRow(first, null) { IsInDoubt = options.Header is null && !top.Any(cell => cell.Any(char.IsDigit)) };
    }

    /// <summary>Whether the first row has only words, and one of them stands above a column of numbers or dates.</summary>
    public static bool StandsOverNumbers(List<SampleRow> rows)
    {
        string[] top = rows[0].Cells;
        return !top.Any(cell => WeightParser.LooksNumeric(cell)) && Enumerable.Range(0, top.Length).Any(column =>
        {
            var given = rows.Skip(1).Select(row => row[column]).Where(cell => !Cells.MayBeMissing(cell)).ToList();
            return !Cells.MayBeMissing(top[column]) && given.Count > 0
                && given.TrueForAll(cell => WeightParser.LooksNumeric(cell) || (Cells.IsDate(cell) && !top[column].Any(char.IsDigit)));
        });
    }

    private static bool IsName(string? column) => column is not null && !column.All(char.IsAsciiDigit);

    private static bool IsProse(string[] words) => words is ["source", "to", "target"]
        || Array.Exists(
            words,
            word => !word.Any(char.IsLetter) || word is "and" or "at" or "by" or "for" or "in" or "of" or "per" or "the" or "with");

    private static string[]? InComment(Sheet sheet, int width, GraphFileOptions options)
    {
        string[] wanted = [.. new[] { options.Source, options.Target, options.Weight }.Where(IsName).OfType<string>()];
        foreach (string comment in sheet.Comments.Reverse())
        {
            foreach (char delimiter in (char[])[sheet.Delimiter, '\t', ',', ' '])
            {
                string[] cells = Table.Split(comment, delimiter);
                if (cells.Length != width || IsProse(cells)) continue;
                if (Headers.NamesBothEnds(cells) || Array.Exists(wanted, name => Headers.IndexOf(cells, name) >= 0)) return cells;

                // Prose has as many words by accident, but it does not end in the name of a measure, or have tabs.
                bool isPlain = options.Header is null && comment == sheet.Comments[^1] && cells.Length > 2;
                if (isPlain && (delimiter == '\t' || ColumnNames.IsMeasure(cells[2]) || ColumnNames.IsTime(cells[2]))) return cells;
            }
        }

        return null;
    }

    private static int Named(List<SampleRow> rows, GraphFileOptions options, Messages messages)
    {
        for (int index = 0; index < Math.Min(rows.Count, 20); index++)
        {
            string[] cells = rows[index].Cells;
            bool Holds(string? column) => IsName(column) && Headers.IndexOf(cells, column!) >= 0;
            if (Holds(options.Source) && Holds(options.Target)) return index;
            if (Headers.Ends(cells) is not var (source, target, couldBeNodes)) continue;

            bool edgesAbove = rows.Take(index).Any(row => row.Cells.Length == cells.Length);
            bool recurs = rows.Any(row =>
                !row.Cells.SequenceEqual(cells) && (row.Cells.Contains(cells[source]) || row.Cells.Contains(cells[target])));
            if (couldBeNodes && options.Header is null && (recurs || edgesAbove)) continue;
            if (!edgesAbove || options.Header == true) return index;
            if (recurs && index > 3) continue;
            throw messages.Error(
                rows[index].Line,
                "this looks like a header, but there are rows above it. Give --header to skip them, or --no-header if all are edges.");
        }

        return -1;
    }
}
