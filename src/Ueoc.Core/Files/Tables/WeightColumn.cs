namespace Ueoc.Core.Files.Tables;

/// <summary>Chooses the column of the weight, says so, and reads it.</summary>
internal sealed class WeightColumn
{
    private const string Negative = "has negative numbers";

    // Fewer rows agree by accident.
    private const int LeastRepeats = 4;

    private readonly Layout _layout;
    private readonly Messages _messages;
    private readonly WeightParser _parser;
    private readonly int _column = -1;
    private readonly bool _mayHaveGaps, _hasMinimum;
    private long _gaps;

    public WeightColumn(Layout layout, GraphInput input)
    {
        _layout = layout;
        _messages = input.Messages;
        _hasMinimum = input.Options.Rules.MinWeight is not null;
        _parser = new WeightParser(input.Messages, input.Options.Rules, input.Sheet.DecimalMark);
        if (input.Options.Unweighted) return;
        if (layout.Column(input.Options.Weight, "--weight") is { } given)
        {
            _column = given;
            return;
        }

        List<int> others = [.. Enumerable.Range(0, layout.Width).Where(column => column != layout.Source && column != layout.Target)];
        int[] candidates = Candidates(layout.Header, layout.Width, layout.Source, layout.Target);
        int named = candidates[0], third = candidates[1];
        if (others.Contains(named)) _column = named;
        else if (others.Contains(third) && IsWeight(third)) (_column, _mayHaveGaps) = (third, layout.Header is not null || layout.Width > 3);
        if (_column >= 0) _messages.Notice($"column {layout.NameOf(_column)} is read as the weight. Give --unweighted to ignore it.");

        var further = others.FindAll(column => column != _column && (_column == named && named >= 0 || column != third) && layout.IsNumbers(column));
        if (further.Count > 0)
        {
            _messages.Notice(
                $"further columns of numbers are ignored: {string.Join(", ", further.Take(20).Select(layout.NameOf))}. --weight takes one.");
        }
    }

    /// <summary>The chosen column, or -1.</summary>
    public int Column => _column;

    /// <summary>The column named weight, or -1; and the one after the ends, which in a table of three is the one that is left.</summary>
    public static int[] Candidates(string[]? header, int width, int source, int target) =>
    [
        header is null ? -1 : Headers.IndexOf(header, "weight"),
        header is not null && width == 3 ? 3 - source - target : Math.Max(source, target) + 1,
    ];

    public double? Read(Row row, long line)
    {
        if (_column < 0) return null;
        if (!_mayHaveGaps || !Cells.MayBeMissing(row[_column])) return _parser.Parse(row[_column], line);
        _gaps++;
        return 1;
    }

    public void Finish()
    {
        _parser.Finish();
        if (_gaps > 0) _messages.Notice($"no weight is given for {Wording.Count(_gaps, "edge")}, so they count as 1.");
    }

    /// <summary>Seconds, milliseconds or finer since 1970, from 1990 to 2100; dates as 20240131; or years.</summary>
    public static bool AreTimes(double least, double most) =>
        Array.Exists([1, 1e3, 1e6, 1e9], unit => least >= 6.3e8 * unit && most <= 4.1e9 * unit)
        || (least >= 1900_01_01 && most <= 2100_12_31)
        || (least >= 1900 && most <= 2100);

    private bool IsWeight(int column)
    {
        if (_layout.IsNumbers(column) && _layout.Header?.ElementAtOrDefault(column) is { } name && ColumnNames.IsDistance(name))
        {
            throw _messages.Error(
                $"column {_layout.NameOf(column)} is a distance, and as a weight it would tie the farthest nodes most. Turn it into a "
                + "similarity, such as 1 / (1 + distance), or give --unweighted to ignore it. --weight takes it anyway.");
        }

        string? objection = _layout.IsNumbers(column) ? ObjectionTo(column)
            : _layout.Data is [var first, ..] && Cells.IsDate(first[column]) ? "is a time"
            : "";
        if (objection is { Length: > 0 })
        {
            string remedy = objection == Negative ? "With --min-weight 0 it is, and those edges are dropped" : "--weight takes it anyway";
            _messages.Notice($"column {_layout.NameOf(column)} {objection}, so it is not read as the weight. {remedy}.");
        }

        return objection is null;
    }

    private string? ObjectionTo(int column)
    {
        string? name = _layout.Header?.ElementAtOrDefault(column);
        var values = _layout.Data.Select(row => Cells.Number(WeightParser.Unwrap(row[column]))).Where(double.IsFinite).ToList();
        bool isMeasure = name is not null && ColumnNames.IsMeasure(name);
        if (name is not null && ColumnNames.IsTime(name)) return "is a time";
        if (name is not null && ColumnNames.IsId(name)) return "is an id";
        if (!isMeasure && AreTimes(values.Min(), values.Max())) return "looks like a time";
        if (!isMeasure && values.Count >= 10 && Enumerable.Range(1, values.Count - 1).All(row => values[row] == values[row - 1] + 1))
            return "counts the rows, like an id";

        if (!isMeasure && RestatesAnEnd(column)) return "only restates an end, like its id";

        // Such as src_port beside dst_port, or start beside end.
        bool isOfPair = Headers.AllEnds(_layout.Header ?? []).Any(pair => pair.Source == column || pair.Target == column);
        if (isOfPair) return "is one of a pair, and not about the whole edge";

        // The third of just three columns has no other purpose, so a bad value there is an error.
        if (_hasMinimum || (name is null && _layout.Width == 3)) return null;

        // Without its weights, distrust would count as a link. So these are read, and refused with advice.
        if (values.Min() < 0) return name is not null && ColumnNames.IsSignedMeasure(name) ? null : Negative;
        return values.Max() == 0 || (_layout.Width > 3 && !isMeasure && values.Contains(0)) ? "has zeros, which would drop edges" : null;
    }

    /// <summary>
    /// Whether each node at one end has a number of its own in a column. Where the sample has that end's nodes only once, the
    /// other end can show it, by the column that stands beside it in the same way.
    /// </summary>
    private bool RestatesAnEnd(int column)
    {
        int[] ends = [_layout.Source, _layout.Target];
        return Array.Exists(ends, end => RepeatsOf(end, column) is { } repeats
            && (repeats >= LeastRepeats || (ends.Sum() - end is var other && RepeatsOf(other, other + column - end) >= LeastRepeats)));
    }

    /// <summary>How many rows repeat a node, if nodes and values go together one to one, or very nearly.</summary>
    private int? RepeatsOf(int end, int column)
    {
        if (column < 0 || column == _layout.Source || column == _layout.Target) return null;
        var rows = _layout.Data.Where(row => !Cells.MayBeMissing(row[column])).Select(row => (Node: row[end], Value: row[column])).ToList();
        int nodes = rows.DistinctBy(row => row.Node).Count();
        bool isOneToOne = nodes >= LeastRepeats && rows.Distinct().Count() == nodes && 10 * rows.DistinctBy(row => row.Value).Count() >= 9 * nodes;
        return isOneToOne ? rows.Count - nodes : null;
    }
}
