namespace Ueoc.Core.Files.Tables;

/// <summary>Two columns that could be the ends, and what the sample shows of them.</summary>
internal sealed class ColumnPair(Column source, Column target, EndsReason reason, List<SampleRow> sample)
{
    public Column Source => source;

    public Column Target => target;

    public EndsReason Reason => reason;

    public bool AreNumbers => source.HasNumbers && target.HasNumbers;

    /// <summary>Whether they hold dates, times of day or measurements.</summary>
    public bool HoldValues => source.HasTimes || target.HasTimes || (AreNumbers && (source.HasFractions || target.HasFractions));

    /// <summary>Whether nearly every row would be a loop or a repeat.</summary>
    public bool IsDegenerate => RowYield.IsPoor(Rows.Count, Rows.Where(row => row[source.Index] != row[target.Index]).DistinctBy(EdgeOf).Count());

    /// <summary>Whether the same names recur in both. A column with another name in every row names the rows, and not nodes.</summary>
    public bool ShareNames => source.SharesValuesWith(target)
        && Math.Max(source.Distinct.Count, target.Distinct.Count) < sample.Count && NodeCount >= Column.Few && !IsDegenerate;

    private int NodeCount => source.Distinct.Union(target.Distinct).Count();

    /// <summary>Nodes that never recur determine anything.</summary>
    private bool HasRecurringNodes => NodeCount < Rows.Count;

    /// <summary>These words are said of periods as often as of edges, so they give no advantage.</summary>
    private bool IsStartAndEnd => ColumnNames.Words(source.Name) is ["start"];

    private List<SampleRow> Rows => field ??= sample.FindAll(row => !Cells.MayBeMissing(row[source.Index]) && !Cells.MayBeMissing(row[target.Index]));

    public bool Has(Column column) => column == source || column == target;

    /// <summary>Whether these are numbers that run forwards like a period, and the other pair is better fit to be the ends.</summary>
    public bool IsPeriodBeside(ColumnPair other)
    {
        bool runsForwards = AreNumbers && !Rows.Exists(row => Cells.Number(row[source.Index]) > Cells.Number(row[target.Index]));
        if (!runsForwards || Overlaps(other) || other.IsDegenerate || (HasRecurringNodes && Determines(other))) return false;
        return Cells.AreTimes(source.Numbers.Min(), target.Numbers.Max()) || (IsStartAndEnd && other.Reason < EndsReason.Place);
    }

    /// <summary>Whether these are another plausible graph, beside a pair that comes before them.</summary>
    public bool Rivals(ColumnPair first)
    {
        if (Overlaps(first)) return first.Reason == EndsReason.SharedNames && reason == first.Reason;
        if (IsDegenerate || (first.Determines(this) && (first.HasRecurringNodes || !first.IsStartAndEnd))) return false;

        // Numbers that are barely named as a pair may be details, such as scores.
        bool isBarelyNamed = first.IsStartAndEnd || first.Reason > EndsReason.Roles;
        if (reason == EndsReason.Place) return isBarelyNamed && first.AreNumbers;

        // Accounts are finer than their banks.
        if (NodeCount >= 2 * first.NodeCount && Determines(first)) return reason <= EndsReason.Roles || first.Reason > EndsReason.Words;
        if (AreNumbers) return first.AreNumbers && (first.IsStartAndEnd || (first.IsDegenerate && reason == first.Reason));
        if (first.AreNumbers || first.IsStartAndEnd) return isBarelyNamed || first.Reason == EndsReason.Roles;
        return (isBarelyNamed || reason == first.Reason) && NodeCount >= first.NodeCount;
    }

    private bool Overlaps(ColumnPair other) => Has(other.Source) || Has(other.Target);

    /// <summary>Whether the other only says something about these nodes, as their names or their countries would.</summary>
    private bool Determines(ColumnPair other)
    {
        var facts = Rows.Intersect(other.Rows).SelectMany(row => ((string Node, string Fact)[])
            [(row[source.Index], row[other.Source.Index]), (row[target.Index], row[other.Target.Index])]).Distinct().ToList();

        // Real data has a few nodes that were renamed.
        return 19 * facts.Count <= 20 * facts.DistinctBy(fact => fact.Node).Count();
    }

    private (string, string) EdgeOf(SampleRow row) =>
        string.CompareOrdinal(row[source.Index], row[target.Index]) < 0
            ? (row[source.Index], row[target.Index])
            : (row[target.Index], row[source.Index]);
}
