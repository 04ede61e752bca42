namespace Ueoc.Neo4j.Reading;

/// <summary>Counts a query's nodes and edges by partition, and keeps none of them.</summary>
internal sealed class Census : IGraphSinks
{
    private readonly Dictionary<ValueTuple<object?>, Counter> _counters = [];

    public List<PartitionSize> Sizes => [.. _counters.Select(entry => entry.Value.SizeOf(entry.Key.Item1))];

    public IGraphSink For(object? partition) =>
        _counters.TryGetValue(new(partition), out var counter) ? counter : _counters[new(partition)] = new Counter();

    private sealed class Counter : IGraphSink
    {
        private long _nodes, _edges, _firstId, _lastId;

        public PartitionSize SizeOf(object? value) => new(value, _nodes, _edges, [_firstId, _lastId]);

        public int SlotOf(long id) => 0;

        public void Admit(long id, object? key, string[] labels)
        {
            if (_nodes++ == 0) _firstId = id;
            _lastId = id;
        }

        public void AddEdge(int source, int target, Weight? weight, string? type) => _edges++;
    }
}
