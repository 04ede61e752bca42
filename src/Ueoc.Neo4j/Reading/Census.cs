namespace Ueoc.Neo4j.Reading;

/// <summary>Counts a query's nodes and edges by partition, and keeps none of them.</summary>
internal sealed class Census : IGraphSinks
{
    private readonly Dictionary<ValueTuple<object?>, Counter> _counters = [];

    public List<PartitionSize> Sizes => [.. _counters.Select(entry => new PartitionSize(entry.Key.Item1, entry.Value.Nodes, entry.Value.Edges))];

    public IGraphSink For(object? partition) =>
        _counters.TryGetValue(new(partition), out var counter) ? counter : _counters[new(partition)] = new Counter();

    private sealed class Counter : IGraphSink
    {
        public long Nodes { get; private set; }

        public long Edges { get; private set; }

        public int SlotOf(long id) => 0;

        public void Admit(int slot, object? key, string? label) => Nodes++;

        public void AddEdge(int source, int target) => Edges++;

        public void AddEdge(int source, int target, in Weight weight) => Edges++;
    }
}
