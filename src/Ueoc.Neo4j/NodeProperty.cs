namespace Ueoc.Neo4j;

/// <summary>A property of the nodes that have one label, such as the <c>title</c> of each <c>Movie</c>.</summary>
/// <param name="Label">The label, or null for all nodes that no other entry fits.</param>
/// <param name="Property">The property's name.</param>
public sealed record NodeProperty(string? Label, string Property)
{
    /// <summary>A property of any node.</summary>
    public NodeProperty(string property)
        : this(null, property)
    {
    }

    /// <summary>As a flag spells it: <c>Movie=title</c>.</summary>
    public override string ToString() => Label is null && !Property.Contains('=', StringComparison.Ordinal) ? Property : $"{Label}={Property}";

    internal static NodeProperty Parse(string entry) =>
        entry.Split('=', 2) is [var label, var property] ? new(label == "" ? null : label, property) : new(entry);
}
