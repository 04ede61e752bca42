namespace Ueoc.Neo4j;

/// <summary>A value of the database that may be a date or a time. Ueoc goes by its spelling, and sends back the value itself.</summary>
internal interface ITemporal
{
    /// <summary>Its spelling by ISO 8601, or null if it is something else.</summary>
    string? Iso { get; }

    /// <summary>A date or a time as its spelling, and any other value as it is.</summary>
    static object? Spelt(object? value) => (value as ITemporal)?.Iso ?? value;
}
