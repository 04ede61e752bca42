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
    private readonly List<Column> _others;
    private readonly bool _mayHaveGaps, _hasMinimum;
    private long _gaps;

    public WeightColumn(Layout layout, GraphInput input)
    {
        _layout = layout;
        _messages = input.Messages;
        _hasMinimum = input.Options.Rules.MinWeight is not null;
        _parser = new WeightParser(input.Messages, input.Options.Rules, input.Sheet.DecimalMark);
        _others = [.. layout.Columns.Except([layout.Source, layout.Target, .. layout.RowNumbers])];
        Index = layout.Flagged(input.Options.Weight, "--weight")?.Index ?? -1;
        if (input.Options.Unweighted || Index >= 0) return;

        int[] candidates = Candidates(layout.Header, layout.Width, layout.Source.Index, layout.Target.Index);
        var named = _others.Find(column => column.Index == candidates[0]);
        var considered = named ?? _others.Find(column => column.Index == candidates[1]);
        if (named is not null || (considered is not null && IsWeight(considered)))
        {
            Index = considered!.Index;
            _mayHaveGaps = named is null && (layout.Header is not null || _others.Count > 1);
            _messages.Notice($"column {considered} is read as the weight. Give --unweighted to ignore it.");
        }

        var further = _others.FindAll(column => column != considered && (column.HasNumbers || input.Sheet.IsUnreadNumbers(column.Index)));
        if (further.Count > 0)
            _messages.Notice($"further columns of numbers are ignored: {string.Join(", ", further.Take(20))}. --weight takes one.");
    }

    /// <summary>The chosen column, or -1.</summary>
    public int Index { get; }

    /// <summary>The column named weight, or -1; and the one after the ends, which in a table of three is the one that is left.</summary>
    public static int[] Candidates(string[]? header, int width, int source, int target) =>
    [
        header is null ? -1 : Headers.IndexOf(header, "weight"),
        header is not null && width == 3 ? 3 - source - target : Math.Max(source, target) + 1,
    ];

    public double? Read(Row row, long line)
    {
        if (Index < 0) return null;
        if (!_mayHaveGaps || !Cells.MayBeMissing(row[Index])) return _parser.Parse(row[Index], line);
        _gaps++;
        return 1;
    }

    public void Finish()
    {
        _parser.Finish();
        if (_gaps > 0) _messages.Notice($"no weight is given for {Wording.Count(_gaps, "edge")}, so they count as 1.");
    }

    private bool IsWeight(Column column)
    {
        if (column.HasNumbers && ColumnNames.IsDistance(column.Name))
        {
            throw _messages.Error(
                $"column {column} is a distance, and as a weight it would tie the farthest nodes most. Turn it into a "
                + "similarity, such as 1 / (1 + distance), or give --unweighted to ignore it. --weight takes it anyway.");
        }

        if (!column.HasNumbers && !column.HasTimes) return false;
        if (ObjectionTo(column) is not { } objection) return true;
        string remedy = objection == Negative ? "With --min-weight 0 it is, and those edges are dropped" : "--weight takes it anyway";
        _messages.Notice($"column {column} {objection}, so it is not read as the weight. {remedy}.");
        return false;
    }

    private string? ObjectionTo(Column column)
    {
        var values = column.Numbers;
        bool isMeasure = ColumnNames.IsMeasure(column.Name);
        if (!column.HasNumbers || ColumnNames.IsTime(column.Name)) return "is a time";
        if (column.IsUnnamed || ColumnNames.IsId(column.Name)) return "is an id";
        if (!isMeasure && column.LooksLikeTimes) return "looks like a time";
        if (!isMeasure && column.CountsUp) return "counts the rows, like an id";
        if (!isMeasure && RestatesAnEnd(column.Index)) return "only restates an end, like its id";

        // Such as src_port beside dst_port.
        var pairs = EndNames.In(_layout.Header ?? []).Where(pair => pair.Source == column.Index || pair.Target == column.Index);
        if (pairs.Any(pair => pair.Reason < EndsReason.Twins)) return "is one of a pair, and not about the whole edge";

        // The third of just three columns has no other purpose, so a bad value there is an error.
        if (_hasMinimum || (_layout.Header is null && _others.Count == 1)) return null;

        // Without its weights, distrust would count as a link. So these are read, and refused with advice.
        if (values.Min() < 0) return ColumnNames.IsSignedMeasure(column.Name) ? null : Negative;
        return values.Max() == 0 || (_others.Count > 1 && !isMeasure && values.Contains(0)) ? "has zeros, which would drop edges" : null;
    }

    /// <summary>
    /// Whether each node at one end has a number of its own in a column. Where the sample has that end's nodes only once, the
    /// other end can show it, by the column that stands beside it in the same way.
    /// </summary>
    private bool RestatesAnEnd(int column)
    {
        int[] ends = [_layout.Source.Index, _layout.Target.Index];
        return Array.Exists(ends, end => RepeatsOf(end, column) is { } repeats
            && (repeats >= LeastRepeats || (ends.Sum() - end is var other && RepeatsOf(other, other + column - end) >= LeastRepeats)));
    }

    /// <summary>How many rows repeat a node, if nodes and values go together one to one, or very nearly.</summary>
    private int? RepeatsOf(int end, int column)
    {
        if (!_others.Exists(other => other.Index == column)) return null;
        var rows = _layout.Data.Where(row => !Cells.MayBeMissing(row[column])).Select(row => (Node: row[end], Value: row[column])).ToList();
        int nodes = rows.DistinctBy(row => row.Node).Count();
        bool isOneToOne = nodes >= LeastRepeats && rows.Distinct().Count() == nodes && 10 * rows.DistinctBy(row => row.Value).Count() >= 9 * nodes;
        return isOneToOne ? rows.Count - nodes : null;
    }
}
