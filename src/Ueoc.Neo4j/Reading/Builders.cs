namespace Ueoc.Neo4j.Reading;

/// <summary>A builder for each of some partitions, or with null one for all of the selection.</summary>
internal sealed class Builders(JobOptions job, object[]? partitions) : IGraphSinks
{
    private readonly SubgraphBuilder? _whole = partitions is null ? new SubgraphBuilder(job) : null;
    private readonly Dictionary<object, SubgraphBuilder> _byValue = (partitions ?? []).ToDictionary(value => value, _ => new SubgraphBuilder(job));

    // To the server, 2.0 equals 2.
    public SubgraphBuilder? this[object? partition] => _whole ?? partition switch
    {
        null => null,
        double number when double.IsInteger(number) => _byValue.GetValueOrDefault((long)number),
        _ => _byValue.GetValueOrDefault(partition),
    };

    public IGraphSink? For(object? partition) => this[partition];
}
