using Ueoc.Core;

namespace Ueoc.Neo4j.Reading;

/// <summary>What a query's columns mean. Without both source and target, its edges are the relationships in any of them.</summary>
internal sealed class QueryColumns(string[] names)
{
    public const string Source = "source", Target = "target", Weight = "weight", Type = "type";

    public bool ArePairs { get; } = names.Contains(Source) && names.Contains(Target);

    public bool HaveWeight { get; } = names.Contains(Weight);

    /// <summary>A relationship has its own type, and a pair can be given one.</summary>
    public bool HaveTypes => !ArePairs || names.Contains(Type);

    /// <summary>The columns to look for relationships in, or null if the rows are pairs.</summary>
    public string[]? OfGraph => ArePairs ? null : [.. names.Where(name => name != Weight)];

    /// <summary>A notice if the query has no weight, but a column that may be meant as one.</summary>
    public string? Unused(string? columnOfNumbers)
    {
        string[] unused = ArePairs ? [.. names.Except([Source, Target, Type])] : columnOfNumbers is null ? [] : [columnOfNumbers];
        return HaveWeight || unused is [] ? null
            : $"the query's edges are unweighted, and nothing uses its column{(unused is [_] ? "" : "s")} {Wording.List(unused)}. "
                + "To weigh by a column, return it AS weight.";
    }

    public InputException NoEdges() => new(
        "The query must return relationships, paths, or nodes in the columns source and target. "
        + $"It returned no relationship in {Wording.List(names)}.");
}
