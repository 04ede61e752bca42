namespace Ueoc.Core.Files.Tables;

/// <summary>
/// Chooses the two columns that hold the ends of a table's edges. Names propose pairs, and the first rows decide among
/// them. docs/files.md has the same rules for users.
/// </summary>
internal sealed class EndColumns(Layout layout, Messages messages, long headerLine)
{
    // Every pair of so many columns is compared by its values.
    private const int MostCompared = 40;

    private string[]? Header => layout.Header;

    /// <param name="mayGuess">False if a flag has given one end. The other is then taken only by its name or its place.</param>
    public (int Source, int Target) Choose(bool mayGuess)
    {
        List<ColumnPair> named = [.. Headers.AllEnds(Header ?? []).Select(ends => PairOf(ends.Source, ends.Target, ends.Reason))];
        if (named is [var first, ..] && (first.Reason == EndsReason.Declared || !mayGuess)) return Take(first);
        if (named.Count > 0) return Take(ByContents(named));
        if (mayGuess && Header is not null && Headers.NamesNodes(Header))
            throw messages.Error("this is a table of nodes, with no target column. Give it as --nodes, beside the edges.");
        if (mayGuess && HasRelationInMiddle())
        {
            messages.Notice(
                $"column {layout.NameOf(1)} is read as the relation, between the ends in {layout.NameOf(0)} and {layout.NameOf(2)}. "
                + Triples.Otherwise);
            return (0, 2);
        }

        return Header is null ? WithoutHeader(mayGuess) : UnderOtherNames(Header, mayGuess);
    }

    /// <summary>Whether a pair that the names favour could lose to another.</summary>
    private static bool Contests(ColumnPair rival, ColumnPair favourite)
    {
        if (rival.IsDegenerate || rival.Reason == EndsReason.Place) return false;
        if (rival.IsFinerThan(favourite)) return rival.Reason <= EndsReason.Names || favourite.Reason > EndsReason.Words;
        if (favourite.Determines(rival) || rival.Determines(favourite)) return false;

        // Numbers beside texts are mostly details, such as ports or amounts.
        if (favourite.AreNumbers != rival.AreNumbers) return favourite.AreNumbers && (favourite.Reason > EndsReason.Words || favourite.IsAscending);
        return rival.Reason == favourite.Reason && (favourite.IsDegenerate || (!rival.AreNumbers && rival.NodeCount >= favourite.NodeCount));
    }

    /// <summary>Start and end are said of periods as often as of edges, in any spelling, so their names give them no advantage.</summary>
    private static bool ContestsStartAndEnd(ColumnPair rival, ColumnPair favourite)
    {
        if (favourite.SurelyDetermines(rival)) return false;
        if (favourite.AreNumbers) return rival.Reason < EndsReason.Place || favourite.IsAscending;
        return rival.Reason < EndsReason.Place && !rival.AreNumbers && !rival.IsDegenerate;
    }

    private ColumnPair PairOf(int source, int target, EndsReason reason) => new(source, target, reason, layout.Data);

    private (int Source, int Target) Take(ColumnPair pair)
    {
        bool isPlain = pair.Source + pair.Target == 1 || (Header is not null && Headers.AreSourceAndTarget(Header[pair.Source], Header[pair.Target]));
        if (!isPlain) messages.Notice($"columns {Describe(pair)} are read as the ends. Give --source and --target if they are not.");
        return (pair.Source, pair.Target);
    }

    private ColumnPair ByContents(List<ColumnPair> named)
    {
        List<ColumnPair> all = [.. named.Concat(SharingNames(ofNumbersToo: true)).Concat(FirstTwo()).DistinctBy(pair => (pair.Source, pair.Target))];
        var possible = all.FindAll(pair => !HoldsValues(pair, all));

        // A column that holds times is none of another pair either.
        var ruledOut = named.Except(possible).ToList();
        possible.RemoveAll(pair => pair.Reason > EndsReason.Names && ruledOut.Exists(pair.Overlaps));
        if (possible.Count > 0) return Unrivalled(possible);
        return layout.Width <= 3 || !named[0].HasTimes
            ? named[0]
            : throw CannotTell($"{Describe(named[0])} hold times, and no other columns look like the ends of an edge");
    }

    /// <summary>Whether a pair holds times or measurements. Periods of whole numbers could be ids, so they need a better pair beside them.</summary>
    private bool HoldsValues(ColumnPair pair, List<ColumnPair> all)
    {
        if (pair.HasTimes || pair.HasFractions) return true;
        var others = all.FindAll(
            other => !other.Overlaps(pair) && !other.IsDegenerate && !other.HasTimes && !other.HasFractions && !pair.SurelyDetermines(other));
        return pair.ArePeriods
            ? others.Exists(other => !other.ArePeriods)
            : IsStartAndEnd(pair) && pair.IsAscending && others.Exists(other => other.Reason < EndsReason.Place);
    }

    private ColumnPair Unrivalled(List<ColumnPair> pairs)
    {
        var favourite = pairs[0];
        var rivals = pairs.Skip(1).Where(rival => rival.Overlaps(favourite)
            ? favourite.Reason == EndsReason.SharedValues && rival.Reason == favourite.Reason
            : Contests(rival, favourite) || (IsStartAndEnd(favourite) && ContestsStartAndEnd(rival, favourite)));
        if (rivals.FirstOrDefault() is not { } rival) return favourite;
        throw messages.Error(
            headerLine,
            $"the ends of an edge could be {Describe(favourite)}, or {Describe(rival)}. Give {FlagsFor(favourite)}, or {FlagsFor(rival)}."
            + (Header is null ? "" : $"\nThe columns are: {Wording.List(Header)}."));
    }

    /// <summary>Counts and scores share numbers by accident, so those only ever stand against a pair that has names.</summary>
    private IEnumerable<ColumnPair> SharingNames(bool ofNumbersToo = false)
    {
        var compared = Enumerable.Range(0, Math.Min(layout.Width, MostCompared));
        int[] columns = [.. compared.Where(column => CouldHoldNodes(column) && (ofNumbersToo || !layout.IsNumbers(column)))];
        var pairs = columns.SelectMany(
            source => columns.Where(target => target > source),
            (source, target) => PairOf(source, target, EndsReason.SharedValues));
        return pairs.Where(pair => pair.SharesNames);
    }

    private IEnumerable<ColumnPair> FirstTwo()
    {
        bool namesTheRows = ColumnNames.IsId(Header![0]) && layout.Data.DistinctBy(row => row[0]).Count() == layout.Data.Count;
        int first = namesTheRows || ColumnNames.IsRowNumber(Header[0]) ? 1 : 0;
        return first + 1 < layout.Width && CouldHoldNodes(first) && CouldHoldNodes(first + 1) ? [PairOf(first, first + 1, EndsReason.Place)] : [];
    }

    private bool CouldHoldNodes(int column) => Header?.ElementAtOrDefault(column) is not { } name
        || !(ColumnNames.IsNoNode(name) || ColumnNames.IsTime(name) || ColumnNames.IsRelation(name) || ColumnNames.IsRowNumber(name));

    private bool IsStartAndEnd(ColumnPair pair) => Header is not null && ColumnNames.Words(Header[pair.Source]) is ["start"];

    private bool HasRelationInMiddle()
    {
        var data = layout.Data;
        bool isThirdNoNode = Header is [_, _, var last, ..] && (ColumnNames.IsNoNode(last) || ColumnNames.IsTime(last));
        bool isNamedRelation = Header is [_, var middle, ..] && ColumnNames.IsRelation(middle) && data.DistinctBy(row => row[1]).Count() < data.Count;
        bool isFirstTime = Header is [var first, ..] && ColumnNames.IsTime(first);
        return layout.Width > 2 && !isFirstTime && !isThirdNoNode && (isNamedRelation || Triples.HaveRelationInMiddle(data));
    }

    private (int Source, int Target) WithoutHeader(bool mayGuess)
    {
        var data = layout.Data;
        var firstTwo = PairOf(0, 1, EndsReason.Place);
        bool areFirstTwoPoor = mayGuess && layout.Width > 2 && (firstTwo.HasTimes || firstTwo.IsDegenerate);
        if (areFirstTwoPoor && SharingNames().ToList() is [_, ..] sharing) return Take(Unrivalled(sharing));
        if (layout.Width > 3)
        {
            messages.Notice(
                $"there is no header, so columns 1 and 2 of {layout.Width} are read as the ends. --source and --target take numbers too.");
        }

        bool hasMeasurements = data.TrueForAll(row => Cells.IsNumber(row[1])) && data.Exists(row => Cells.Number(row[1]) % 1 != 0);
        return mayGuess && layout.Width == 2 && !layout.IsNumbers(0) && hasMeasurements ? throw NoSecondEnd(1) : (0, 1);
    }

    private (int Source, int Target) UnderOtherNames(string[] header, bool mayGuess)
    {
        int width = layout.Width;
        if (mayGuess && Array.FindIndex(header[..Math.Min(2, header.Length)], ColumnNames.IsNoNode) is >= 0 and var odd && width == 2)
            throw NoSecondEnd(odd);

        // The first two are the ends if they are named as nothing else, and the rest is numbers or dates.
        bool hasWeightThird = width == 3 && Headers.IndexOf(header, "weight") == 2 && !ColumnNames.IsRelation(header[1]);
        bool areFirstTwo = width == 2 || hasWeightThird
            || (mayGuess && IsEnd(0) && IsEnd(1) && !PairOf(0, 1, EndsReason.Place).HasTimes && Enumerable.Range(2, width - 2).All(IsDetail));
        if (!areFirstTwo)
        {
            if (Headers.IndexOfAny(header, "source", "from", "src") >= 0) throw CannotTell("there is no target column");
            return mayGuess && SharingNames().ToList() is [_, ..] sharing
                ? Take(Unrivalled(sharing))
                : throw CannotTell("cannot tell which columns hold the ends of an edge");
        }

        messages.Notice($"{layout.NameOf(0)} and {layout.NameOf(1)} are read as a header, above the two ends. Give --no-header if they are an edge.");
        if (layout.IsNumbers(0) && layout.IsNumbers(1))
            messages.Notice("the same number in both columns is one node. If they count different things, give --input-format bipartite.");
        return (0, 1);

        bool IsEnd(int column) => CouldHoldNodes(column) && (width == 3 || !layout.IsNumbers(column));

        bool IsDetail(int column) => layout.IsNumbers(column) || ColumnNames.IsMeasure(header[column]) || ColumnNames.IsTime(header[column])
            || layout.Data.TrueForAll(row => Cells.IsTime(row[column]));
    }

    private string Describe(ColumnPair pair) => $"{Spell(pair.Source, withName: true)} and {Spell(pair.Target, withName: true)}";

    private string FlagsFor(ColumnPair pair) => $"--source {Spell(pair.Source, withName: false)} --target {Spell(pair.Target, withName: false)}";

    /// <summary>A column by its name, or by its number if another has that name too.</summary>
    private string Spell(int column, bool withName) =>
        Header?.Count(name => name == Header[column]) > 1 ? $"{column + 1}{(withName ? $" ({layout.NameOf(column)})" : "")}" : layout.NameOf(column);

    private InputException CannotTell(string fault) =>
        messages.Error(headerLine, $"{fault}. Give --source and --target from: {Wording.List(Header!)}.");

    private InputException NoSecondEnd(int column) => messages.Error(
        $"there is no target column: {(Header is null ? "column " : "")}{layout.NameOf(column)} holds values, not nodes. "
        + "Export both ends of each edge, or give --source 1 --target 2 if they are nodes.");
}
