using System.Text.RegularExpressions;

namespace Ueoc.Core.Files.Tables;

/// <summary>What a column's name says that it holds.</summary>
internal static partial class ColumnNames
{
    private static readonly string[] Measures =
        ["weight", "weights", "count", "value", "score", "strength", "amount", "frequency", "freq", "rating", "similarity", "total", "sum", "num"];
    private static readonly string[] Times =
    [
        "time", "timestamp", "ts", "t", "date", "datetime", "year", "month", "week", "day",
        "epoch", "unixtime", "created", "updated", "since", "at",
    ];
    private static readonly string[] Ids = ["id", "uid", "uuid", "key", "index", "idx", "rowid", "edgeid", "unnamed", "code", "type"];
    private static readonly string[] Relations =
        ["predicate", "relation", "relationship", "rel", "interaction", "type", "edge", "verb", "property", "label"];
    private static readonly string[] Distances =
    [
        "distance", "distances", "dist", "dissimilarity", "divergence",
        "km", "kms", "kilometers", "kilometres", "meters", "metres", "miles", "mileage",
    ];
    private static readonly string[] Signed = ["correlation", "corr", "cor", "pearson", "spearman", "sign", "trust", "sentiment", "cosine"];

    /// <summary>Whether larger values mean weaker ties. The inverse of a distance is none.</summary>
    public static bool IsDistance(string name) => Has(name, Distances) && !Has(name, ["inverse", "inv", "similarity", "weight", "per"]);

    /// <summary>Whether it holds the strength of a tie that may be negative, as distrust is.</summary>
    public static bool IsSignedMeasure(string name) => IsMeasure(name) || Has(name, Signed);

    public static bool IsMeasure(string name) => Has(name, Measures);

    public static bool IsTime(string name) => !IsMeasure(name) && Has(name, Times);

    public static bool IsId(string name) => !IsMeasure(name) && Has(name, Ids);

    /// <summary>Whether it is how pandas and R call the numbers of their rows, which is mostly not at all.</summary>
    public static bool IsIndex(string name) => name == "" || Words(name) is ["index" or "unnamed"];

    public static bool IsRelation(string name) => Has(name, Relations);

    /// <summary>Whether the whole name rules out that the column holds nodes.</summary>
    public static bool IsNoNode(string name) =>
        Words(name) is [var word] ? IsMeasure(word) || word is "time" or "timestamp" : IsMeasure(name) && !Has(name, Ids);

    /// <summary>Whether it names a measure or a time.</summary>
    public static bool IsValue(string name) => IsNoNode(name) || IsTime(name);

    /// <summary>The words of edge_id, edgeId or id1, in lower case and without digits.</summary>
    public static List<string> Words(string name) => [.. Word().Matches(name).Select(word => word.Value.ToLowerInvariant())];

    private static bool Has(string name, string[] known) => Words(name).Exists(word => Array.IndexOf(known, word) >= 0);

    [GeneratedRegex(@"\p{L}((?!(?<=\p{Ll})\p{Lu})\p{L})*")]
    private static partial Regex Word();
}
