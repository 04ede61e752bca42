using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using Ueoc.Core;
using Ueoc.Core.Graphs;
using Ueoc.Neo4j.Bolt;
using Ueoc.Neo4j.Model;

namespace Ueoc.Neo4j.Reading;

/// <summary>
/// Builds a subgraph from records as they stream in, with no object for an edge. An edge may name a node before
/// it is admitted, or one that never is: such edges are dropped, and so are complaints about their weights.
/// </summary>
internal sealed class SubgraphBuilder(JobOptions job) : IGraphSink
{
    private readonly Dictionary<long, int> _slotById = [];
    private readonly List<Slot> _slots = [];
    private readonly Dictionary<int, string> _badWeights = [];
    private readonly NameTable _names = new();
    private readonly EdgeBuffer _edges = new();
    private readonly HashSet<string?> _labels = [];
    private readonly NodeProperty? _key = job.KeyProperty;
    private InputException? _badKey;

    /// <summary>What is wrong with the data. It waits until the read has ended, which may serve other partitions too.</summary>
    public InputException? Fault =>
        _badKey ?? _badWeights.Where(bad => _slots[bad.Key].Name >= 0).Select(bad => new InputException(bad.Value)).FirstOrDefault();

    /// <summary>After <see cref="Build"/>, the edges that had a weight and those that had none.</summary>
    public (long With, long Without) Weighted { get; private set; }

    public int SlotOf(long id)
    {
        ref int slot = ref CollectionsMarshal.GetValueRefOrAddDefault(_slotById, id, out bool known);
        if (known) return slot;
        _slots.Add(new Slot { Id = id, Name = -1 });
        return slot = _slots.Count - 1;
    }

    public void Admit(int slot, object? key, string? label)
    {
        ref var node = ref CollectionsMarshal.AsSpan(_slots)[slot];
        if (node.Name >= 0 || _badKey is not null) return;
        var name = _key is null ? new NodeName(node.Id.ToString(CultureInfo.InvariantCulture)) : _key.NameOf(key);
        int count = _names.Count, index = name is { } known ? _names.Intern(Encoding.UTF8.GetBytes(known.Packed)) : -1;
        if (index < count) _badKey = BadKey(_key!, node.Id, key);
        else (node.Name, node.NumericKey) = (index, _key?.Unpack(key).Value is long);
        if (job.Query is not null) _labels.Add(label);
    }

    public void AddEdge(int source, int target) => _edges.Add(source, target, null);

    public void AddEdge(int source, int target, in Weight weight)
    {
        ref var end = ref CollectionsMarshal.AsSpan(_slots)[target];
        if (weight.Fault is not null)
        {
            _badWeights.TryAdd(
                target,
                $"The relationship between the nodes with ids {_slots[source].Id} and {end.Id} has {weight.Fault}. "
                    + $"{EdgeBuffer.WeightRule}.");
        }
        else if (weight.Value is null)
        {
            end.Unweighted++;
        }
        else
        {
            end.Weighted++;
        }

        _edges.Add(source, target, weight.Value ?? 1);
    }

    public Subgraph Build()
    {
        if (Fault is { } fault) throw fault;
        var names = _names.Sorted(out int[] nodeOfName);
        var (nodeOfSlot, ids, numericKeys) = (new int[_slots.Count], new long[names.Count], new bool[names.Count]);
        for (int index = 0; index < _slots.Count; index++)
        {
            var slot = _slots[index];
            int node = nodeOfSlot[index] = slot.Name < 0 ? -1 : nodeOfName[slot.Name];
            if (node < 0)
            {
                _slotById.Remove(slot.Id);
                continue;
            }

            (ids[node], numericKeys[node], _slotById[slot.Id]) = (slot.Id, slot.NumericKey, node);
            Weighted = (Weighted.With + slot.Weighted, Weighted.Without + slot.Unweighted);
        }

        string[] labels = _labels.Contains(null) ? [] : [.. job.Labels, .. _labels.OfType<string>()];
        var keyLabels = _key is { IsByLabel: true } ? _key.Rules.Select(rule => rule.Label) : null;
        return new Subgraph(new Graph(_edges.Drain(nodeOfSlot, names.Count), names, keyLabels), ids, numericKeys, _slotById, labels);
    }

    private InputException BadKey(NodeProperty key, long id, object? packed)
    {
        var (rule, value) = key.Unpack(packed);
        if (rule < 0) return new($"The node with id {id} has none of the labels in --key {key}. Give its label a key too.");
        string property = Wording.Quote(key.Rules[rule].Property);
        string advice = job.Labels.Count == 1 || key.IsByLabel ? "" : " With several labels, give --key LABEL=PROPERTY for each.";
        return new((value, key.NameOf(packed)) switch
        {
            (null, _) => $"The node with id {id} has no property {property}. --key needs one that every selected node has.{advice}",
            (_, { } name) =>
                $"The key {Wording.Quote($"{name}")} is repeated: two nodes have it as their {property}. --key needs a unique property.{advice}",
            _ => $"The property {property} of the node with id {id} is of type {ValueTypes.NameOf(value)}, "
                + "neither text nor a whole number. Choose another --key.",
        });
    }

    private struct Slot
    {
        public long Id;
        public int Name, Weighted, Unweighted;
        public bool NumericKey;
    }
}
