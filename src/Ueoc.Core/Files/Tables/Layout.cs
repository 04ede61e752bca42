namespace Ueoc.Core.Files.Tables;

/// <summary>
/// A table of edges: its header, its columns and its two ends. <see cref="EndColumns"/>, <see cref="WeightColumn"/> and
/// <see cref="TypeColumn"/> choose from it.
/// </summary>
internal sealed class Layout
{
    private readonly Messages _messages;
    private readonly long _topLine;

    public Layout(GraphInput input)
    {
        _messages = input.Messages;
        Top = HeaderRow.Of(input);
        Data = input.Sheet.Sample[Top.Skip..];
        _topLine = input.Sheet.Sample[Math.Max(0, Top.Skip - 1)].Line;
        if (Data.Count > 0 && Data.TrueForAll(row => row.Count == 1) && !(Header?.Length > 1))
            throw _messages.Error(Data[0].Line, "the table has one column, and an edge needs two names. Export a source and a target.");
        Width = Math.Max(2, Header?.Length ?? HeaderRow.UsualWidth(Data));
        Columns = [.. Enumerable.Range(0, Width).Select(index => new Column(index, Header?.ElementAtOrDefault(index), Data))];

        var source = Flagged(input.Options.Source, "--source");
        var target = Flagged(input.Options.Target, "--target");
        var usual = source is null || target is null ? new EndColumns(this).Choose(source ?? target) : null;
        Source = source ?? (usual!.Source == target ? usual.Target : usual.Source);
        Target = target ?? (usual!.Target == source ? usual.Source : usual.Target);
        if (Source == Target) throw _messages.Error("--source and --target must be different columns.");
        AreEndsGuessed = usual?.Reason >= EndsReason.SharedNames;
        if (usual?.Reason > EndsReason.Declared) TellOfEnds(usual);
    }

    public HeaderRow Top { get; }

    public string[]? Header => Top.Names;

    /// <summary>The sample below the header.</summary>
    public List<SampleRow> Data { get; }

    public int Width { get; }

    public Column[] Columns { get; }

    /// <summary>The leading columns that only number the rows. One with a name must leave two others that could be ends.</summary>
    public List<Column> RowNumbers => field ??= [.. Columns.TakeWhile(NumbersTheRows)];

    public Column Source { get; }

    public Column Target { get; }

    /// <summary>Whether neither a flag nor the header says which the ends are.</summary>
    public bool AreEndsGuessed { get; }

    /// <summary>The only columns that the rules can choose under a header that settles the ends, or null if it does not.</summary>
    public static int[]? ColumnsInPlay(string[] header, GraphFileOptions options)
    {
        var declared = EndNames.In(header).FirstOrDefault(ends => ends.Reason == EndsReason.Declared, (-1, -1, default));
        int source = options.Source is null ? declared.Source : Find(options.Source);
        int target = options.Target is null ? declared.Target : Find(options.Target);
        if (source < 0 || target < 0 || options.Format is not (null or "parquet" or "edges" or "bipartite")) return null;
        int[] flagged = [.. ((string?[])[options.Weight, options.Type]).OfType<string>().Select(Find)];
        int[] weights = options is { Unweighted: false, Weight: null } ? WeightColumn.Candidates(header, header.Length, source, target) : [];
        return [source, target, .. flagged, .. weights, .. TypeColumn.Candidates(header, source, target)];

        int Find(string wanted) => Headers.Find(header, header.Length, wanted);
    }

    /// <summary>The column that a flag names or numbers, if it was given.</summary>
    public Column? Flagged(string? wanted, string flag) =>
        wanted is null ? null : Columns[Headers.Flagged(Header ?? [], Width, wanted, flag, _messages)];

    /// <summary>An error about the columns.</summary>
    public InputException Error(string cause) => _messages.Error(_topLine, cause);

    private bool NumbersTheRows(Column column)
    {
        var later = Columns.Skip(column.Index + 1).Where(other => !other.HasFractions && !other.HasTimes && !ColumnNames.IsValue(other.Name));
        if (column.IsUnnamed) return column.CountsUp || (column.HasNumbers && later.Count() > 1);

        // Telephone numbers look like times too, so the two need only agree in that.
        var varied = later.Where(other => other.Distinct.Count >= Column.Few && !other.CountsUp);
        return column.CountsUp && varied.CountBy(other => other.LooksLikeTimes).Any(alike => alike.Value > 1);
    }

    private void TellOfEnds(ColumnPair usual)
    {
        if (Source.Index + Target.Index > 1 || (usual.Reason == EndsReason.Place && Width > (Header is null ? 3 : 2)))
            _messages.Notice($"columns {Source} and {Target} are read as the ends. Give --source and --target if they are not.");
        if (usual is { Reason: EndsReason.Place, AreNumbers: true } && Header is not null)
            _messages.Notice("the same number in both columns is one node. If they count different things, give --input-format bipartite.");
    }
}
