using System.Globalization;

namespace Ueoc.Core.Files.Tables;

/// <summary>Which columns of a table hold the ends of its edges.</summary>
internal sealed class Layout
{
    private readonly Messages _messages;
    private readonly long _headerLine;

    public Layout(GraphInput input)
    {
        var options = input.Options;
        _messages = input.Messages;
        Top = HeaderRow.Of(input);
        Data = input.Sheet.Sample[Top.Skip..];
        _headerLine = input.Sheet.Sample[Math.Max(0, Top.Skip - 1)].Line;
        if (Data.Count > 0 && Data.TrueForAll(row => row.Count == 1) && !(Header?.Length > 1))
            throw _messages.Error(Data[0].Line, "the table has one column, and an edge needs two names. Export a source and a target.");
        Width = Math.Max(2, Header?.Length ?? Data.Take(100).CountBy(row => row.Cells.Length).MaxBy(count => (count.Value, count.Key)).Key);

        var source = Column(options.Source, "--source");
        var target = Column(options.Target, "--target");
        var usual = source is not null && target is not null ? default : UsualEnds(mayGuess: source is null && target is null);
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

    /// <summary>The column that a flag names or numbers, if it was given.</summary>
    public int? Column(string? wanted, string flag)
    {
        if (wanted is null) return null;
        if (Header is not null && Headers.IndexOf(Header, wanted) is >= 0 and var index) return index;
        if (int.TryParse(wanted, CultureInfo.InvariantCulture, out int number) && number >= 1 && number <= Width) return number - 1;
        throw _messages.Error($"{flag} {Wording.Quote(wanted)} is no column.{Wording.Suggestion(wanted, Header ?? [])} "
            + $"Give a number from 1 to {Width}" + (Header is null ? "." : $", or a name from the first row: {Wording.List(Header)}."));
    }

    public string NameOf(int column) => Header?.ElementAtOrDefault(column) is { Length: > 0 } name ? Wording.Quote(name) : $"{column + 1}";

    /// <summary>Whether at least half of the values that a column has are numbers.</summary>
    public bool IsNumbers(int column)
    {
        var given = Data.Where(row => !Cells.MayBeMissing(row[column])).ToList();
        return given.Count > 0 && 2 * given.Count(row => Cells.IsNumber(WeightParser.Unwrap(row[column]))) >= given.Count;
    }

    private (int Source, int Target) UsualEnds(bool mayGuess)
    {
        if (Header is not null && Headers.Ends(Header) is var (source, target, _)) return (source, target);
        if (mayGuess && Header is not null && Headers.NamesNodes(Header))
            throw _messages.Error("this is a table of nodes, with no target column. Give it as --nodes, beside the edges.");
        bool isThirdNoNode = Header is [_, _, var last, ..] && (ColumnNames.IsNoNode(last) || ColumnNames.IsTime(last));
        bool isNamedRelation = Header is [_, var middle, ..] && ColumnNames.IsRelation(middle) && Data.DistinctBy(row => row[1]).Count() < Data.Count;
        if (mayGuess && Width > 2 && !isThirdNoNode && (isNamedRelation || Triples.HaveRelationInMiddle(Data)))
        {
            _messages.Notice($"column {NameOf(1)} is read as the relation, between the ends in {NameOf(0)} and {NameOf(2)}. {Triples.Otherwise}");
            return (0, 2);
        }

        if (Header is not null)
        {
            RequireEndsFirst(Header, mayGuess);
        }
        else if (Width > 3)
        {
            _messages.Notice($"there is no header, so columns 1 and 2 of {Width} are read as the ends. --source and --target take numbers too.");
        }
        else if (mayGuess && Width == 2 && !IsNumbers(0) && Data.TrueForAll(row => Cells.IsNumber(row[1]))
            && Data.Exists(row => Cells.Number(row[1]) % 1 != 0))
        {
            throw NoSecondEnd(1);
        }

        return (0, 1);
    }

    private void RequireEndsFirst(string[] header, bool mayGuess)
    {
        if (mayGuess && Array.FindIndex(header[..Math.Min(2, header.Length)], ColumnNames.IsNoNode) is >= 0 and var odd && Width == 2)
            throw NoSecondEnd(odd);

        // The first two are the ends if they are named as nothing else, and the rest is numbers or dates.
        bool IsDetail(int column) => IsNumbers(column) || ColumnNames.IsMeasure(header[column]) || ColumnNames.IsTime(header[column]);
        bool IsEnd(int column) =>
            !ColumnNames.IsNoNode(header[column]) && !ColumnNames.IsTime(header[column]) && !ColumnNames.IsRelation(header[column])
            && ColumnNames.Words(header[column]) is not ([] or ["id" or "index" or "unnamed"]) && (Width == 3 || !IsNumbers(column));
        bool hasWeightThird = Width == 3 && Headers.IndexOf(header, "weight") == 2 && !ColumnNames.IsRelation(header[1]);
        if (Width > 2 && !hasWeightThird && !(mayGuess && IsEnd(0) && IsEnd(1) && Enumerable.Range(2, Width - 2).All(IsDetail)))
        {
            string fault = Headers.IndexOfAny(header, "source", "from", "src") >= 0
                ? "there is no target column"
                : "cannot tell which columns hold the ends of an edge";
            throw _messages.Error(_headerLine, $"{fault}. Give --source and --target from: {Wording.List(header)}.");
        }

        _messages.Notice($"{NameOf(0)} and {NameOf(1)} are read as a header, above the two ends. Give --no-header if they are an edge.");
        if (IsNumbers(0) && IsNumbers(1))
            _messages.Notice("the same number in both columns is one node. If they count different things, give --input-format bipartite.");
    }

    private InputException NoSecondEnd(int column) => _messages.Error(
        $"there is no target column: {(Header is null ? "column " : "")}{NameOf(column)} holds values, not nodes. "
        + "Export both ends of each edge, or give --source 1 --target 2 if they are nodes.");
}
