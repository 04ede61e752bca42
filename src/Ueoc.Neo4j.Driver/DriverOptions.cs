namespace Ueoc.Neo4j.Driver;

/// <summary>What is left to say about a connection when an application's driver makes it.</summary>
public sealed record DriverOptions
{
    /// <inheritdoc cref="ConnectionOptions.Database"/>
    public string? Database { get; init; }

    /// <inheritdoc cref="ConnectionOptions.ReadTimeoutSeconds"/>
    public int? ReadTimeoutSeconds { get; init; }
}
