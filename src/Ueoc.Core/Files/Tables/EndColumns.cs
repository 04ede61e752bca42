namespace Ueoc.Core.Files.Tables;

/// <summary>
/// Chooses the two columns that hold the ends of a table's edges: the first pair that is named as one, holds the same names or
/// comes first, unless another is as plausible. docs/files.md has the same rules for users.
/// </summary>
internal sealed class EndColumns
{
    // Every pair of so many columns is compared by its values.
    private const int MostCompared = 40;
    private const string NoTarget = "there is no target column";

    private readonly Layout _layout;
    private readonly List<ColumnPair> _named;

    public EndColumns(Layout layout)
    {
        _layout = layout;
        var named = EndNames.In(layout.Header ?? []).Select(ends => PairOf(layout.Columns[ends.Source], layout.Columns[ends.Target], ends.Reason));
        _named = [.. named.Where(pair => !ColumnNames.IsValue(pair.Source.Name))];
    }

    private bool HasRelationInMiddle => _layout.Columns is [var first, var middle, var last, ..]
        && !ColumnNames.IsTime(first.Name) && !ColumnNames.IsValue(last.Name)
        && ((ColumnNames.IsRelation(middle.Name) && middle.HasRepeats) || Triples.HaveRelationInMiddle(_layout.Data));

    private List<Column> NodeColumns => field ??= [.. _layout.Columns.Take(MostCompared).Where(CouldHoldNodes)];

    /// <param name="given">An end that a flag has named, if any.</param>
    public ColumnPair Choose(Column? given)
    {
        if (_named is [{ Reason: EndsReason.Declared } declared, ..]) return declared;
        var pairs = Candidates();
        if (given is not null) return pairs.Find(pair => pair.Has(given)) ?? pairs.FirstOrDefault() ?? FirstTwo();
        if (_named.Count == 0 && Headers.NamesNodes(_layout.Header ?? []))
            throw _layout.Error("this is a table of nodes, with no target column. Give it as --nodes, beside the edges.");
        if (pairs is not [var first, .. var others]) return LastResort();

        if (others.Find(other => other.Rivals(first)) is { } rival) throw Ambiguous(first, rival);
        if (first.Reason == EndsReason.Place) CheckPlace(first);
        return first;
    }

    private bool CouldHoldNodes(Column column)
    {
        bool isRelation = ColumnNames.IsRelation(column.Name) || (column.Index == 1 && HasRelationInMiddle);
        return !isRelation && !column.HasTimes && !ColumnNames.IsValue(column.Name) && !_layout.RowNumbers.Contains(column);
    }

    private List<ColumnPair> Candidates()
    {
        List<ColumnPair> byPlace = NodeColumns is [var first, var second, ..] ? [PairOf(first, second, EndsReason.Place)] : [];
        if (_layout.Header is null && byPlace is [{ Target.Index: 1, IsDegenerate: false }]) return byPlace;

        // Counts and scores share numbers by accident, so only texts are compared.
        var texts = NodeColumns.FindAll(column => !column.HasNumbers && !_named.Exists(pair => pair.Has(column)));
        var sharing = texts.SelectMany(source => texts.Where(target => target.Index > source.Index), (source, target) => PairOf(source, target));
        var twins = _named.Where(pair => pair.Reason == EndsReason.Twins && NodeColumns.Count(pair.Has) == 2);
        var alike = twins.Concat(sharing.Where(pair => pair.ShareNames)).OrderBy(pair => pair.Source.Index);
        List<ColumnPair> all = [.. _named.Where(pair => pair.Reason <= EndsReason.Roles).Concat(alike).Where(pair => !pair.HoldValues), .. byPlace];
        return all.FindAll(pair => !all.Exists(other => pair.IsPeriodBeside(other) && !other.IsPeriodBeside(pair)));
    }

    private void CheckPlace(ColumnPair pair)
    {
        // A column refers to an id of the rows, as a manager does to an employee.
        var counter = _layout.RowNumbers.Find(column => !column.IsUnnamed);
        if (NodeColumns.Take(2).FirstOrDefault(end => counter?.SharesValuesWith(end) == true) is { } referrer)
            throw Ambiguous(pair, PairOf(counter!, referrer));
        if (!IsPlaceEnough(pair)) throw Unclear("cannot tell which columns hold the ends of an edge");

        bool areMeasurements = pair.Target.HasNumbers && !pair.Target.Numbers.TrueForAll(double.IsInteger);
        if (_layout is { Header: null, Width: 2 } && !pair.Source.HasNumbers && areMeasurements) throw Unclear(NoTarget);
    }

    /// <summary>To come first is weak evidence. So under a header there must be little else: numbers and dates, or one more column.</summary>
    private bool IsPlaceEnough(ColumnPair pair)
    {
        var columns = _layout.Columns.Except(_layout.RowNumbers).ToList();
        bool areFirst = pair.Target == columns[1];
        if ((areFirst && _layout.Header is null) || (pair.Source.Index == 0 && HasRelationInMiddle)) return true;

        bool areTexts = !pair.Source.HasNumbers && !pair.Target.HasNumbers;
        bool areFirstOfThree = areFirst && columns.Count <= 3;
        if (columns.TrueForAll(column => pair.Has(column) || !column.HasTexts)) return areTexts || areFirstOfThree;
        return areTexts && areFirstOfThree && pair.Source.HasRepeats && pair.Target.HasRepeats;
    }

    /// <summary>Where no two columns look like nodes, dates or kinds may be meant as nodes, if the table has nothing else.</summary>
    private ColumnPair LastResort()
    {
        if (_named is [var named, ..] && _layout.Width <= 3) return named;
        if (_named is [var times, ..]) throw Unclear($"{Describe(times)} hold times, and no other columns look like the ends of an edge");
        bool hasValues = _layout.RowNumbers.Count > 0 || _layout.Columns.Any(column =>
            ColumnNames.IsNoNode(column.Name) || (ColumnNames.IsRelation(column.Name) && column.Distinct.Count < Column.Few));
        return !hasValues && (_layout.Width == 2 || _layout.Header is null) ? FirstTwo() : throw Unclear(NoTarget);
    }

    private ColumnPair FirstTwo() => PairOf(_layout.Columns[0], _layout.Columns[1], EndsReason.Place);

    private ColumnPair PairOf(Column source, Column target, EndsReason reason = EndsReason.SharedNames) => new(source, target, reason, _layout.Data);

    private static string Describe(ColumnPair pair) => $"{pair.Source} and {pair.Target}";

    private string FlagsFor(ColumnPair pair) => $"--source {Spell(pair.Source)} --target {Spell(pair.Target)}";

    /// <summary>A column by its name, or by its number if another has that name too.</summary>
    private string Spell(Column column) => _layout.Columns.Count(other => other.Name == column.Name) > 1 ? $"{column.Index + 1}" : $"{column}";

    private InputException Ambiguous(ColumnPair one, ColumnPair other) =>
        _layout.Error($"the ends of an edge could be {Describe(one)}, or {Describe(other)}. Give {FlagsFor(one)}, or {FlagsFor(other)}.");

    private InputException Unclear(string fault) =>
        _layout.Error($"{fault}. Give --source and --target, each {Headers.Choices(_layout.Header ?? [], _layout.Width)}.");
}
