namespace Ueoc.Core.Files.Tables;

/// <summary>Why two columns could be the ends of a table's edges, the best reason first.</summary>
internal enum EndsReason
{
    /// <summary>neo4j-admin's marks, or just source and target.</summary>
    Declared,

    /// <summary>Words for ends and nothing more, such as from and to.</summary>
    Words,

    /// <summary>Names that go together, such as caller and callee, or from_bank and to_bank.</summary>
    Names,

    /// <summary>They have many values in common.</summary>
    SharedValues,

    /// <summary>They are the first two, apart from an id of the rows.</summary>
    Place,
}

/// <summary>Two columns that could be the ends, and what the sample shows of them.</summary>
internal sealed class ColumnPair(int source, int target, EndsReason reason, List<SampleRow> sample)
{
    // Fewer values than this are flags or categories.
    private const int LeastNodes = 5;

    public int Source => source;

    public int Target => target;

    public EndsReason Reason => reason;

    public int NodeCount => Values.Count;

    /// <summary>Whether nine rows in ten have two numbers. A stray cell, such as a spreadsheet's error, does not make them names.</summary>
    public bool AreNumbers => Numbers.Count > 0 && 10 * Numbers.Count >= 9 * Rows.Count;

    /// <summary>Whether either holds dates or times of day.</summary>
    public bool HasTimes => IsMostly(source, cell => Cells.IsTime(cell)) || IsMostly(target, cell => Cells.IsTime(cell));

    /// <summary>Whether they hold measurements, such as coordinates.</summary>
    public bool HasFractions => AreNumbers && 2 * Values.Count(value => Math.Abs(Cells.Number(value) % 1) > 0) > Values.Count;

    /// <summary>Whether they are numbers of which the second is never less, as the two ends of a period are.</summary>
    public bool IsAscending => AreNumbers && Numbers.TrueForAll(row => row.Source <= row.Target);

    /// <summary>Whether they are periods in years, or in seconds since 1970 or the like.</summary>
    public bool ArePeriods => IsAscending && WeightColumn.AreTimes(Numbers.Min(row => row.Source), Numbers.Max(row => row.Target));

    /// <summary>Whether nearly every row would be a loop or a repeat.</summary>
    public bool IsDegenerate => RowYield.IsPoor(Rows.Count, Rows.Where(row => row[source] != row[target]).DistinctBy(PairOf).Count());

    /// <summary>Whether the same values recur in both. A column with another value in every row names the rows, and not nodes.</summary>
    public bool SharesNames
    {
        get
        {
            HashSet<string> sources = [.. Rows.Select(row => row[source])], targets = [.. Rows.Select(row => row[target])];
            bool recur = sources.Count < sample.Count && targets.Count < sample.Count;
            bool areShared = 5 * sources.Count(targets.Contains) >= Math.Min(sources.Count, targets.Count);
            return recur && areShared && Values.Count >= LeastNodes && !HasFractions && !HasTimes && !IsDegenerate;
        }
    }

    private List<SampleRow> Rows => field ??= sample.FindAll(row => !Cells.MayBeMissing(row[source]) && !Cells.MayBeMissing(row[target]));

    private List<(double Source, double Target)> Numbers => field ??=
    [
        .. Rows
            .Where(row => Cells.IsNumber(row[source]) && Cells.IsNumber(row[target]))
            .Select(row => (Cells.Number(row[source]), Cells.Number(row[target]))),
    ];

    private HashSet<string> Values => field ??= [.. Rows.SelectMany(row => (string[])[row[source], row[target]])];

    public bool Overlaps(ColumnPair other) => source == other.Source || source == other.Target || target == other.Source || target == other.Target;

    /// <summary>Whether the other only says something about these nodes, as their names or their countries would.</summary>
    public bool Determines(ColumnPair other)
    {
        var facts = Rows.Intersect(other.Rows).SelectMany(row => ((string Node, string Fact)[])
            [(row[source], row[other.Source]), (row[target], row[other.Target])]).Distinct().ToList();

        // Real data has a few nodes that were renamed.
        return 19 * facts.Count <= 20 * facts.DistinctBy(fact => fact.Node).Count();
    }

    /// <summary>The same, where the sample shows it. Values that never recur determine anything.</summary>
    public bool SurelyDetermines(ColumnPair other) => Values.Count < Rows.Count && Determines(other);

    /// <summary>Whether these are many nodes for each of the other's, as accounts are for their banks.</summary>
    public bool IsFinerThan(ColumnPair other) => Values.Count >= 2 * other.Values.Count && Determines(other);

    private (string, string) PairOf(SampleRow row) =>
        string.CompareOrdinal(row[source], row[target]) < 0 ? (row[source], row[target]) : (row[target], row[source]);

    private bool IsMostly(int column, Func<string, bool> test) => 2 * Rows.Count(row => test(row[column])) > Rows.Count;
}
