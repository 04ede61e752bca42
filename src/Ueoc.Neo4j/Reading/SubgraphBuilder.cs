using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using Ueoc.Core;
using Ueoc.Core.Graphs;
using Ueoc.Neo4j.Bolt;

namespace Ueoc.Neo4j.Reading;

/// <summary>
/// Builds a subgraph from records as they stream in, with no object for an edge. An edge may name a node before
/// it is admitted, or one that never is: such edges are dropped, and so are complaints about their weights.
/// </summary>
internal sealed class SubgraphBuilder(JobOptions job)
{
    private readonly Dictionary<long, int> _slotById = [];
    private readonly List<Slot> _slots = [];
    private readonly Dictionary<int, string> _badWeights = [];
    private readonly NameTable _names = new();
    private readonly EdgeBuffer _edges = new();

    public int NodeCount => _names.Count;

    public long EdgeCount => _edges.Count;

    /// <summary>After <see cref="Build"/>, the edges that had a weight and those that had none.</summary>
    public (long With, long Without) Weighted { get; private set; }

    public int SlotOf(long id, out bool known)
    {
        ref int slot = ref CollectionsMarshal.GetValueRefOrAddDefault(_slotById, id, out known);
        if (known) return slot;
        _slots.Add(new Slot { Id = id, Name = -1 });
        return slot = _slots.Count - 1;
    }

    public bool IsAdmitted(int slot) => _slots[slot].Name >= 0;

    /// <summary>Makes a slot a node of the graph.</summary>
    public void Admit(int slot, object? key)
    {
        ref var node = ref CollectionsMarshal.AsSpan(_slots)[slot];
        if (node.Name >= 0) return;
        string name = (job.Key is null ? node.Id : key) switch
        {
            string text => text,
            long number => number.ToString(CultureInfo.InvariantCulture),
            null => throw new InputException(
                $"The node with id {node.Id} has no property {Wording.Quote(job.Key)}. --key needs one that every selected node has."),
            _ => throw new InputException(
                $"The property {Wording.Quote(job.Key)} of the node with id {node.Id} is neither text nor a whole number. Choose another --key."),
        };
        int count = _names.Count, index = _names.Intern(Encoding.UTF8.GetBytes(name));
        if (index < count)
        {
            throw new InputException(
                $"The key {Wording.Quote(name)} is repeated: two nodes have it as their {Wording.Quote(job.Key)}. --key needs a unique property.");
        }

        (node.Name, node.NumericKey) = (index, key is long);
    }

    public void AddEdge(int source, int target) => _edges.Add(source, target, null);

    public void AddEdge(int source, int target, in Weight weight)
    {
        ref var end = ref CollectionsMarshal.AsSpan(_slots)[target];
        if (weight.Fault is not null)
        {
            _badWeights.TryAdd(
                target,
                $"The relationship between the nodes with ids {_slots[source].Id} and {end.Id} has the weight {weight.Fault}. "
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

    public Subgraph Build(string[] labels)
    {
        foreach (var (slot, fault) in _badWeights)
        {
            if (IsAdmitted(slot)) throw new InputException(fault);
        }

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

        return new Subgraph(new Graph(_edges.Drain(nodeOfSlot, names.Count), names), ids, numericKeys, _slotById, labels);
    }

    private struct Slot
    {
        public long Id;
        public int Name, Weighted, Unweighted;
        public bool NumericKey;
    }
}

/// <summary>A weight as the database gave it: a number, nothing, or a description of what it was instead.</summary>
internal readonly record struct Weight(double? Value, string? Fault)
{
    public static Weight Read(IRecord record)
    {
        if (record.TryReadNumber(out double number))
        {
            return EdgeBuffer.IsWeight(number)
                ? new(number, null)
                : new(null, $"{number}, which is {(number < 0 ? "negative" : "out of range")}");
        }

        return record.ReadValue() is { } other ? new(null, $"{Wording.Quote(other as string ?? Json.Write(other))}, which is not a number") : default;
    }
}
