using System.Globalization;

namespace Ueoc.Core.Files.Tables;

/// <summary>
/// A table of edges: its header, its first rows and its two ends. <see cref="EndColumns"/>, <see cref="WeightColumn"/> and
/// <see cref="TypeColumn"/> choose from it.
/// </summary>
internal sealed class Layout
{
    private readonly Messages _messages;
    private readonly Sheet _sheet;

    public Layout(GraphInput input)
    {
        var options = input.Options;
        _messages = input.Messages;
        Top = HeaderRow.Of(input);
        Data = input.Sheet.Sample[Top.Skip..];
        _sheet = input.Sheet;
        long headerLine = input.Sheet.Sample[Math.Max(0, Top.Skip - 1)].Line;
        if (Data.Count > 0 && Data.TrueForAll(row => row.Count == 1) && !(Header?.Length > 1))
            throw _messages.Error(Data[0].Line, "the table has one column, and an edge needs two names. Export a source and a target.");
        Width = Math.Max(2, Header?.Length ?? Data.Take(100).CountBy(row => row.Cells.Length).MaxBy(count => (count.Value, count.Key)).Key);

        var source = Column(options.Source, "--source");
        var target = Column(options.Target, "--target");
        var usual = source is not null && target is not null
            ? default
            : new EndColumns(this, _messages, headerLine).Choose(mayGuess: source is null && target is null);
        Source = source ?? usual.Source;
        Target = target ?? usual.Target;
        if (Source == Target) throw _messages.Error("--source and --target must be different columns.");
    }

    public HeaderRow Top { get; }

    public string[]? Header => Top.Names;

    /// <summary>The sample below the header.</summary>
    public List<SampleRow> Data { get; }

    public int Width { get; }

    public int Source { get; }

    public int Target { get; }

    /// <summary>The only columns that the rules can choose under a header that settles the ends, or null if it does not.</summary>
    public static int[]? ColumnsInPlay(string[] header, GraphFileOptions options)
    {
        var declared = Headers.AllEnds(header).FirstOrDefault(ends => ends.Reason == EndsReason.Declared, (-1, -1, default));
        int source = options.Source is null ? declared.Source : Find(header, options.Source, header.Length);
        int target = options.Target is null ? declared.Target : Find(header, options.Target, header.Length);
        if (source < 0 || target < 0 || options.Format is not (null or "parquet" or "edges" or "bipartite")) return null;
        int[] flagged = [.. ((string?[])[options.Weight, options.Type]).OfType<string>().Select(wanted => Find(header, wanted, header.Length))];
        int[] weights = options is { Unweighted: false, Weight: null } ? WeightColumn.Candidates(header, header.Length, source, target) : [];
        return [source, target, .. flagged, .. weights, .. TypeColumn.Candidates(header, source, target)];
    }

    /// <summary>The column of a name or of a number from 1, or -1.</summary>
    public static int Find(string[] header, string wanted, int width) =>
        Headers.IndexOf(header, wanted) is >= 0 and var index ? index
        : int.TryParse(wanted, CultureInfo.InvariantCulture, out int number) && number >= 1 && number <= width ? number - 1
        : -1;

    /// <summary>The column that a flag names or numbers, if it was given.</summary>
    public int? Column(string? wanted, string flag)
    {
        if (wanted is null) return null;
        if (Find(Header ?? [], wanted, Width) is >= 0 and var column) return column;
        throw _messages.Error($"{flag} {Wording.Quote(wanted)} is no column.{Wording.Suggestion(wanted, Header ?? [])} "
            + $"Give a number from 1 to {Width}" + (Header is null ? "." : $", or a name from the first row: {Wording.List(Header)}."));
    }

    public string NameOf(int column) => Header?.ElementAtOrDefault(column) is { Length: > 0 } name ? Wording.Quote(name) : $"{column + 1}";

    /// <summary>Whether at least half of the values that a column has are numbers.</summary>
    public bool IsNumbers(int column)
    {
        if (_sheet.IsUnreadNumbers(column)) return true;
        var given = Data.Where(row => !Cells.MayBeMissing(row[column])).ToList();
        return given.Count > 0 && 2 * given.Count(row => Cells.IsNumber(WeightParser.Unwrap(row[column]))) >= given.Count;
    }
}
