using Ueoc.Core.Files.Tables;

namespace Ueoc.Core.Files.Formats;

/// <summary>Where the names of a matrix are.</summary>
/// <param name="Skip">The rows above its numbers.</param>
/// <param name="ColumnNames">Null if it has no header.</param>
/// <param name="HasRowNames">Whether each row starts with its name.</param>
/// <param name="Columns">How many columns of numbers it has.</param>
internal sealed record MatrixShape(int Skip, string[]? ColumnNames, bool HasRowNames, int Columns)
{
    /// <summary>Whether it is more likely a matrix than a list of edges that are all numbers.</summary>
    public bool IsLikely { get; private init; }

    public static bool IsBlank(ReadOnlySpan<char> cell) => cell is "-" or "." || Cells.MayBeMissing(cell);

    /// <summary>Null if the table cannot be a matrix.</summary>
    public static MatrixShape? Of(GraphInput input)
    {
        var sheet = input.Sheet;
        int title = sheet.Sample is [{ Cells: [var word] }, { Cells.Length: > 2 }, ..] && !Cells.IsNumber(word) ? 1 : 0;
        var rows = sheet.Sample[title..];
        if (rows.Count < 2 || (input.Options.Format is null && rows.Count > 4 && rows.TrueForAll(row => row.Cells.Length <= 3))) return null;
        var top = rows[0];
        var below = rows[1..];

        // Under an empty corner, a stray word is more likely a fault to report.
        int mostStrays = top[0].Length == 0 && top.Count > 5 ? 3 : 0;
        if (below.SelectMany(row => row.Cells.Skip(1)).Where(cell => !IsEntry(cell)).Skip(mostStrays).Any()) return null;

        int width = rows.Max(row => row.Cells.Length);
        string[] left = [.. below.Select(row => row[0])];
        bool lacksCorner = top.Count == width - 1 && below.TrueForAll(row => row.Count == width);
        bool hasCorner = top[0].Length == 0
            ? AreNames(top.Cells[1..]) || !top.Cells.All(IsEntry)
            : !IsEntry(top[0]) && top.Cells.AsSpan(1).StartsWith(left.AsSpan(0, Math.Min(left.Length, width - 1)));

        // Numbers can be names too. They all differ, where the entries beside them repeat, and they make one row or column too many.
        bool repeats = !AreNames([.. Enumerable.Range(1, width - 1).Select(cell => below[0][cell])]);
        bool hasNumbersAbove = repeats && width > 3 && AreNames(top.Cells) && (!sheet.IsSmall || below.Count == width);
        bool hasHeader = sheet.HasHeader || (
            input.Options.Header ?? (lacksCorner || hasCorner || hasNumbersAbove || !top.Cells.Skip(1).All(IsEntry)));
        bool hasNumbersAtLeft = !hasHeader && repeats && width > 4 && AreNames([top[0], .. left]) && (!sheet.IsSmall || rows.Count == width - 1);
        bool hasRowNames = !Array.TrueForAll(left, IsEntry) || hasNumbersAtLeft || (hasHeader && (lacksCorner || hasCorner));

        int first = hasRowNames ? 1 : 0;
        string[]? names = hasHeader ? [.. Enumerable.Range(lacksCorner ? 0 : first, width - first).Select(cell => top[cell])] : null;
        if (width == first || (names is not null && names.Contains(""))) return null;
        var shape = new MatrixShape(title + (hasHeader ? 1 : 0), names, hasRowNames, width - first);
        return shape with { IsLikely = shape.Fits(hasHeader ? below : rows, sheet.IsSmall, hasCorner) && !EndNames.AreSurelyIn(top.Cells) };
    }

    private static bool IsEntry(string cell) => IsBlank(cell) || Cells.IsNumber(cell);

    private static bool IsZero(string cell) => IsBlank(cell) || Cells.Number(cell) == 0;

    private static bool AreNames(string[] cells) => !cells.Contains("") && cells.Distinct().Count() == cells.Length;

    private bool Fits(List<SampleRow> rows, bool areAll, bool hasCorner)
    {
        int first = HasRowNames ? 1 : 0;

        // One row too many, such as a total, is reported when it is read.
        bool isNamedAlike = HasRowNames && ColumnNames is not null && !rows.Take(Columns).Select(row => row[0]).Except(ColumnNames).Any();
        if (isNamedAlike && Columns > 1 && rows.Count <= Columns + 1) return rows.Count > 2;
        if (Columns < 3 || rows.Exists(row => row.Count != rows[0].Count)) return false;

        bool isSquare = areAll ? rows.Count == Columns : rows.Count <= Columns;
        bool hasZeroDiagonal = rows.Index().All(row => IsZero(row.Item[first + row.Index]));
        bool IsSparse(int column) => 3 * rows.Count(row => IsZero(row[first + column])) >= rows.Count;
        if (isSquare && (hasZeroDiagonal || (Columns > 4 && (ColumnNames is not null || HasRowNames || !StartsWithDistinctIds(rows))))) return true;
        return IsSparse(0) && IsSparse(1) && (Columns > 4 || (HasRowNames && hasCorner));
    }

    // Each node with as many neighbours as there are others, as in an adjacency list of a clique.
    private static bool StartsWithDistinctIds(List<SampleRow> rows) =>
        rows.TrueForAll(row => row.Cells.ToHashSet().SetEquals(rows.Select(other => other[0])))
            && rows.DistinctBy(row => row[0]).Count() == rows.Count;
}
