namespace Ueoc.Core.Files.Tables;

/// <summary>A column of a table, and what its first rows hold.</summary>
/// <param name="index">Its place, from 0.</param>
/// <param name="name">Its name, or null if the table has no header.</param>
/// <param name="sample">The table's first rows.</param>
internal sealed class Column(int index, string? name, List<SampleRow> sample)
{
    /// <summary>Fewer different values than this are flags or categories, and fewer rows agree by accident.</summary>
    public const int Few = 5;

    public int Index => index;

    /// <summary>Empty if it has none.</summary>
    public string Name => name ?? "";

    /// <summary>Whether the header leaves it without a name, as pandas and R do with their index.</summary>
    public bool IsUnnamed => name is not null && ColumnNames.IsIndex(name);

    /// <summary>The cells that are not missing.</summary>
    public List<string> Values => field ??= [.. sample.Select(row => row[index]).Where(cell => !Cells.MayBeMissing(cell))];

    public HashSet<string> Distinct => field ??= [.. Values];

    public List<double> Numbers => field ??= [.. Values.Select(cell => Cells.Number(WeightParser.Unwrap(cell))).Where(double.IsFinite)];

    /// <summary>A stray cell, such as a spreadsheet's error, does not make the others names.</summary>
    public bool HasNumbers => Values.Count > 0 && 2 * Numbers.Count >= Values.Count;

    public bool HasFractions => HasNumbers && 2 * Numbers.Count(number => !double.IsInteger(number)) > Numbers.Count;

    public bool HasTimes => 2 * Values.Count(cell => Cells.IsTime(cell)) > Values.Count;

    public bool LooksLikeTimes => HasNumbers && Cells.AreTimes(Numbers.Min(), Numbers.Max());

    public bool HasTexts => Values.Count > 0 && !HasNumbers && !HasTimes && !ColumnNames.IsValue(Name);

    public bool HasRepeats => Distinct.Count < Values.Count;

    /// <summary>Whether each row's number is one more than the one above.</summary>
    public bool CountsUp => HasNumbers && Numbers.Zip(Numbers.Skip(1)).All(rows => rows.Second == rows.First + 1)
        && (IsUnnamed || Numbers.Count >= 2 * Few);

    /// <summary>Whether a fifth of the values of the one that has fewer are also in the other.</summary>
    public bool SharesValuesWith(Column other) =>
        Distinct.Overlaps(other.Distinct) && 5 * Distinct.Count(other.Distinct.Contains) >= Math.Min(Distinct.Count, other.Distinct.Count);

    /// <summary>As a message calls it: by its name, or else by its number from 1.</summary>
    public override string ToString() => Name == "" ? $"{index + 1}" : Wording.Quote(Name);
}
