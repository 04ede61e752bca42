using System.Runtime.InteropServices;
using Ueoc.Core;
using Ueoc.Core.Graphs;
using Ueoc.Neo4j.Model;

namespace Ueoc.Neo4j.Reading;

/// <summary>
/// Builds a subgraph from records as they stream in, with no object for an edge. An edge may name a node before
/// it is admitted, or one that never is: such edges are dropped, and so are complaints about their weights.
/// </summary>
internal sealed class SubgraphBuilder(JobOptions job) : IGraphSink
{
    private readonly Dictionary<int, string> _badWeights = [];
    private readonly EdgeBuffer _edges = new();
    private readonly TypedEdges _types = new();
    private readonly GraphRules _rules = job.Rules;

    // For each slot, how many of the edges that end there have a weight, and how many have none.
    private readonly List<(int With, int Without)> _weightCounts = [];
    private long _relationships;

    public Roster Roster { get; } = new(job);

    /// <summary>What is wrong with the data. It waits until the read has ended, which may serve other partitions too.</summary>
    public InputException? Fault =>
        Roster.Fault ?? _badWeights.Where(bad => Roster.IsNode(bad.Key)).Select(bad => new InputException(bad.Value)).FirstOrDefault();

    /// <summary>After <see cref="Build"/>, the edges that had a weight and those that had none.</summary>
    public (long With, long Without) Weighted { get; private set; }

    public int SlotOf(long id) => Roster.SlotOf(id);

    public void Admit(long id, object? key, string[] labels)
    {
        // A query returns a deleted node as one without labels.
        if (job.Query is not null && labels.Length == 0) Roster.Doubt(id, key);
        else Roster.Enter(id, key, labels);
    }

    public void AddEdge(int source, int target, Weight? weight, string? type)
    {
        _relationships++;
        if (weight is { } given) Note(source, target, given);
        double? weighed = _rules.Weigh(weight is null ? null : weight.Value.Value ?? 1, type);
        _edges.Add(source, target, weighed);
        if (type is not null) _types.Add(type, source, target, isKept: weighed != 0);
    }

    public Subgraph Build()
    {
        if (Fault is { } fault) throw fault;
        var counts = _weightCounts.Where((_, slot) => Roster.IsNode(slot));
        Weighted = (counts.Sum(count => (long)count.With), counts.Sum(count => (long)count.Without));
        return Roster.Build(_edges, _types) with { Relationships = _relationships };
    }

    private void Note(int source, int target, Weight weight)
    {
        while (_weightCounts.Count <= target) _weightCounts.Add(default);
        ref var counts = ref CollectionsMarshal.AsSpan(_weightCounts)[target];
        if (weight.Fault is not null)
        {
            _badWeights.TryAdd(
                target,
                $"The relationship between the nodes with ids {Roster.IdOf(source)} and {Roster.IdOf(target)} has {weight.Fault}. {weight.Remedy}.");
        }
        else if (weight.Value is null)
        {
            counts.Without++;
        }
        else
        {
            counts.With++;
        }
    }
}
