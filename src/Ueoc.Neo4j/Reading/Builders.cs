using Ueoc.Neo4j.Model;

namespace Ueoc.Neo4j.Reading;

/// <summary>A builder for each of some partitions, or with null one for all of the selection.</summary>
internal sealed class Builders(JobOptions job, object[]? partitions) : IGraphSinks
{
    private readonly SubgraphBuilder? _whole = partitions is null ? new SubgraphBuilder(job) : null;
    private readonly Dictionary<object, SubgraphBuilder> _byValue = (partitions ?? []).ToDictionary(value => value, _ => new SubgraphBuilder(job));

    public IEnumerable<SubgraphBuilder> All => _whole is null ? _byValue.Values : [_whole];

    public SubgraphBuilder? this[object? partition] =>
        _whole ?? (Scope.PartitionOf(partition) is { } value ? _byValue.GetValueOrDefault(value) : null);

    public IGraphSink? For(object? partition) => this[partition];
}
