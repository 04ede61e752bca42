using Ueoc.Core.Files.Exports;
using Ueoc.Core.Files.Tables;

namespace Ueoc.Core.Files;

/// <summary>What tells one membership from all others of a job. CSV writes an empty text as it does none, so they are equal here.</summary>
internal readonly record struct MembershipKey(long Community, string Node, string? Label, string? Partition)
{
    public bool Equals(MembershipKey other) =>
        (Community, Node, Label ?? "", Partition ?? "") == (other.Community, other.Node, other.Label ?? "", other.Partition ?? "");

    public override int GetHashCode() => HashCode.Combine(Community, Node);
}

/// <summary>A membership's other columns.</summary>
internal readonly record struct MembershipValues(double? Strength, bool? IsPrimary, double? Conductance, int? Level, long? Parent)
{
    public string? Group { get; init; }

    public bool? IsPinned { get; init; }
}

/// <summary>The memberships of an earlier export, with their names exactly as written. An empty file has none.</summary>
internal sealed class PreviousExport
{
    private readonly Sheet _sheet;
    private readonly Messages _messages;
    private readonly Dictionary<string, int> _columns;

    // Labels and partitions repeat, so each is kept once.
    private readonly Dictionary<string, string> _texts = [];

    private PreviousExport(GraphInput input)
    {
        _sheet = input.Sheet;
        _messages = input.Messages;
        IsRounded = input.Container is null;
        string[] header = _sheet.Sample is [var top, ..] ? top.Cells : [];
        _columns = header.Select((name, cell) => (Name: name.Trim().ToLowerInvariant(), cell)).DistinctBy(column => column.Name).ToDictionary();
        if (Has("change")) throw _messages.Error("this is a file of changes. Give --previous the export that was written with it.");
        if (header.Length > 0 && !(Has("node") && Has("community")))
            throw _messages.Error("--previous needs an export of memberships as CSV, JSON lines or Parquet, with the columns node and community.");
        for (_sheet.Skip(1); _sheet.MoveNext();) Add(header.Length);
    }

    public OrderedDictionary<MembershipKey, MembershipValues> Rows { get; } = [];

    public Extras Columns => new(Has("partition"), Has("label"), Has("level")) { Group = Has("group"), Pinned = Has("pinned") };

    /// <summary>Whether it is text, which has numbers to six decimals.</summary>
    public bool IsRounded { get; }

    public static PreviousExport Read(Stream stream, string name, GraphFileOptions options, CancellationToken cancellation)
    {
        using var input = new GraphInput(stream, name, options, cancellation) { IsVerbatim = true };
        return new PreviousExport(input);
    }

    private void Add(int width)
    {
        if (_sheet.Row.Count != width) throw Error($"the row has {_sheet.Row.Count} cells and the header {width}. The file may be cut short.");
        long community = WholeNumber("community") ?? throw Error("a membership needs a community.");
        int? level = (int?)WholeNumber("level");
        var values = new MembershipValues(Number("strength"), Flag("primary"), Number("conductance"), level, WholeNumber("parent"));
        var key = new MembershipKey(community, Cell("node") ?? "", Shared("label"), Shared("partition"));
        Rows.TryAdd(key, values with { Group = Shared("group"), IsPinned = Flag("pinned") });
    }

    private bool Has(string column) => _columns.ContainsKey(column);

    private string? Cell(string column) => _sheet.Text(_columns.GetValueOrDefault(column, -1));

    private string? Shared(string column) => Cell(column) is not { } text ? null : _texts.TryAdd(text, text) ? text : _texts[text];

    private double? Number(string column) => Cell(column)?.Trim() is not [_, ..] text ? null
        : Cells.Number(text) is var number and not double.NaN ? number : throw NotA("a number", column);

    private long? WholeNumber(string column) => Number(column) is not { } number ? null
        : double.IsInteger(number) && Math.Abs(number) < 1e15 ? (long)number : throw NotA("a whole number", column);

    private bool? Flag(string column) =>
        string.IsNullOrWhiteSpace(Cell(column)) ? null : Cells.Flag(Cell(column)) ?? throw NotA("true or false", column);

    private InputException NotA(string kind, string column) => Error($"{column} must be {kind}, not {Wording.Quote(Cell(column))}.");

    private InputException Error(string cause) => _messages.Error(_sheet.Line, cause);
}
