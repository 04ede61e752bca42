using Ueoc.Core;

namespace Ueoc.Neo4j.Model;

/// <summary>What has a cover and a lease of its own: a job, or one partition of it.</summary>
internal sealed record Scope(string Job, object? Partition)
{
    /// <summary>A job's name has no bracket, so these never collide.</summary>
    public string Name { get; } = Partition is null ? Job : $"{Job}[{Json.Write(Partition)}]";
}

/// <summary>How much of the selection a scope holds. <c>Edges</c> is 0 where memory is too plentiful to count them.</summary>
internal sealed record ScopeSize(Scope Scope, long Nodes, long Edges);
