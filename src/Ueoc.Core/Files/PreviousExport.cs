using System.Globalization;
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
    private readonly HashSet<string> _columns = [];

    // Labels and partitions repeat, so each is kept once.
    private readonly Dictionary<string, string> _texts = [];

    public OrderedDictionary<MembershipKey, MembershipValues> Rows { get; } = [];

    public Extras Columns => new(_columns.Contains("partition"), _columns.Contains("label"), _columns.Contains("level"))
    {
        Group = _columns.Contains("group"),
        Pinned = _columns.Contains("pinned"),
    };

    /// <summary>Whether it is text, which has numbers to six decimals.</summary>
    public bool IsRounded { get; private init; }

    public static PreviousExport Read(Stream stream, string name, GraphFileOptions options, CancellationToken cancellation)
    {
        using var input = new GraphInput(stream, name, options, cancellation) { IsVerbatim = true };
        var export = new PreviousExport { IsRounded = input.Container is null };
        foreach (var row in NamedRows.Of(input, columns => export.Check(columns, input.Messages))) export.Add(row, input.Messages);
        return export;
    }

    private static double? Number(NamedRow row, string column, Messages messages)
    {
        if (row[column]?.Trim() is not { Length: > 0 } text) return null;
        return double.TryParse(text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            ? number
            : throw messages.Error(row.Line, $"{column} must be a number, not {Wording.Quote(text)}.");
    }

    private static long? WholeNumber(NamedRow row, string column, Messages messages) => Number(row, column, messages) switch
    {
        null => null,
        double number when double.IsInteger(number) && Math.Abs(number) < 1e15 => (long)number,
        _ => throw messages.Error(row.Line, $"{column} must be a whole number, not {Wording.Quote(row[column])}."),
    };

    private static bool? Flag(NamedRow row, string column, Messages messages) => string.IsNullOrWhiteSpace(row[column])
        ? null
        : Cells.Flag(row[column]) ?? throw messages.Error(row.Line, $"{column} must be true or false, not {Wording.Quote(row[column])}.");

    private void Check(IReadOnlyCollection<string> columns, Messages messages)
    {
        if (columns.Contains("change")) throw messages.Error("this is a file of changes. Give --previous the export that was written with it.");
        if (!columns.Contains("node") || !columns.Contains("community"))
            throw messages.Error("--previous needs an export of memberships as CSV, JSON lines or Parquet, with the columns node and community.");
        _columns.UnionWith(columns);
    }

    private void Add(NamedRow row, Messages messages)
    {
        long community = WholeNumber(row, "community", messages) ?? throw messages.Error(row.Line, "a membership needs a community.");
        var key = new MembershipKey(community, row["node"] ?? "", Shared(row["label"]), Shared(row["partition"]));
        Rows.TryAdd(key, new MembershipValues(
            Number(row, "strength", messages),
            Flag(row, "primary", messages),
            Number(row, "conductance", messages),
            (int?)WholeNumber(row, "level", messages),
            WholeNumber(row, "parent", messages))
        {
            Group = Shared(row["group"]),
            IsPinned = Flag(row, "pinned", messages),
        });
    }

    private string? Shared(string? text) => text is null || _texts.TryAdd(text, text) ? text : _texts[text];
}
