using System.Globalization;

namespace Ueoc.Core.Files;

/// <summary>Where the edges are in a table: the rows to skip, and the columns of the ends and the weight (-1 for none).</summary>
internal sealed record Layout(int Skip, string[]? Header, int Source, int Target, int Weight, int Width)
{
    /// <summary>Whether the first row is taken for an edge only for want of a sign that it is a header.</summary>
    public bool FirstRowInDoubt { get; init; }

    public static Layout Of(IReadOnlyList<(long Line, string[] Cells)> rows, Table table, GraphFileOptions options, TextInput text)
    {
        int headerRow = options.Header == false ? -1 : NamedHeader(rows, options, text);
        if (headerRow >= 0) return Columns(headerRow + 1, rows[headerRow].Cells);

        // Lines of one cell above the table are its title.
        int first = table.Delimiter == ' ' ? 0 : Math.Max(0, rows.ToList().FindIndex(row => row.Cells.Length > 1));
        if (first > 0) text.Notice($"skipped the title above line {rows[first].Line}.");
        string[] top = rows[first].Cells;
        string[] comment = Table.Split(table.LeadingComment ?? "", table.Delimiter);
        if (options.Header is null && comment.Length == top.Length && Headers.NamesBothEnds(comment)) return Columns(first, comment);

        var below = rows.Skip(first + 1).Select(row => row.Cells).ToArray();
        bool namesOverNumbers = below.Length > 0 && !top.Any(cell => WeightParser.LooksNumeric(cell))
            && Enumerable.Range(0, top.Length).Any(column => below.All(cells => column < cells.Length && WeightParser.LooksNumeric(cells[column])));
        bool namesAColumn = IsName(options.Source) || IsName(options.Target) || IsName(options.Weight);
        if (options.Header ?? (namesOverNumbers || namesAColumn)) return Columns(first + 1, top);
        return Columns(first, null) with { FirstRowInDoubt = options.Header is null && !top.Any(cell => cell.Any(char.IsDigit)) };

        Layout Columns(int skip, string[]? header)
        {
            string[][] data = [.. rows.Skip(skip).Select(row => row.Cells)];
            int width = header?.Length ?? data.CountBy(cells => cells.Length).MaxBy(count => (count.Value, count.Key)).Key;
            var ends = header is null ? null : Headers.Ends(header);
            int source = Column(options.Source, "--source", header, width) ?? ends?.Source ?? 0;
            int target = Column(options.Target, "--target", header, width) ?? ends?.Target ?? 1;
            int named = header is null ? -1 : Headers.IndexOf(header, "weight");
            if (header is not null && ends is null && (options.Source is null || options.Target is null))
            {
                if (width > 2 && !(width == 3 && named == 2))
                {
                    throw text.Error(
                        rows[skip - 1].Line,
                        $"cannot tell which columns hold the ends of an edge. Give --source and --target from: {Wording.List(header)}.");
                }

                text.Notice($"line {rows[skip - 1].Line} is read as a header. Give --no-header if it is an edge.");
            }

            if (source == target) throw text.Error("--source and --target must be different columns.");
            bool thirdIsWeight = header is null && width == 3 && source + target == 1
                && data.Count(cells => cells.Length == 3 && WeightParser.LooksNumeric(WeightParser.Unwrap(cells[2]))) * 2 >= data.Length;
            int weight = options.Unweighted ? -1 : Column(options.Weight, "--weight", header, width) ?? (thirdIsWeight ? 2 : named);
            if (weight >= 0 && options.Weight is null)
            {
                text.Notice(
                    $"column {(header is null ? "3" : Wording.Quote(header[weight]))} is read as the weight. Give --unweighted to ignore it.");
            }

            if (header is null && width > 3 && options.Source is null)
            {
                text.Notice(
                    $"there is no header, so columns 1 and 2 of {width} are read as the ends. --source, --target and --weight take numbers too.");
            }

            return new Layout(skip, header, source, target, weight, Math.Max(2, width));
        }

        int? Column(string? wanted, string flag, string[]? header, int width)
        {
            if (wanted is null) return null;
            if (header is not null && Headers.IndexOf(header, wanted) is >= 0 and var index) return index;
            if (int.TryParse(wanted, CultureInfo.InvariantCulture, out int number) && number >= 1 && number <= width) return number - 1;
            throw text.Error($"{flag} {Wording.Quote(wanted)} is no column.{Wording.Suggestion(wanted, header ?? [])} Give a number from 1 to {width}"
                + (header is null ? "." : $", or a name from the first row: {Wording.List(header)}."));
        }
    }

    private static bool IsName(string? column) => column is not null && !column.All(char.IsAsciiDigit);

    private static int NamedHeader(IReadOnlyList<(long Line, string[] Cells)> rows, GraphFileOptions options, TextInput text)
    {
        for (int index = 0; index < Math.Min(rows.Count, 20); index++)
        {
            string[] cells = rows[index].Cells;
            if (
                IsName(options.Source)
                && IsName(options.Target)
                && Headers.IndexOf(cells, options.Source!) >= 0
                && Headers.IndexOf(cells, options.Target!) >= 0)
            {
                return index;
            }

            if (Headers.Ends(cells) is not var (source, target, couldBeNodes)) continue;

            bool edgesAbove = rows.Take(index).Any(row => row.Cells.Length == cells.Length);
            bool recurs = rows.Any(row =>
                !row.Cells.SequenceEqual(cells) && (row.Cells.Contains(cells[source]) || row.Cells.Contains(cells[target])));
            if (couldBeNodes && options.Header is null && (recurs || edgesAbove)) continue;
            if (!edgesAbove || options.Header == true) return index;
            if (recurs && index > 3) continue;
            throw text.Error(
                rows[index].Line,
                "this looks like a header, but there are rows above it. Give --header to skip them, or --no-header if all are edges.");
        }

        return -1;
    }
}
