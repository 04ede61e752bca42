using Ueoc.Neo4j.Model;

namespace Ueoc.Neo4j.Reading;

/// <summary>Counts a query's nodes and edges by partition, and keeps none of them.</summary>
internal sealed class Census : IGraphSinks
{
    private readonly Dictionary<(object? Partition, bool IsTemporal), Counter> _counters = [];

    public List<PartitionSize> Sizes => [.. _counters.Values.Select(counter => counter.Size)];

    public IGraphSink For(object? partition)
    {
        var key = (Scope.PartitionOf(partition), partition is ITemporal);
        return _counters.TryGetValue(key, out var counter) ? counter : _counters[key] = new Counter(partition);
    }

    private sealed class Counter(object? value) : IGraphSink
    {
        private long _nodes, _edges, _firstId, _lastId;

        public PartitionSize Size => new(value, _nodes, _edges, [_firstId, _lastId]);

        public int SlotOf(long id) => 0;

        public void Admit(long id, object? key, string[] labels)
        {
            if (_nodes++ == 0) _firstId = id;
            _lastId = id;
        }

        public void AddEdge(int source, int target, Weight? weight, string? type) => _edges++;
    }
}
