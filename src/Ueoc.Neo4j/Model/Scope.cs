using Ueoc.Core;

namespace Ueoc.Neo4j.Model;

/// <summary>What has a cover and a lease of its own: a job, or one partition of it.</summary>
internal sealed record Scope(string Job, object? Partition)
{
    /// <summary>A job's name has no bracket, so these never collide.</summary>
    public string Name { get; } = Partition is null ? Job : $"{Job}[{JsonValues.Write(Partition)}]";

    /// <summary>The partition that a property's value stands for. As in Cypher, 2.0 equals 2. A date or a time goes by its spelling.</summary>
    public static object? PartitionOf(object? value) =>
        value is double number && double.IsInteger(number) && Math.Abs(number) < long.MaxValue ? (long)number : ITemporal.Spelt(value);
}

/// <summary>How much of the selection a scope holds. <c>Edges</c> is 0 where memory is too plentiful to count them.</summary>
internal sealed record ScopeSize(Scope Scope, long Nodes, long Edges);
